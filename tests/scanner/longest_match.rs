use super::{invalid_at, unexpected_at};
use lr_grammar::grammar;

#[test]
fn scanning_falls_back_to_the_last_full_match() {
    grammar! {
        struct Tokens;
        pattern Digits = "[0-9]+";
        token Real = r"(?&Digits)\.(?&Digits)(e(?&Digits))?";
        token Num = "(?&Digits)";
        token Id = "[a-z]+";
        pub rule all -> Vec<&'input str> { (Real | Num | Id | "..")* }
    }
    assert_eq!(Tokens.all("3..7").unwrap(), ["3", "..", "7"]);
    assert_eq!(Tokens.all("2.5east").unwrap(), ["2.5", "east"]);
    assert_eq!(Tokens.all("2.5e3e").unwrap(), ["2.5e3", "e"]);
    assert_eq!(invalid_at(Tokens.all("2.")), 1..2);
}

#[test]
fn falling_back_takes_linear_time() {
    grammar! {
        struct Tokens;
        token Run = "a*b";
        pub rule count -> usize { => 0, n:count (Run | "a") => n + 1 }
    }
    let mut text = "a".repeat(1_000_000);
    assert_eq!(Tokens.count(&text).unwrap(), 1_000_000);
    text.push('b');
    assert_eq!(Tokens.count(&text).unwrap(), 1);
}

#[test]
fn a_keyword_is_a_whole_word_and_is_reserved() {
    grammar! {
        struct Let;
        skip r"\s+";
        token Id = "[a-z]+";
        pub rule name -> &'input str { "let" name:Id "=" Id => name }
    }
    assert_eq!(unexpected_at(Let.name("letx = y")), 0..4);
    assert_eq!(Let.name("let letter = y").unwrap(), "letter");
    assert_eq!(unexpected_at(Let.name("let let = y")), 4..7);
}

#[test]
fn a_dead_rule_reserves_no_word() {
    grammar! {
        struct Setting;
        skip r"\s+";
        token Id = "[a-z]+";
        pub rule pair -> (&'input str, &'input str) { Id "=" Id }
        #[allow(unused)]
        rule dead { "none" }
    }
    assert_eq!(Setting.pair("mode = none").unwrap(), ("mode", "none"));
}

#[test]
fn priority_settles_only_ties_between_regexes() {
    grammar! {
        struct Kinds;
        skip " ";
        token Name = "[a-z]+";
        #[priority(1)] token Hex = "[a-f]+";
        pub rule all -> Vec<char> { kind* }
        rule kind -> char { Name => 'n', Hex => 'h', "add" => 'k' }
    }
    assert_eq!(Kinds.all("ace aces add adda").unwrap(), ['h', 'n', 'k', 'h']);
}

#[test]
fn a_token_beats_a_skip_of_the_same_length() {
    grammar! {
        struct Docs;
        skip r"\s*";
        skip r"//[^\n]*";
        token Doc = r"///[^\n]*";
        pub rule all -> Vec<&'input str> { Doc* }
    }
    assert_eq!(Docs.all("// a\n/// b\n  // c").unwrap(), ["/// b"]);
    assert_eq!(invalid_at(Docs.all(" /")), 1..2);
}

#[test]
fn a_grammar_needs_no_tokens() {
    grammar! {
        struct Empty;
        pub rule nothing { => () }
    }
    Empty.nothing("").unwrap();
    assert_eq!(invalid_at(Empty.nothing("é")), 0..2);
}
