//! Tokens from the user's lexer.

use lr_grammar::{ErrorKind, Span, grammar};
use std::ops::Range;

/// Neither `Clone` nor `Debug`.
enum Tok<'input> {
    Plus,
    Open,
    Close,
    Num(i64),
    Word(&'input str),
    Owned(String),
    Strange,
}

fn spanned<T>(tokens: impl IntoIterator<Item = T>) -> impl Iterator<Item = (T, Range<usize>)> {
    tokens.into_iter().zip((0..).map(|index| 2 * index..2 * index + 1))
}

grammar! {
    struct Sum;
    type Token = Tok<'input>;
    token "+" = Tok::Plus;
    token "(" = Tok::Open;
    token ")" = Tok::Close;
    token "zero" = Tok::Word("zero") | Tok::Num(0);
    #[soft] token "twice" = Tok::Word(word) if word == "twice";
    token Num -> i64 = Tok::Num(n) => n;
    token Word -> &'input str = Tok::Word(word) => word;
    token Digits -> i64 = Tok::Owned(text) if !text.is_empty() => text.parse()?;
    token Empty = Tok::Owned(_text);

    pub rule sum -> i64 { l:sum "+" r:term => l + r, term }
    rule term -> i64 {
        Num,
        Digits,
        "zero" => -1,
        word:Word => word.len() as i64,
        "(" "twice" n:sum ")" => 2 * n,
        token:Empty => i64::from(matches!(token, Tok::Owned(_))),
    }
}

#[test]
fn patterns_are_tried_in_order() {
    let sum = |tokens: Vec<Tok<'_>>| Sum.sum(spanned(tokens)).unwrap();
    assert_eq!(sum(vec![Tok::Num(0), Tok::Plus, Tok::Word("zero"), Tok::Plus, Tok::Num(5)]), 3);
    assert_eq!(sum(vec![Tok::Owned("40".into()), Tok::Plus, Tok::Owned(String::new())]), 41);
}

#[test]
fn a_soft_token_gives_way_to_a_later_pattern() {
    let tokens = [Tok::Open, Tok::Word("twice"), Tok::Word("twice"), Tok::Close];
    assert_eq!(Sum.sum(spanned(tokens)).unwrap(), 10);
}

#[test]
fn all_three_shapes_of_item() {
    let tokens = || [Tok::Num(1), Tok::Plus, Tok::Num(2)];
    assert_eq!(Sum.sum(spanned(tokens())).unwrap(), 3);
    assert_eq!(Sum.sum(spanned(tokens().map(Ok::<_, ()>))).unwrap(), 3);
    let triples = spanned(tokens()).map(|(token, at)| Ok::<_, String>((at.start, token, at.end)));
    assert_eq!(Sum.sum(triples).unwrap(), 3);
}

#[test]
fn errors_have_spans_but_no_location() {
    let error = Sum.sum(spanned([Tok::Num(1), Tok::Strange])).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::UnexpectedToken));
    assert_eq!((error.span(), error.location()), (Span::from(2..3), None));
    assert_eq!(error.expected(), ["+", "end of input"]);

    let error = Sum.sum(spanned([Tok::Num(1), Tok::Plus])).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::UnexpectedEnd));
    assert_eq!(error.span(), Span::from(3..3));

    let error = Sum.sum(spanned([Tok::Num(1), Tok::Plus, Tok::Owned("x".into())])).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::Custom(_)));
    assert_eq!(error.span(), Span::from(4..5));

    let error = Sum.sum(spanned([Ok(Tok::Num(1)), Err("bad")])).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::InvalidToken));
    assert_eq!(error.span(), Span::from(2..3));
}

#[test]
fn a_lexers_error_is_kept_if_the_grammar_names_its_type() {
    grammar! {
        struct Letters;
        type Token = char;
        type LexError = u8;
        type Error = u32;
        token Letter = 'a'..='z';
        pub rule letters -> Vec<char> { Letter* }
    }
    assert_eq!(Letters.letters(spanned(['a', 'b'])).unwrap(), ['a', 'b']);
    let error = Letters.letters([Ok((0, 'a', 1)), Err(7)]).unwrap_err();
    assert_eq!((error.span(), error.into_kind()), (Span::from(1..1), ErrorKind::Custom(7)));
}

#[test]
fn tokens_can_be_references() {
    grammar! {
        struct Borrowed;
        type Token = &Tok<'input>;
        token "+" = Tok::Plus;
        token Text -> &'input str = Tok::Owned(text) => text;
        pub rule texts -> Vec<&'input str> { separated<Text, "+"> }
    }
    let tokens = [Tok::Owned("a".into()), Tok::Plus, Tok::Owned("b".into())];
    assert_eq!(Borrowed.texts(spanned(&tokens)).unwrap(), ["a", "b"]);
}

#[test]
fn a_token_without_width_is_still_a_token() {
    grammar! {
        struct Layout;
        type Token = &'static str;
        token Indent = "indent";
        token Line = "line";
        pub rule block -> Span { @all nothing Indent Line => all }
        rule nothing { => () }
    }
    assert_eq!(Layout.block([("indent", 4..4), ("line", 6..9)]).unwrap(), Span::from(4..9));
}

#[test]
fn a_token_is_converted_when_it_is_taken_and_only_if_an_action_needs_it() {
    grammar! {
        struct Log(String);
        type Token = char;
        token Letter -> char = letter @ 'a'..='z' => { self.0.push(letter); letter };
        token Mark -> () = '!' => self.0.push('!');
        token Digit -> char = digit @ '0'..='9' => { self.0.push(digit); digit };
        pub rule all -> (char, ()) { first:Letter Digit inner mark:Mark => (first, mark) }
        rule inner { _letter:Letter => self.0.push('.') }
    }
    let mut log = Log(String::new());
    assert_eq!(log.all(spanned("a1b!".chars())).unwrap(), ('a', ()));
    assert_eq!(log.0, "ab.!");
}

#[test]
fn a_binding_can_have_a_capital() {
    enum Word {
        Plain(String),
        Quoted { text: String },
    }
    grammar! {
        struct Ported;
        type Token = Option<Word>;
        #[allow(non_snake_case)] token Blank = Some(Word::Plain(C)) if C.is_empty();
        #[allow(non_snake_case)] token Plain -> String = Some(Word::Plain(A)) => A;
        #[allow(non_snake_case)] token Quoted -> String = Some(Word::Quoted { text: B }) => B;
        token Gap -> String = None => String::new();
        pub rule all -> Vec<String> { words:(Plain | Quoted | Gap)* Blank? => words }
    }
    let tokens = [Some(Word::Plain("a".into())), None, Some(Word::Quoted { text: "b".into() })];
    assert_eq!(Ported.all(spanned(tokens)).unwrap(), ["a", "", "b"]);
}
