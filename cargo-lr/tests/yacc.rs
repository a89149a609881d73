//! yacc files as projects write them.

use crate::support::{assert_has, yacc};

pub const CLUTTERED: &str = r#"
%{
#define CLOSE "%}" /* %} */
%}
%require "3.2"
%code requires { struct pair { char open = '{'; }; }
%union { int number; }
%name-prefix="calc"
%define api.value.type {std::variant<int, long>}
%left "+" '-'
%token <std::map<int, std::vector<int>>> NUMBER 300 _("number"), PLUS "+";
%token STOP 0 "end of file"
%precedence NEG
%destructor { free ($$); } <*> <>
%type <decltype(a->b)> value.list
%expect 0
%%
value.list: // no semicolon, and no %empty
  | value.list line-end
line-end[out]: sum[in] '\n' { puts ("}"); /* } */ x = '}'; y = 1'000; z = R"(")"; }
  | error '\012'
%token LATE;
sum: "number" | sum PLUS { mark (); } sum %prec "+"
sum : '-' sum { $$ = -$2; } %prec NEG ; | LATE <int>{ first (); } { second (); } ;;
%%
int main () { /* it's unbalanced
"#;

#[test]
fn clutter_is_passed_over() {
    assert_eq!(
        yacc(CLUTTERED).productions(),
        [
            "value.list -> ε",
            "value.list -> value.list line-end",
            r"line-end -> sum '\n'",
            r"line-end -> error '\n'",
            r#"sum -> "number""#,
            "$@1 -> ε",
            r#"sum -> sum "+" $@1 sum"#,
            "sum -> '-' sum",
            "$@2 -> ε",
            "sum -> LATE $@2",
        ]
    );
    yacc(CLUTTERED).run("check", &[]).fine();
}

#[test]
fn a_terminal_goes_by_its_name_its_alias_or_its_text() {
    let file = yacc(CLUTTERED);
    assert!(file.accepts("NUMBER+number PLUS -\"number\"\nLATE \\n LATE '\\n'", "lalr"));
    assert!(!file.accepts("NUMBER", "lalr"));
    assert!(!file.accepts("error \\n", "lalr"));
}

#[test]
fn a_backslash_continues_a_comment_in_code() {
    assert_eq!(yacc("%%\ns: 'a' { // if (x) \\\n {\n } ;").productions(), ["s -> 'a'"]);
}

#[test]
fn useless_rules_are_dropped() {
    let file = yacc("%%\ns: 'a' | loop only; loop: loop 'b'; only: 'c'; far: 'd';");
    assert_eq!(file.productions(), ["s -> 'a'"]);
    let warnings = ["`loop` derives no string", "`only` cannot be reached", "`far` cannot be"];
    assert_has(&file.run("check", &[]).err, &warnings);
    assert!(file.run("parse", &["d", "--entry", "far"]).fine().starts_with("far"));
}

#[test]
fn expect_allows_just_so_many_conflicts() {
    let with = |declaration| yacc(&format!("{declaration}\n%%\ne: e '+' e | 'n';"));
    with("%expect 1").run("check", &[]).fine();
    assert_has(&with("").run("check", &[]).failed(1), &["shift/reduce"]);
    assert_has(&with("%expect 2").run("check", &[]).failed(1), &["%expect 2"]);
}

#[test]
fn the_files_algorithm_is_the_default() {
    let rules = "%%\ns: 'p' x 'r' | 'q' y 'r' | 'p' y 's' | 'q' x 's'; x: 'n'; y: 'n';";
    for (value, name) in [("ielr", "ielr"), ("canonical-lr", "lr1"), ("\"ielr\"", "ielr")] {
        let file = yacc(&format!("%define lr.type {value}\n{rules}"));
        assert_eq!(file.json(&[])["algorithm"], name);
        assert_eq!(file.counts(&[]), [14, 0, 0, 6]);
        assert_eq!(file.counts(&["--algorithm", "lalr"]), [13, 0, 2, 6]);
    }
}

#[test]
fn no_default_prec_leaves_levels_to_prec() {
    let file = yacc("%no-default-prec\n%left '+'\n%%\ne: e '+' e | 'n';");
    assert_eq!(file.counts(&[])[1], 1);
}

#[test]
fn a_rule_may_name_the_end_of_input() {
    assert!(yacc("%token EOF 0\n%%\ns: 'a' EOF;").accepts("a", "lalr"));
    assert!(!yacc("%token EOF 0\n%%\ns: 'a' t; t: EOF t | 'b';").accepts("a", "lalr"));
}

#[test]
fn faults_have_a_place_and_a_cause() {
    for (text, place, cause) in [
        ("%%\ns: t;", ":2:4", "`t` has no rule and is not declared"),
        ("%token s\n%%\ns: ;", ":3:1", "`s` is a token"),
        ("%%\ns: { if (x) { ;", ":2:4", "no closing `}`"),
        ("%%\ns: /* ;", ":2:4", "no closing `*/`"),
        ("%{ int x;", ":1:1", "no closing `%}`"),
        ("%%\ns: 'a ;", ":2:4", "no closing `'`"),
        ("%%\ns: '\\q';", ":2:5", "no escape"),
        ("%%\ns: 'a' + ;", ":2:8", "`+` cannot stand here"),
        ("s: 'a';", ":1:1", "`%%` before the first rule"),
        ("%%\ns 'a';", ":2:3", "`:` after `s`"),
        ("%%\n", "grammar.y:", "expected a rule"),
        ("%start t\n%%\ns: ;", ":1:8", "cannot be the start symbol"),
        ("%%\ns: s 'a';", ":2:1", "derives no sentence"),
        ("%left 'a'\n%right 'a'\n%%\ns: ;", ":2:8", "level already"),
        ("%%\ns: 'a' %empty;", ":2:8", "`%empty` stands beside"),
        ("%define lr.type slr\n%%\ns: ;", ":1:17", "`canonical-lr`"),
    ] {
        assert_has(&yacc(text).run("check", &[]).failed(1), &[place, cause]);
    }
}
