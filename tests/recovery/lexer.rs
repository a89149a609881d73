//! Recovery with the user's lexer.

use super::helps;
use lr_grammar::{ErrorKind, Recovered, Span, grammar};
use std::ops::Range;

/// Neither `Clone` nor `Debug`.
enum Token {
    Sign(char),
    Digit(u32),
}

/// `?` is a lexer's error.
fn lex(text: &str) -> impl Iterator<Item = (Result<Token, usize>, Range<usize>)> {
    let token = |at, character: char| match character.to_digit(10) {
        _ if character == '?' => Err(at),
        Some(digit) => Ok(Token::Digit(digit)),
        None => Ok(Token::Sign(character)),
    };
    text.char_indices().map(move |(at, character)| (token(at, character), at..at + 1))
}

grammar! {
    struct Lists;
    type Token = Token;
    token "[" = Token::Sign('[');
    token "]" = Token::Sign(']');
    token "," = Token::Sign(',');
    #[soft] token "all" = Token::Digit(9);
    token Digit -> u32 = Token::Digit(digit) => digit;
    pub rule list -> Vec<u32> { "[" separated1<Digit, ","> "]", "all" => vec![99] }
}

#[track_caller]
fn check(text: &str, values: &[u32], repairs: &[&str]) {
    let Recovered { value, errors } = Lists.list_recovering(lex(text));
    assert_eq!(helps(&errors, text), repairs);
    assert_eq!(value.unwrap(), values);
}

#[test]
fn tokens_are_inserted_and_deleted() {
    check("[12,3,4", &[1, 2, 3, 4], &["insert `,`", "insert `]`"]);
    check("[1,,2]", &[1, 2], &["delete `,`"]);
    check("[1x,2]", &[1, 2], &["delete `x`"]);
}

#[test]
fn a_soft_token_is_what_the_repaired_parse_takes() {
    check("[19,2]", &[1, 9, 2], &["insert `,`"]);
    check("]9", &[99], &["delete `]`"]);
}

#[test]
fn a_token_whose_value_is_needed_is_never_inserted() {
    let Recovered { value, errors } = Lists.list_recovering(lex("[1,]"));
    assert_eq!((value, errors.len()), (None, 1));
}

#[test]
fn each_error_of_the_lexer_is_reported() {
    let Recovered { value, errors } = Lists.list_recovering(lex("[1??,2?]"));
    assert_eq!(value.unwrap(), [1, 2]);
    assert!(errors.iter().all(|error| matches!(error.kind(), ErrorKind::InvalidToken)));
    assert_eq!(errors.iter().map(|error| error.span().start).collect::<Vec<_>>(), [2, 3, 6]);
}

grammar! {
    struct Kept;
    type Token = Token;
    type Error = usize;
    type LexError = usize;
    token ";" = Token::Sign(';');
    token Digit -> u32 = Token::Digit(digit) => digit;
    pub rule all -> Vec<u32> { statement* }
    rule statement -> u32 { Digit ";", error ";" => 0 }
}

#[test]
fn a_kept_error_is_not_lost_among_skipped_tokens() {
    let Recovered { value, errors } = Kept.all_recovering(lex("1;23?4;5;"));
    assert_eq!(value.unwrap(), [1, 0, 5]);
    let kinds: Vec<_> = errors.into_iter().map(|error| error.into_kind()).collect();
    assert_eq!(kinds, [ErrorKind::UnexpectedToken, ErrorKind::Custom(4)]);
}

#[test]
fn an_error_without_a_span_sits_after_the_token_before() {
    let items = lex("1;?;2;").map(|(token, at)| token.map(|token| (at.start, token, at.end)));
    let Recovered { value, errors } = Kept.all_recovering(items);
    assert_eq!(value.unwrap(), [1, 0, 2]);
    assert_eq!((errors.len(), errors[0].span()), (1, Span::from(2..2)));
}

#[test]
fn a_lexer_is_not_read_after_its_end() {
    let (mut tokens, mut ends) = (lex("[1"), 0);
    let counted = std::iter::from_fn(|| {
        let token = tokens.next();
        ends += usize::from(token.is_none());
        token
    });
    assert_eq!(Lists.list_recovering(counted).value.unwrap(), [1]);
    assert_eq!(ends, 1);
}

#[test]
fn a_replacement_that_soon_fails_loses_to_two_inserts() {
    grammar! {
        struct Sums;
        type Token = char;
        token "1" = '1';
        token "+" = '+';
        token "(" = '(';
        token ")" = ')';
        token "[" = '[';
        token "]" = ']';
        pub rule sum { term, sum "+" term }
        rule term { "1", "(" sum ")", "[" sum "]" }
    }
    let tokens = "([1+)+1+1+1".char_indices().map(|(at, sign)| (sign, at..at + 1));
    let errors = Sums.sum_recovering(tokens).errors;
    let edits: Vec<_> = errors[0].repair().iter().map(ToString::to_string).collect();
    assert_eq!(errors.len(), 1, "{errors:?}");
    assert_eq!(edits, ["insert `1`", "insert `]`"]);
}
