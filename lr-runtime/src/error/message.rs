//! The words of a syntax error: ``expected an expression or `)`, found `;` ``.

use super::escape::{push_escaped, quote_bytes};
use super::wording::Wording;
use crate::grammar::Vocabulary;
use crate::machine::{Expected, insert_by_key};
use crate::span::{Location, Span};
use crate::tables::Terminal;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

/// The longest list that is given in full.
const MAX_LISTED: usize = 8;
/// How much of a longer list is given.
const LISTED_OF_MANY: usize = 5;

pub(super) fn write_place(
    formatter: &mut fmt::Formatter<'_>,
    location: Option<Location>,
    span: Span,
) -> fmt::Result {
    match location {
        Some(location) => write!(formatter, "{location}: "),
        None => write!(formatter, "{}..{}: ", span.start, span.end),
    }
}

/// The token at `span`, whose `text` is `None` if the user's lexer read it.
pub(super) fn found(
    vocabulary: &Vocabulary,
    terminal: Terminal,
    span: Span,
    text: Option<&[u8]>,
) -> Wording {
    match (terminal, text) {
        (Terminal::END, _) => String::from("end of input").into(),
        (Terminal::INVALID, None) => Wording::standing_for("an unknown token", span),
        (_, Some(text)) if terminal == Terminal::INVALID || !text.is_empty() => {
            quote_bytes(text).into()
        }
        _ if vocabulary.is_literal(terminal) => String::from(vocabulary.phrase(terminal)).into(),
        _ => Wording::standing_for(vocabulary.phrase(terminal), span),
    }
}

pub(super) fn mismatch(expected: &Expected, wanted: &[Terminal], found: &Wording) -> Wording {
    let (phrases, others) = choices(expected, wanted);
    let start = match &phrases[..] {
        [] => "unexpected ".into(),
        all if others > 0 => {
            format!("expected {} or one of {others} other tokens, found ", all.join(", "))
        }
        [only] => format!("expected {only}, found "),
        [most @ .., last] => format!("expected {} or {last}, found ", most.join(", ")),
    };
    // A literal of the grammar may be a line break.
    let mut message = Wording::default();
    start.chars().for_each(|character| push_escaped(&mut message.text, character));
    message.append(found);
    message
}

/// What to list, and how many tokens that leaves out.
fn choices(expected: &Expected, wanted: &[Terminal]) -> (Vec<&'static str>, usize) {
    let vocabulary = expected.vocabulary;
    let (mut listed, rest) = expected.summary();
    let mut terminals: Vec<Terminal> = Vec::new();
    for terminal in rest {
        let phrase = vocabulary.phrase(terminal);
        if !listed.contains(&phrase)
            && terminals.iter().all(|&other| vocabulary.phrase(other) != phrase)
        {
            terminals.push(terminal);
        }
    }
    let all = terminals.len();
    if listed.len() + all > MAX_LISTED && all > MAX_LISTED - LISTED_OF_MANY {
        let rank = |it| if wanted.contains(&it) { 0 } else { obscurity(vocabulary, it) };
        let mut ranked = Vec::new();
        for &terminal in &terminals {
            insert_by_key(&mut ranked, terminal, |&it| rank(it));
        }
        let needed = ranked.partition_point(|&terminal| rank(terminal) <= 1);
        ranked.truncate(LISTED_OF_MANY.saturating_sub(listed.len()).max(needed.min(all - 2)));
        terminals.retain(|terminal| ranked.contains(terminal));
    }
    listed.extend(terminals.iter().map(|&terminal| vocabulary.phrase(terminal)));
    (listed, all - terminals.len())
}

/// Orders the tokens of a long list. It is mostly operators, and what is missing is mostly not one.
fn obscurity(vocabulary: &Vocabulary, terminal: Terminal) -> u8 {
    match vocabulary.spelling(terminal) {
        _ if terminal == Terminal::END || vocabulary.brackets.is_closer(terminal) => 1,
        "{" | "," | ";" | ":" | "=" => 2,
        _ if !vocabulary.is_literal(terminal) => 3,
        word if word.starts_with(|first: char| first.is_ascii_alphabetic()) => 4,
        _ => 5,
    }
}
