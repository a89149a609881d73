//! `error` alternatives.

use super::helps;
use lr_grammar::{ErrorKind, Recovered, Span, grammar};
use std::rc::Rc;

grammar! {
    struct Statements;
    skip r"\s+";
    token Id = "[a-z]+";
    token Num = "[0-9]+";
    pub rule all -> Vec<String> { statement* }
    rule statement -> String {
        name:Id ";" => name.to_owned(),
        name:Id "=" Num ";" => name.to_owned(),
        "{" inner:all "}" => format!("{{{}}}", inner.join(" ")),
        at:error ";" => format!("{}..{}", at.start, at.end),
    }
}

/// The statements, and where each error starts.
fn recover(text: &str) -> (String, Vec<usize>) {
    let Recovered { value, errors } = Statements.all_recovering(text);
    (value.unwrap().join(" "), errors.iter().map(|error| error.span().start).collect())
}

#[test]
fn a_bad_character_is_recovered_from() {
    let Recovered { value, errors } = Statements.all_recovering("a; € ; b;");
    assert_eq!(value.unwrap(), ["a", "3..6", "b"]);
    let [error] = &errors[..] else { panic!("{errors:?}") };
    assert!(matches!(error.kind(), ErrorKind::InvalidToken));
    assert_eq!(error.span(), Span::from(3..6));
    assert_eq!(error.repair(), []);
}

#[test]
fn error_spans_what_was_popped_and_skipped() {
    assert_eq!(recover("a; b = c 1 ; d;"), ("a 3..10 d".into(), vec![7]));
    assert_eq!(recover("a; b = ; d;"), ("a 3..6 d".into(), vec![7]));
    assert_eq!(recover("a;  ; d;"), ("a 2..2 d".into(), vec![4]));
}

#[test]
fn the_innermost_alternative_applies() {
    assert_eq!(recover("a; { b; 1; c; } d;"), ("a {b 8..9 c} d".into(), vec![8]));
}

#[test]
fn pending_reductions_keep_the_good_statement() {
    grammar! {
        struct Options;
        skip " ";
        pub rule all -> Vec<&'static str> { option* }
        rule option -> &'static str { "on" "!"? => "on", error ";" => "error" }
    }
    assert_eq!(Options.all_recovering("on ? ; on").value.unwrap(), ["on", "error", "on"]);
}

#[test]
fn an_error_within_three_tokens_is_not_reported_unless_it_is_a_bad_character() {
    assert_eq!(recover("1; 2; a; 3;"), ("0..1 3..4 a 9..10".into(), vec![0, 9]));
    assert_eq!(recover("1; ?; a;"), ("0..1 3..4 a".into(), vec![0, 3]));
}

#[test]
fn the_input_is_repaired_where_no_alternative_applies() {
    let text = "a; 1; b; c";
    let Recovered { value, errors } = Statements.all_recovering(text);
    assert_eq!(value.unwrap(), ["a", "3..4", "b", "c"]);
    assert_eq!(helps(&errors, text), ["", "insert `;`"]);
}

#[test]
fn recovery_always_ends() {
    grammar! {
        struct Brackets;
        skip r"\s+";
        token Num = "[0-9]+";
        pub rule s -> Option<u8> { "[" i "]", "<" i ">" }
        rule i -> Option<u8> { n:Num => n.parse().ok(), error => None }
    }
    for (text, value) in [("[ > ]", None), ("[ > > >", Some(0)), ("[", Some(0))] {
        let recovered = Brackets.s_recovering(text);
        assert_eq!((recovered.value, recovered.errors.len()), (Some(value), 1), "{text}");
    }
}

#[test]
fn a_plain_parse_ignores_the_alternative() {
    assert_eq!(Statements.all("a; 1;").unwrap_err().expected(), ["Id", "{", "end of input"]);
}

#[test]
fn popped_values_are_dropped_and_the_others_stay_in_step() {
    grammar! {
        struct Counted(Rc<()>);
        pub rule pair -> (Rc<()>, usize) { kept:item "(" alive:rest ")" => (kept, alive) }
        rule rest -> usize { item item "." => 0, error => Rc::strong_count(&self.0) }
        rule item -> Rc<()> { "x" => self.0.clone() }
    }
    assert_eq!(Counted(Rc::new(())).pair_recovering("x(xx)").value.unwrap().1, 2);
}

#[test]
fn an_alternative_that_only_error_can_continue_is_finished() {
    grammar! {
        struct Broken;
        pub rule count -> usize { "[" all:separated<error, ","> "]" => all.len() }
    }
    assert_eq!(Broken.count_recovering("[?,").value, Some(2));
}
