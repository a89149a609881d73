//! Cuts the right side of a BNF rule into words. Books leave out the spaces in `(E)` and `E+T`, so
//! names and punctuation part by themselves.

use std::collections::HashMap;

use lr_analysis::grammar::Nonterminal;

use super::lines::{BARS, CLOSERS, OPENERS, PRIMES, is_blank, plain};
use crate::diagnostics::{Diagnostic, error};
use crate::source::Place;

/// Characters that never join others to make an operator.
const LONERS: &str = "()[]{},;";
const QUOTES: [(char, char); 4] = [('\'', '\''), ('"', '"'), ('‘', '’'), ('“', '”')];

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Bare,
    Quoted,
    Bar,
}

#[derive(Clone)]
pub struct Word {
    pub kind: Kind,
    pub text: String,
    pub place: Place,
}

pub type Nonterminals = HashMap<String, Nonterminal>;

/// The words of `text[line]`, up to a comment.
pub fn split(text: &str, line: Place, known: &Nonterminals) -> Result<Vec<Word>, Diagnostic> {
    let mut words = Vec::new();
    let mut start = line.start;
    loop {
        let rest = text[start..line.end].trim_start_matches(is_blank);
        start = line.end - rest.len();
        let Some(first) = rest.chars().next() else { return Ok(words) };
        if first == '#' {
            return Ok(words);
        }
        let (kind, word, length) = if let Some(closer) = closing_quote(rest) {
            let (word, length) = quoted(rest, closer).ok_or_else(|| {
                let message = format!("this `{first}` has no closing `{closer}`");
                error(start..start + first.len_utf8(), message)
            })?;
            (Kind::Quoted, word, length)
        } else {
            let word = &rest[..bare_length(rest, first, known)];
            (
                if word.strip_prefix(BARS) == Some("") { Kind::Bar } else { Kind::Bare },
                plain(word),
                word.len(),
            )
        };
        words.push(Word { kind, text: word, place: start..start + length });
        start += length;
    }
}

/// If `rest` opens a quotation, what closes it. A quote that stands alone is a terminal.
fn closing_quote(rest: &str) -> Option<char> {
    let mut characters = rest.chars();
    let first = characters.next()?;
    let (_, closer) = QUOTES.into_iter().find(|&(opener, _)| opener == first)?;
    let stands_alone = characters.next().is_none_or(is_blank) && characters.next() != Some(closer);
    (!stands_alone).then_some(closer)
}

/// The text of the quotation that `rest` starts with, and the quotation's length.
fn quoted(rest: &str, closer: char) -> Option<(String, usize)> {
    let mut text = String::new();
    let mut characters = rest.chars();
    characters.next();
    loop {
        let character = characters.next()?;
        let after = characters.as_str();
        if character == closer {
            return Some((text, rest.len() - after.len()));
        }
        // `'\'` before a space is a backslash.
        let is_last =
            after.strip_prefix(closer).is_some_and(|it| it.chars().next().is_none_or(is_blank));
        match (character == '\\' && !is_last).then(|| escape(after)).flatten() {
            Some((escaped, length)) => {
                text.push(escaped);
                characters = after[length..].chars();
            }
            None => text.push(character),
        }
    }
}

/// The character that a backslash before `after` stands for, and the bytes that this takes.
fn escape(after: &str) -> Option<(char, usize)> {
    match after.chars().next()? {
        'n' => Some(('\n', 1)),
        'r' => Some(('\r', 1)),
        't' => Some(('\t', 1)),
        'u' => {
            let (digits, _) = after.strip_prefix("u{")?.split_once('}')?;
            Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, digits.len() + 3))
        }
        character @ ('\\' | '\'' | '"') => Some((character, 1)),
        _ => None,
    }
}

fn is_name_part(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn length_while(text: &str, wanted: impl Fn(char) -> bool) -> usize {
    text.len() - text.trim_start_matches(wanted).len()
}

fn with_primes(rest: &str, length: usize) -> usize {
    length + length_while(&rest[length..], |c| PRIMES.contains(&c))
}

fn bare_length(rest: &str, first: char, known: &Nonterminals) -> usize {
    if is_name_part(first) {
        return name_length(rest, known);
    }
    if let Some(length) = bracketed_length(rest, known) {
        return length;
    }
    let chunk = &rest[..length_while(rest, |c| !is_blank(c))];
    if matches!(chunk, "||" | "|=" | "%prec" | "%empty") {
        return chunk.len();
    }
    if BARS.contains(&first) || LONERS.contains(first) {
        return first.len_utf8();
    }
    let ends_operator = |&(index, c): &(usize, char)| {
        is_name_part(c)
            || BARS.contains(&c)
            || LONERS.contains(c)
            || closing_quote(&rest[index..]).is_some()
            || bracketed_length(&rest[index..], known).is_some()
    };
    chunk.char_indices().skip(1).find(ends_operator).map_or(chunk.len(), |(index, _)| index)
}

/// `end-if` and `expr-list` are one name each, but `E-T` is three if `E` or `T` has a rule.
fn name_length(rest: &str, known: &Nonterminals) -> usize {
    let is_known = |name: &str| known.contains_key(&plain(name));
    let joined = rest[..length_while(rest, |c| is_name_part(c) || "-.".contains(c))]
        .trim_end_matches(['-', '.']);
    let whole = with_primes(rest, joined.len());
    if !is_known(&rest[..whole])
        && let Some(length) = greek_length(&rest[..length_while(rest, is_name_part)])
    {
        return length;
    }
    if is_known(&rest[..whole])
        || !rest[..whole]
            .split(['-', '.'])
            .any(|part| is_known(part) || greek_length(part).is_some())
    {
        return whole;
    }
    with_primes(rest, length_while(rest, is_name_part))
}

/// `ε` and `λ` part from Latin letters, as in `λx.E`. This is the length of the first part.
fn greek_length(name: &str) -> Option<usize> {
    let (start, mark) = name.match_indices(['ε', 'λ']).next()?;
    let is_latin = name.replacen(mark, "", 1).is_ascii() && name != mark;
    is_latin.then_some(if start == 0 { mark.len() } else { start })
}

/// The length of a `<name>` at the start of `rest`.
fn bracketed_length(rest: &str, known: &Nonterminals) -> Option<usize> {
    let opened = rest.strip_prefix(OPENERS)?;
    let ends_name = |c| c == '|' || OPENERS.contains(&c) || CLOSERS.contains(&c);
    let (inner, after) = opened.split_at(opened.find(ends_name)?);
    let length = with_primes(rest, rest.len() - after.strip_prefix(CLOSERS)?.len());
    let looks_like_name = inner.trim_start_matches('/').starts_with(char::is_alphabetic)
        && !inner.ends_with(is_blank)
        && !inner.split([' ', ',']).any(|part| known.contains_key(part));
    (looks_like_name || known.contains_key(&plain(&rest[..length]))).then_some(length)
}

/// The single letters of `text`, if it is made of such. Each has its primes, and its index if that
/// makes a nonterminal like `A1`.
pub fn letters<'a>(text: &'a str, known: &Nonterminals) -> Option<Vec<&'a str>> {
    let mut letters = Vec::new();
    let mut rest = text;
    while !rest.is_empty() {
        let after = rest.strip_prefix(|c: char| c.is_ascii_alphanumeric())?;
        let index = after.char_indices().take(2).take_while(|(_, c)| c.is_numeric());
        let indexed = index.map(|(at, digit)| with_primes(rest, 1 + at + digit.len_utf8()));
        let length = indexed.filter(|&length| known.contains_key(&rest[..length])).last();
        let (letter, after) = rest.split_at(length.unwrap_or_else(|| with_primes(rest, 1)));
        letters.push(letter);
        rest = after;
    }
    Some(letters)
}

pub fn has_one_letter_names(known: &Nonterminals) -> bool {
    known.keys().all(|name| letters(name, known).is_some_and(|letters| letters.len() == 1))
}

/// Whether `text` could be nonterminals of one letter, run together with other symbols.
pub fn looks_run_together(text: &str, known: &Nonterminals) -> bool {
    letters(text, known).is_some_and(|letters| {
        let is_capital = |letter: &&&str| letter.starts_with(char::is_uppercase);
        let mut capitals = letters.iter().filter(is_capital).peekable();
        letters.len() > 1 && capitals.peek().is_some() && capitals.all(|c| known.contains_key(*c))
    })
}
