//! Any text is a terminal, so another book's notation reads as some grammar without an error. These
//! warnings tell where that is probably not the grammar that was meant.

use super::lines::Rule;
use super::words::{Kind, Nonterminals, Word, has_one_letter_names, letters, looks_run_together};
use crate::diagnostics::{Diagnostic, warning};
use crate::source::Place;

const LIKE_EMPTY: [&str; 7] = ["∈", "∊", "Є", "є", "€", "Λ", "eps"];
const LATEX_EMPTY: [&str; 3] = ["epsilon", "varepsilon", "lambda"];
const ELLIPSES: [&str; 4] = ["...", "…", "⋯", "···"];
const COMMENT_OPENERS: [&str; 2] = ["//", "/*"];

/// Whether `text` can draw a warning in any grammar, unless it has quotes.
pub fn is_doubtful(text: &str) -> bool {
    [&LIKE_EMPTY[..], &ELLIPSES, &COMMENT_OPENERS, &["->"]].iter().any(|it| it.contains(&text))
}

/// One warning for each doubtful terminal. `bodies` has the words of each of the `rules`.
pub fn in_rules(rules: &[Rule], bodies: &[Vec<Word>], known: &Nonterminals) -> Vec<Diagnostic> {
    let is_bar = |word: &Word| word.kind == Kind::Bar;
    let has_choices = rules.len() > known.len() || bodies.iter().flatten().any(is_bar);
    let has_letters = has_one_letter_names(known);
    let mut doubts = Vec::new();
    for (rule, body) in rules.iter().zip(bodies) {
        for alternative in body.split(is_bar) {
            for word in alternative {
                let (text, is_alone) = (word.text.as_str(), alternative.len() == 1);
                let is_latex =
                    matches!(alternative, [_, name] if LATEX_EMPTY.contains(&&*name.text));
                let advice = match text {
                    _ if word.kind != Kind::Bare || known.contains_key(text) => continue,
                    _ if text == rule.arrow => "start each rule on a line of its own",
                    _ if COMMENT_OPENERS.contains(&text) => "start a comment with `#`",
                    _ if is_alone && LIKE_EMPTY.contains(&text) || is_latex && text == "\\" => {
                        "write `ε` or `epsilon` for the empty string"
                    }
                    _ if is_alone && ELLIPSES.contains(&text) => "write out every alternative",
                    "/" if !has_choices => "put `|` between alternatives",
                    _ if has_letters && looks_run_together(text, known) => {
                        "put spaces between its symbols"
                    }
                    _ if has_letters && is_capital(text, known) => "give it a rule",
                    _ => continue,
                };
                doubts.push((word, advice));
            }
        }
    }
    doubts
        .extend(terminator(bodies).map(|word| (word, "leave it out, as a rule needs no end mark")));
    let mut seen = std::collections::HashSet::new();
    doubts.retain(|(word, _)| seen.insert(&word.text));
    let explain = |(word, advice): (&Word, &str)| {
        warning(word.place.clone(), format!("`{}` is read as a terminal", word.text))
            .help(format!("{advice}; or put it in quotes if it is one"))
    };
    doubts.into_iter().map(explain).collect()
}

fn is_capital(text: &str, known: &Nonterminals) -> bool {
    text.starts_with(char::is_uppercase) && letters(text, known).is_some_and(|it| it.len() == 1)
}

/// The first `;` or `.`, if every rule ends in it.
fn terminator(bodies: &[Vec<Word>]) -> Option<&Word> {
    let first = bodies[0].last().filter(|word| matches!(word.text.as_str(), ";" | "."))?;
    let ends_alike = |body: &Vec<Word>| {
        body.last().is_some_and(|last| last.kind == Kind::Bare && last.text == first.text)
    };
    (bodies.len() > 1 && bodies.iter().all(ends_alike)).then_some(first)
}

/// Books use `#` as a terminal, as in `B -> #` and `S -> #E#`. A real comment stands apart, and has
/// words or a rule's number in it. `rest` is what follows the words of a line.
pub fn in_comment(text: &str, rest: Place, known: &Nonterminals) -> Option<Diagnostic> {
    let start = rest.start + text[rest.clone()].find('#')?;
    let comment = &text[start + 1..rest.end];
    let is_prose = |word: &str| {
        word.chars().count() > 1 && !known.contains_key(word) && !looks_run_together(word, known)
    };
    let has_prose = comment.split(|c: char| !c.is_alphabetic()).any(is_prose);
    let is_number = comment.trim_matches([' ', '(', ')', '.']).parse::<usize>().is_ok();
    let is_meant = has_prose || is_number && start > rest.start;
    (!is_meant).then(|| {
        warning(start..rest.end, "this is read as a comment").help("write `'#'` for a terminal")
    })
}
