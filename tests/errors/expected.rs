//! A token is listed if and only if the parser would take it.

use lr_grammar::{ErrorKind, Span, grammar};

macro_rules! under_each_algorithm {
    ($($algorithm:ident)*) => {$(
        #[test]
        fn $algorithm() {
            grammar! {
                #[algorithm($algorithm)]
                struct Brackets;
                skip r"\s+";
                token Id = "[a-z]+";
                pub rule s { "[" v "]", "<" v ">" }
                rule v { #[prefer_shift] Id, Id "!" }
            }
            for text in ["[ a", "[ a >"] {
                assert_eq!(Brackets.s(text).unwrap_err().expected(), ["!", "]"]);
            }
        }
    )*};
}

under_each_algorithm!(lr0 slr lalr ielr lr1);

#[test]
fn nonassoc_survives_compression() {
    grammar! {
        struct Compare;
        skip r"\s+";
        token Num = "[0-9]+";
        nonassoc "~";
        pub rule e { e "~" e, "(" e ")", Num }
    }
    let error = Compare.e("1 ~ 2 ~ 3").unwrap_err();
    assert_eq!(error.span(), Span::from(6..7));
    assert_eq!(error.expected(), ["end of input"]);
    assert_eq!(Compare.e("(1 ~ 2 ~ 3)").unwrap_err().expected(), [")"]);
}

#[test]
fn a_soft_token_is_listed_only_where_it_is_taken() {
    grammar! {
        struct Items;
        skip r"\s+";
        token Id = "[a-z]+";
        #[soft] token "async";
        pub rule item { "async"? "fn" Id ";" }
    }
    assert_eq!(Items.item(";").unwrap_err().expected(), ["async", "fn"]);
    assert_eq!(Items.item("fn ;").unwrap_err().expected(), ["Id"]);
    assert_eq!(Items.item("fn async async").unwrap_err().expected(), [";"]);
}

#[test]
fn a_token_that_the_mode_cannot_read_is_not_listed() {
    grammar! {
        struct Quotes;
        token Id = "[a-z]+";
        #[push(Text)] token "<";
        #[pop] token "}";
        mode Text {
            token Chars = "[A-Z]+";
            #[pop] token ">";
        }
        pub rule any { (Id | Chars | "<" | ">" | "}")* }
    }
    assert_eq!(Quotes.any("a?").unwrap_err().expected(), ["<", "Id", "end of input"]);
    assert_eq!(Quotes.any("a<?").unwrap_err().expected(), [">", "Chars", "end of input"]);
}

#[test]
fn the_users_lexer_gets_lists_and_byte_ranges() {
    grammar! {
        struct Call;
        type Token = char;
        token "(" = '(';
        token ")" = ')';
        #[name("a letter")] token Letter = 'a'..='z';
        pub rule call { Letter "(" Letter? ")" }
    }
    let parse = |text: &str| Call.call(text.char_indices().map(|(at, it)| (it, at..at + 1)));
    let error = parse("f((").unwrap_err();
    assert_eq!(error.expected(), [")", "Letter"]);
    assert_eq!(error.location(), None);
    assert_eq!(error.to_string(), "2..3: expected `)` or a letter, found `(`");
    assert!(error.render("f((").to_string().starts_with("1:3: expected"));

    let error = parse("f?").unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::UnexpectedToken));
    assert_eq!(error.to_string(), "1..2: expected `(`, found an unknown token");
}
