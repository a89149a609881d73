//! Which words mean more than themselves, and so how to write a terminal that reads back the same.

use super::doubts::is_doubtful;
use super::lines::is_name;
use super::words::{self, Kind, Nonterminals, Word};
use crate::text::{printable, quoted};

const EMPTY_MARKS: [&str; 9] = ["ε", "ϵ", "ɛ", "𝜀", "𝜖", "λ", "%empty", "epsilon", "<empty>"];

pub fn is_empty_mark(word: &Word) -> bool {
    word.text.is_empty() || word.kind == Kind::Bare && EMPTY_MARKS.contains(&word.text.as_str())
}

/// The words of an alternative that are symbols. Beside others, `λ` is that of the lambda calculus.
pub fn symbols(words: &[Word]) -> impl Iterator<Item = &Word> {
    words.iter().filter(|word| !is_empty_mark(word) || word.text == "λ" && words.len() > 1)
}

/// Whether `name` can be written as it is for a nonterminal.
pub fn is_rule_name(name: &str) -> bool {
    is_name(name) && !EMPTY_MARKS.contains(&name)
}

/// `text`, in quotes if it would be anything but that one terminal without them.
pub fn spell_terminal(text: &str, known: &Nonterminals) -> String {
    let words = words::split(text, 0..text.len(), known).unwrap_or_default();
    let is_one_word = matches!(
        &words[..],
        [word] if word.kind == Kind::Bare && word.text == text && !is_empty_mark(word)
    );
    let stands_bare = is_one_word
        && text != "%prec"
        && !is_doubtful(text)
        && printable(text) == text
        && !text.contains(['"', '\'', '‘', '“'])
        && !(text.len() > 2 && text.starts_with('<') && text.ends_with('>'))
        && !known.contains_key(text)
        && !words::looks_run_together(text, known);
    if stands_bare {
        return text.to_owned();
    }
    // A space after a quote would make that quote a terminal, or the closing one.
    let spelling = quoted(text, if text == "'" { '"' } else { '\'' });
    if text == " " { spelling } else { spelling.replace("' ", "'\\u{20}") }
}
