//! The values of symbols, and of sequences without an action.

use lr_grammar::grammar;

grammar! {
    struct Values;
    skip r"\s+";
    token Id = r"[a-z]+";
    token Num = r"[0-9]+";

    pub rule one -> &'input str { "(" Id ")" }
    pub rule several -> (&'input str, u8) { Id "=" number ";" }
    pub rule lone_literal -> &'input str { "+", "-" }
    pub rule only_literals -> Option<()> { ("+" "+")? }
    pub rule sugar_is_no_literal -> (Option<&'input str>, &'input str, &'input str) { "-"? ("+") Id }
    pub rule dropped { Id number }
    pub rule unit_parts -> (Vec<()>, ()) { dropped* ";" dropped }
    pub rule repeated -> (Vec<&str>, Vec<u8>) { Id* number+ }
    pub rule choices -> Vec<&str> { (Id | "<" Num ">" | "*")+ }
    pub rule unused_choices -> u8 { (Id | number "!" | "+" "+")* "=" n:number => n }
    pub rule none_or_more -> Vec<u8> { separated<number, ","> }
    pub rule one_or_more -> Vec<u8> { separated1<number, ("," | ";" Id)> }
    pub rule trailing -> Vec<u8> { "[" separated_trailing<number, ","> "]" }
    pub rule nested -> Vec<Option<Vec<u8>>> { ("[" number+? "]")* }

    rule number -> u8 { n:Num => n.parse()? }
}

#[test]
fn a_sequence_gives_its_symbols_that_are_not_literals() {
    assert_eq!(Values.one("(a)").unwrap(), "a");
    assert_eq!(Values.several("a = 1;").unwrap(), ("a", 1));
    assert_eq!(Values.lone_literal("-").unwrap(), "-");
    assert_eq!(Values.only_literals("+ +").unwrap(), Some(()));
    assert_eq!(Values.sugar_is_no_literal("+a").unwrap(), (None, "+", "a"));
    assert_eq!(Values.unit_parts("a 1 b 2; c 3").unwrap(), (vec![(), ()], ()));
}

#[test]
fn repetitions_give_options_and_vectors() {
    assert_eq!(Values.repeated("1").unwrap(), (vec![], vec![1]));
    assert_eq!(Values.repeated("a b 1 2").unwrap(), (vec!["a", "b"], vec![1, 2]));
    assert_eq!(Values.choices("a <1> *").unwrap(), ["a", "1", "*"]);
    assert_eq!(Values.nested("[] [1 2]").unwrap(), [None, Some(vec![1, 2])]);
}

#[test]
fn a_value_that_nothing_uses_needs_no_type_but_its_actions_run() {
    assert_eq!(Values.unused_choices("a 1! + + = 7").unwrap(), 7);
    assert!(Values.unused_choices("256! = 7").is_err());
    assert!(Values.dropped("a 256").is_err());
}

#[test]
fn separated_lists() {
    assert_eq!(Values.none_or_more("").unwrap(), [0; 0]);
    assert_eq!(Values.none_or_more("1, 2").unwrap(), [1, 2]);
    assert!(Values.none_or_more("1, 2,").is_err());
    assert_eq!(Values.one_or_more("1, 2; a 3").unwrap(), [1, 2, 3]);
    assert!(Values.one_or_more("").is_err());
    assert_eq!(Values.trailing("[]").unwrap(), [0; 0]);
    assert_eq!(Values.trailing("[1, 2]").unwrap(), [1, 2]);
    assert_eq!(Values.trailing("[1, 2,]").unwrap(), [1, 2]);
    assert!(Values.trailing("[,]").is_err());
}

#[test]
fn options_cause_no_needless_conflict() {
    grammar! {
        struct Options;
        skip " ";
        pub rule start -> u8 {
            "a"? "b" "c" => 1,
            "b" "d" => 2,
            "x"* "y" => 3,
            xs:"x"* "z" => 10 + xs.len() as u8,
            separated<"p", ","> "q" => 4,
            separated_trailing<"p", ","> "r" => 5,
        }
    }
    let texts = ["b c", "b d", "x y", "x x z", "z", "p , p q", "p , r"];
    assert_eq!(texts.map(|text| Options.start(text).unwrap()), [1, 2, 3, 12, 10, 4, 5]);
}
