//! How unlikely each kind of mistake is. Of repairs that get equally far, the cheapest is made.
//!
//! The order follows what people do. They misspell, double and forget punctuation far more often than
//! they drop in a word, and they close once too often sooner than they forget to open.

use super::likeness::Likeness;
use crate::grammar::Vocabulary;
use crate::tables::Terminal;

/// A string or comment that lacks its end.
pub(super) const UNCLOSED_TOKEN: usize = 2;
/// A string that ran on to the start of the next one.
pub(super) const OVERLONG_TOKEN: usize = 3;
/// A string that lacks its end, where none can stand.
pub(super) const SPARE_TOKEN: usize = 5;
/// A string in quotes that the language does not have.
pub(super) const FOREIGN_STRING: usize = 2;
/// A comment in signs that the language does not have. Any one spare token is likelier.
pub(super) const FOREIGN_COMMENT: usize = 12;
/// Added for the separator that goes with a missing or spare closer, as in `end;`.
pub(super) const WITH_SEPARATOR: usize = 2;
pub(super) const DOUBLED: usize = 2;
/// A closer that is missing where the indentation says.
pub(super) const OUTDENTED: usize = 2;
/// A closer that the indentation says is one too many.
pub(super) const OVERINDENTED: usize = 3;
/// A closer that the innermost opener waits for.
pub(super) const AWAITED: usize = 4;
/// A closer that is missing at the end of its opener's line, whatever the indentation says.
pub(super) const ON_OPENERS_LINE: usize = 5;
/// A `;` that is missing at the end of a line.
pub(super) const TERMINATOR: usize = 3;
/// Added for a word that stands elsewhere too, and so is less likely to be misspelt.
pub(super) const FAMILIAR_WORD: usize = 3;
/// Added for a token of the language that the parser took, and so is less likely to stand for another.
pub(super) const TAKEN_LITERAL: usize = 3;
/// A word that is like the closer which is needed. Whatever closer is missing, that is likelier.
pub(super) const MISSPELT_CLOSER: usize = 1;
/// A mistake that costs no more than this is a usual one.
pub(super) const USUAL: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    Invalid,
    Separator,
    Closer,
    Opener,
    /// Any other literal that is not a word.
    Sign,
    Keyword,
    /// A name, a number or the like.
    Value,
}

pub(super) fn class(vocabulary: &Vocabulary, terminal: Terminal) -> Class {
    let spelling = vocabulary.spelling(terminal);
    let is_named = |name: &&str| spelling.eq_ignore_ascii_case(name);
    match spelling {
        _ if terminal == Terminal::INVALID => Class::Invalid,
        "," | ";" | ":" => Class::Separator,
        // Where these are brackets, they are mostly operators too.
        "<" | ">" | "|" => Class::Sign,
        _ if vocabulary.brackets.is_closer(terminal) => Class::Closer,
        _ if vocabulary.is_literal(terminal) && spelling.starts_with(char::is_alphanumeric) => {
            Class::Keyword
        }
        _ if vocabulary.brackets.is_opener(terminal) => Class::Opener,
        _ if vocabulary.is_literal(terminal) => Class::Sign,
        _ if ["comma", "semi", "semicolon", "colon"].iter().any(is_named) => Class::Separator,
        _ => Class::Value,
    }
}

pub(super) fn inserting(vocabulary: &Vocabulary, terminal: Terminal) -> usize {
    match class(vocabulary, terminal) {
        Class::Separator if vocabulary.spelling(terminal) == ":" => 6,
        Class::Separator if vocabulary.spelling(terminal) == ";" => 5,
        Class::Separator | Class::Closer => 4,
        Class::Value => 7,
        Class::Sign => 8,
        Class::Keyword | Class::Opener | Class::Invalid => 9,
    }
}

pub(super) fn deleting(vocabulary: &Vocabulary, terminal: Terminal) -> usize {
    match class(vocabulary, terminal) {
        Class::Invalid => 3,
        Class::Closer => 4,
        Class::Separator => 5,
        Class::Opener | Class::Sign => 7,
        Class::Keyword => 10,
        Class::Value => 11,
    }
}

pub(super) fn replacing(vocabulary: &Vocabulary, old: Terminal, new: Terminal) -> usize {
    match (class(vocabulary, old), class(vocabulary, new)) {
        (Class::Closer, Class::Closer) => 3,
        (Class::Separator, Class::Separator) => inserting(vocabulary, new) - 1,
        (Class::Invalid, _) => 2 + inserting(vocabulary, new),
        _ => 8 + inserting(vocabulary, new),
    }
}

pub(super) fn respelling(likeness: Likeness) -> usize {
    match likeness {
        Likeness::Synonym => 1,
        Likeness::Slip => 2,
        Likeness::Shortened => 3,
        Likeness::Faint => 4,
    }
}

/// Added for an edit this many tokens before the one at which the error shows.
pub(super) fn distance(tokens: usize) -> usize {
    tokens.min(2) + usize::from(tokens > 4)
}
