//! The mistakes that people make are repaired as they were meant.

use super::helps;
use lr_grammar::{Edit, Error, Recovered, grammar};

grammar! {
    /// A small language. Its value is the text without spaces, and its struct notes each number.
    #[derive(Default)]
    pub(super) struct Noting { pub numbers: Vec<String> }
    skip r"\s+";
    skip r"/\*([^*]|\*+[^*/])*\*+/";
    token Id = "[a-z]+";
    token Num = "[0-9]+";
    #[name("a string")] token Str = r#""[^"\n]*""#;
    left "and";
    left "==" "~=" "<";
    left "&";

    pub rule block -> String { all:statement* => all.concat() }
    #[name("a statement")]
    rule statement -> String {
        "local" name:Id "=" e:expr => format!("local({name},{e})"),
        "return" e:expr ";" => format!("return({e})"),
        "if" c:expr "then" b:block "end" => format!("if({c},{b})"),
        "while" "(" c:expr ")" "{" b:block "}" => format!("while({c},{b})"),
        name:Id "=" e:expr => format!("set({name},{e})"),
        call,
    }
    #[name("an expression")]
    rule expr -> String {
        l:expr op:("and" | "==" | "~=" | "<" | "&") r:expr => format!("({l}{op}{r})"),
        name:Id => name.into(),
        n:Num => { self.numbers.push(n.into()); n.into() },
        Str => "text".into(),
        "..." => "...".into(),
        "[" all:separated_trailing<expr, ("," | ";")> "]" => format!("[{}]", all.join(",")),
        call,
    }
    rule call -> String { f:Id "(" all:separated<expr, ","> ")" => format!("{f}({})", all.join(",")) }
}

pub(super) fn repaired(text: &str, errors: &[Error]) -> String {
    let mut text = text.to_owned();
    for edit in errors.iter().flat_map(Error::repair).rev() {
        match *edit {
            Edit::Insert { token: "Str", span, .. } => text.insert_str(span.start, "\"\""),
            Edit::Insert { token, span, .. } => text.insert_str(span.start, &format!(" {token} ")),
            Edit::Delete { span, .. } => text.replace_range(span.start..span.end, " "),
            _ => unreachable!(),
        }
    }
    text
}

/// The value, and what the actions have done, are those of the text that was meant.
#[track_caller]
fn check(text: &str, meant: &str, help: &str) {
    let (mut parser, mut right) = (Noting::default(), Noting::default());
    let Recovered { value, errors } = parser.block_recovering(text);
    assert_eq!(helps(&errors, text), [help]);
    assert_eq!(value, Some(right.block(meant).unwrap()));
    assert_eq!(parser.numbers, right.numbers);
    assert_eq!(value, right.block(&repaired(text, &errors)).ok());
}

#[test]
fn a_like_token_is_preferred() {
    check("if x = 1 then end", "if x == 1 then end", "replace `=` with `==`");
    check("x = a != b", "x = a ~= b", "replace `!=` with `~=`");
    check("x = a == b && c", "x = a == b and c", "replace `&&` with `and`");
}

#[test]
fn a_misspelt_keyword_is_taken_back() {
    check("retrun x;", "return x;", "replace `retrun` with `return`");
    check("locla x = 1", "local x = 1", "replace `locla` with `local`");
    check("if x thne f() end", "if x then f() end", "replace `thne` with `then`");
    check("f() whiel (1) { g() }", "f() while (1) { g() }", "replace `whiel` with `while`");
    check("x = 1 adn 2", "x = 1 and 2", "replace `adn` with `and`");
}

#[test]
fn an_action_with_an_effect_never_runs_twice() {
    check("f(1) retrun 2;", "f(1) return 2;", "replace `retrun` with `return`");
    check("whiel (1) { g(2) } h(3)", "while (1) { g(2) } h(3)", "replace `whiel` with `while`");
    check("if 1 then\n  f(2)\ng(3)\n", "if 1 then f(2) end g(3)", "insert `end`");
}

#[test]
fn a_stray_closer_is_deleted() {
    check("print(f(x)))", "print(f(x))", "delete `)`");
    let text = "if a then\n  if b then\n    f()\n  end\n  end\n  g()\nend";
    check(text, "if a then if b then f() end g() end", "delete `end`");
}

#[test]
fn a_missing_closer_goes_where_the_indentation_says() {
    let text = "if a then\n  if b then\n    f()\n  g()\nend\nh()";
    check(text, "if a then if b then f() end g() end h()", "insert `end`");
    check("f(a\nlocal x = 1", "f(a) local x = 1", "insert `)`");
}

#[test]
fn no_odd_token_is_invented() {
    let errors = Noting::default().block_recovering("local x =").errors;
    assert_eq!(helps(&errors, "local x ="), ["insert an expression"]);
    assert!(matches!(errors[0].repair(), [Edit::Insert { token: "Id" | "Num", .. }]));
    check("x = [1\n 2]", "x = [1, 2]", "insert `,`");
}

#[test]
fn an_open_string_or_comment_is_one_error() {
    let close = "close it with `\"`";
    check("return \"hello, big World!;\nf()", "return \"\"; f()", close);
    check("f(\"a, \"b\")", "f(\"\", \"\")", close);
    check("x = 1 /* so far, so good\nf(2)", "x = 1 f(2)", "close it with `*/`");
    check("x = 1 /* so far,\n so good", "x = 1", "close it with `*/`");
}

#[test]
fn an_open_string_ends_where_its_line_looks_like_code() {
    let close = "close it with `\"`";
    check("n = 1\nf(\"no such thing, n, 2)", "n = 1 f(\"\", n, 2)", close);
    check("n = 1\nf(\"size: & n)", "n = 1 f(\"\" & n)", close);
    check("f(\"a, g(1))", "f(\"\", g(1))", close);
    check("n = 1\nf(\"hello, world)", "n = 1 f(\"\")", close);
}

#[test]
fn prose_in_another_script_is_not_taken_for_code() {
    grammar! {
        struct Calls;
        skip " ";
        token Id = r"\p{L}+";
        token Str = r#""[^"\n]*""#;
        pub rule count -> usize { Id "(" all:separated<(Id | Str), ","> ")" => all.len() }
    }
    assert_eq!(Calls.count_recovering("f(\"你好, 世界)").value, Some(1));
}

#[test]
fn a_short_keyword_is_likelier_to_lack_a_letter_than_to_have_a_wrong_one() {
    grammar! {
        struct Heads;
        skip " ";
        token Id = "[a-z]+";
        pub rule head { ("if" | "def") Id ":" }
    }
    assert_eq!(helps(&Heads.head_recovering("ef x:").errors, "ef x:"), ["replace `ef` with `def`"]);
}

#[test]
fn a_closer_is_missed_on_its_line_though_the_next_is_indented() {
    grammar! {
        struct Heads;
        skip r"\s+";
        token Id = "[a-z]+";
        pub rule all -> usize { all:statement* => all.len() }
        rule statement { "def" Id "(" separated<(Id (":" sum)?), ","> ")" ":", Id "=" sum ";", sum ";" }
        rule sum { Id, sum "+" Id }
    }
    let text = "def f(x:\n    a + b + c + d + e + f + g + h + i + j;\n    y = a;";
    let Recovered { value, errors } = Heads.all_recovering(text);
    assert_eq!((value, repaired(text, &errors)), (Some(3), text.replace("x:", "x ) :")));
    assert_eq!(Heads.all("def f(x:\n    = a;").unwrap_err().opener(), Some((5..6).into()));
}

#[test]
fn an_operator_that_ends_an_import_is_no_closer() {
    grammar! {
        struct Imports;
        skip " ";
        token Id = "[a-z]+";
        pub rule statement { "import" path "." "*" ";", Id "(" separated<product, ","> ")" ";" }
        rule path { Id, path "." Id }
        rule product { path, product "*" path }
    }
    assert_eq!(helps(&Imports.statement_recovering("f(a b);").errors, "f(a b);"), ["insert `,`"]);
}

#[test]
fn edits_after_an_open_string_come_after_it() {
    let text = "while (1) { g(\"a";
    let errors = Noting::default().block_recovering(text).errors;
    assert_eq!(repaired(text, &errors), "while (1) { g(\"\"  )  } ");
}

#[test]
fn a_sign_that_fits_where_it_stands_is_seldom_to_blame() {
    grammar! {
        struct Blocks;
        skip r"\s+";
        token Id = "[a-z]+";
        pub rule block { "{" (Id "=" value ";")* value? "}" }
        rule value { Id, Id "==" Id, value "." Id, Id "(" separated<Id, ","> ")" }
    }
    let help = |text| helps(&Blocks.block_recovering(text).errors, text);
    assert_eq!(help("{\n  x = y\n}"), ["insert `;`"]);
    assert_eq!(help("{\n  x = f(a. b);\n}"), ["replace `.` with `,`"]);
}

#[test]
fn a_misspelt_closer_is_not_a_missing_one() {
    grammar! {
        struct Blocks;
        skip r"\s+";
        token Id = "[a-z]+";
        pub rule statements { statement* }
        rule statement { Id, "begin" statements "end" }
    }
    let text = "begin\n  x\nnd\ny";
    assert_eq!(
        helps(&Blocks.statements_recovering(text).errors, text),
        ["replace `nd` with `end`"]
    );
}

#[test]
fn a_head_is_closed_on_its_own_line() {
    grammar! {
        struct Heads;
        skip r"\s+";
        token Id = "[a-z]+";
        pub rule procedure { Id "(" separated<names, ";"> ")" ";" (names ";")* "begin" }
        rule names { "var"? Id ":" Id }
    }
    let text = "f(a: t;\nvar\n  b: t;\nbegin";
    assert_eq!(
        repaired(text, &Heads.procedure_recovering(text).errors),
        text.replace("a: t", "a: t ) ")
    );
}

#[test]
fn the_text_is_read_again_as_the_guards_read_it_at_first() {
    grammar! {
        #[derive(Default)]
        struct Types<'input> { names: Vec<&'input str> }
        skip r"\s+";
        #[when(|it| self.names.contains(&it.text))] token Type = "[a-z]+";
        token Name = "[a-z]+";
        pub rule all { statement* }
        rule statement {
            "type" name:Name ";" => self.names.push(name),
            "forget" ";" => self.names.clear(),
            Type Name ";",
            Name ";",
            "repeat" all "end",
        }
    }
    let start = "type t; t x; forget; t; type u;\n";
    let text = format!("{start}repaet\n  u x;\n  y;\nend");
    let errors = Types::default().all_recovering(&text).errors;
    assert_eq!(helps(&errors, &text), ["replace `repaet` with `repeat`"]);

    let text = format!("{start}repeat\n  repeat\n    y;\n  x;\nend");
    let opener = Types::default().all(&text).unwrap_err().opener().unwrap();
    assert_eq!(opener.start, text.rfind("repeat").unwrap());
}

#[test]
fn good_input_is_kept() {
    grammar! {
        struct Words;
        skip " ";
        token Id = "[a-z]+";
        pub rule count -> usize { all:Id* => all.len() }
    }
    let Recovered { value, errors } = Words.count_recovering(&"a ? ".repeat(14));
    assert_eq!((value, errors.len()), (Some(14), 14));
    check("f(a 1", "f(a, 1)", "insert `,`, then insert `)` after `1`");
    for (count, most_errors) in [(3, 1), (20, 19), (3_000, 101)] {
        let text = format!("x = [{}]", "7 ".repeat(count));
        let Recovered { value, errors } = Noting::default().block_recovering(&text);
        assert_eq!(value.unwrap().matches('7').count(), count);
        assert_eq!(repaired(&text, &errors).matches(',').count(), count - 1);
        assert_eq!(errors.len(), most_errors);
    }
}

#[test]
fn no_repair_invents_no_token() {
    grammar! {
        #[no_repair]
        struct Strict;
        pub rule count -> usize { all:item* => all.len() }
        rule item { "x" ";", "(" error ")" }
    }
    let Recovered { value, errors } = Strict.count_recovering("x;(x)x;");
    assert_eq!((value, errors[0].to_string()), (Some(3), "1:4: unexpected `x`".into()));
    for text in ["xx;", "x;(x"] {
        let Recovered { value, errors } = Strict.count_recovering(text);
        assert_eq!((value, errors.len(), errors[0].repair()), (None, 1, &[][..]));
    }
}

#[test]
fn an_effect_outside_the_struct_counts_too() {
    thread_local!(static CALLS: std::cell::Cell<u8> = const { std::cell::Cell::new(0) });
    fn note() {
        CALLS.set(CALLS.get() + 1);
    }
    grammar! {
        struct Loops;
        skip " ";
        token Id = "[a-z]+";
        pub rule all { ("while" "(" one ")" "{" "}" | Id "(" one ")" ";")* }
        rule one { "1" => note() }
    }
    let text = "whiel (1) { }";
    assert_eq!(helps(&Loops.all_recovering(text).errors, text), ["replace `whiel` with `while`"]);
    assert_eq!(CALLS.get(), 1);
}

#[test]
fn a_function_whose_result_is_used_runs_once() {
    thread_local!(static CALLS: std::cell::Cell<u8> = const { std::cell::Cell::new(0) });
    fn declare(name: &str) -> usize {
        CALLS.set(CALLS.get() + 1);
        name.len()
    }
    grammar! {
        struct Loops;
        skip " ";
        token Id = "[a-z]+";
        pub rule all -> Vec<usize> { statement* }
        rule statement -> usize { "while" "(" one ")" "{" "}", Id "(" n:one ")" ";" => n }
        rule one -> usize { name:Id => declare(name) }
    }
    let text = "whiel (a) { }";
    assert_eq!(helps(&Loops.all_recovering(text).errors, text), ["replace `whiel` with `while`"]);
    assert_eq!(CALLS.get(), 1);
}
