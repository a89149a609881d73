//! The compact style of formal-language courses, in which `S -> aSb | ab` means
//! `S -> a S b | a b`. It is a guess, so the reader says when it makes it.

use std::collections::{BTreeSet, HashSet};

use super::spelling::is_empty_mark;
use super::words::{Kind, Nonterminals, Word, has_one_letter_names, letters, looks_run_together};
use crate::diagnostics::{Diagnostic, warning};
use crate::text::join;

/// Splits the words that are run together, and warns at the first of them.
pub fn separate(bodies: &mut [Vec<Word>], known: &Nonterminals) -> Option<Diagnostic> {
    if !has_one_letter_names(known) {
        return None;
    }
    let is_compact = !bodies.iter().any(|body| body.windows(2).any(are_spaced_names));
    // Where other symbols are spaced, `Str` is a terminal, but `TE'` is still `T E'`.
    let is_run_together = |word: &Word| {
        word.kind == Kind::Bare
            && looks_run_together(&word.text, known)
            && (is_compact || !word.text.contains(char::is_lowercase))
    };
    let first = bodies.iter().flatten().find(|word| is_run_together(word))?.clone();
    let mut alphabet = HashSet::new();
    for word in bodies.iter().flatten() {
        if is_run_together(word) || word.text.len() == 1 {
            alphabet.extend(word.text.chars());
        }
    }
    // `ab` parts where `a` is a terminal anyway; `id` stays whole.
    let is_string_of_terminals = |word: &Word| {
        is_compact
            && word.kind == Kind::Bare
            && !is_empty_mark(word)
            && word.text.starts_with(|c| alphabet.contains(&c))
    };
    let mut whole = BTreeSet::new();
    for body in bodies {
        for word in std::mem::take(body) {
            match letters(&word.text, known) {
                Some(letters) if is_run_together(&word) || is_string_of_terminals(&word) => {
                    let part = |letter: &str| Word { text: letter.to_owned(), ..word.clone() };
                    body.extend(letters.into_iter().map(part));
                }
                letters => {
                    let is_bare = word.kind == Kind::Bare && !is_empty_mark(&word);
                    if is_bare && letters.is_some_and(|letters| letters.len() > 1) {
                        whole.insert(format!("`{}`", word.text));
                    }
                    body.push(word);
                }
            }
        }
    }
    let reading = letters(&first.text, known)?.join(" ");
    let mut message = format!("`{}` is read as `{reading}`, and so are words like it", first.text);
    if !whole.is_empty() {
        message += &format!(", but not {}", join(whole, ", "));
    }
    let help = "put spaces between symbols, and quotes around a terminal of several letters";
    Some(warning(first.place, message).help(help))
}

fn are_spaced_names(pair: &[Word]) -> bool {
    pair[0].place.end < pair[1].place.start
        && pair.iter().all(|word| word.kind != Kind::Bar)
        && pair.iter().any(|word| word.text.starts_with(char::is_alphanumeric))
}
