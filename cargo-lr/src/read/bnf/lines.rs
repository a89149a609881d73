//! Sorts the lines of a BNF file into rules and directives.

use crate::diagnostics::{Diagnostic, error};
use crate::source::Place;

/// Longer arrows come before those that they start with.
pub const ARROWS: [&str; 11] = ["-->", "->", "→", "⟶", "::=", ":=", "–>", "—>", "−>", "−→", "⩴"];
pub const PRIMES: [char; 4] = ['\'', '′', '’', '´'];
pub const OPENERS: [char; 4] = ['<', '⟨', '\u{2329}', '\u{3008}'];
pub const CLOSERS: [char; 4] = ['>', '⟩', '\u{232A}', '\u{3009}'];
/// Text that is copied from a typeset page has the others.
pub const BARS: [char; 4] = ['|', '∣', '│', '｜'];

pub struct Rule {
    pub name: String,
    pub place: Place,
    pub arrow: &'static str,
    /// The text after the arrow, and each continuation line. One that starts with an arrow of its
    /// own is a rule of its own.
    pub bodies: Vec<Place>,
}

pub struct Directive<'a> {
    pub name: &'a str,
    pub place: Place,
    pub arguments: Place,
}

#[derive(Default)]
pub struct Lines<'a> {
    pub rules: Vec<Rule>,
    pub directives: Vec<Directive<'a>>,
}

pub fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{FEFF}' | '\u{200B}')
}

/// `name` with every kind of prime as `'`, and with `<>` for the brackets around it.
pub fn plain(name: &str) -> String {
    let name = name.replace(PRIMES, "'");
    let is_bracketed = name.starts_with(OPENERS) && name.contains(char::is_alphanumeric);
    if is_bracketed { name.replace(OPENERS, "<").replace(CLOSERS, ">") } else { name }
}

pub fn sort(text: &str) -> Result<Lines<'_>, Vec<Diagnostic>> {
    let mut lines = Lines::default();
    let mut errors = Vec::new();
    let mut rule_indent = 0;
    let mut alternative_is_due = false;
    let mut line_start = 0;
    for whole in text.split('\n') {
        let indent = whole.len() - whole.trim_start_matches(is_blank).len();
        let line = whole.trim_matches(is_blank);
        let (start, end) = (line_start + indent, line_start + indent + line.len());
        line_start += whole.len() + 1;
        if line.is_empty() || line.starts_with('#') || line.starts_with("//") {
            continue;
        }
        let continues = line.starts_with(BARS) || indent > rule_indent || alternative_is_due;
        alternative_is_due = line.strip_suffix(BARS).is_some_and(|it| it.ends_with(' '));
        if let Some(name) = directive_name(line) {
            let after = start + 1 + name.len();
            lines.directives.push(Directive { name, place: start..after, arguments: after..end });
        } else if let Some((name, arrow, body)) = rule_head(line) {
            rule_indent = indent;
            lines.rules.push(Rule {
                name: plain(&line[name.clone()]),
                place: start + name.start..start + name.end,
                arrow,
                bodies: std::iter::once(start + body..end).collect(),
            });
        } else if let (Some(arrow), Some(last)) = (arrow_at(line), lines.rules.last()) {
            let bodies = std::iter::once(start + arrow.len()..end).collect();
            let (name, place) = (last.name.clone(), last.place.clone());
            lines.rules.push(Rule { name, place, arrow, bodies });
        } else if let Some(rule) = lines.rules.last_mut().filter(|_| continues) {
            rule.bodies.push(start..end);
        } else {
            errors.push(no_rule(line, start..end));
        }
    }
    if errors.is_empty() { Ok(lines) } else { Err(errors) }
}

fn no_rule(line: &str, place: Place) -> Diagnostic {
    if ARROWS.iter().any(|arrow| line.contains(arrow)) {
        return error(place, "expected one nonterminal before the arrow");
    }
    error(place, "this line has no arrow").help(
        "a rule reads `A -> b C | d`, and goes on in lines that start with `|` or are indented",
    )
}

fn arrow_at(text: &str) -> Option<&'static str> {
    ARROWS.into_iter().find(|arrow| text.starts_with(arrow))
}

fn directive_name(line: &str) -> Option<&str> {
    let name = line.strip_prefix('%')?.split(is_blank).next()?;
    (name.starts_with(char::is_alphabetic) && !matches!(name, "prec" | "empty")).then_some(name)
}

/// Where the name of `name -> body` stands, its arrow, and where its body starts.
fn rule_head(line: &str) -> Option<(Place, &'static str, usize)> {
    let start = numbering_length(line);
    let (length, arrow) = line[start..]
        .char_indices()
        .find_map(|(index, _)| Some((index, arrow_at(&line[start + index..])?)))?;
    let name = line[start..start + length].trim_end_matches(is_blank);
    is_name(&plain(name)).then_some((
        start..start + name.len(),
        arrow,
        start + length + arrow.len(),
    ))
}

/// The length of a book's `(1) `, `1. ` or `1) ` before a rule.
fn numbering_length(line: &str) -> usize {
    let digits = line.strip_prefix('(').unwrap_or(line);
    let after = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    match after.strip_prefix(['.', ')', ':']) {
        Some(rest) if after.len() < digits.len() => {
            line.len() - rest.trim_start_matches(is_blank).len()
        }
        _ => 0,
    }
}

/// Whether `text` can name a nonterminal: `expr-list`, `E'` or `<if statement>`.
pub fn is_name(text: &str) -> bool {
    let stem = text.trim_end_matches(PRIMES);
    match stem.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) {
        Some(inner) => {
            !inner.is_empty() && !inner.contains(|c: char| "<>|".contains(c) || c.is_control())
        }
        None => {
            stem.starts_with(|c: char| c.is_alphabetic() || c == '_')
                && stem.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c))
                && !stem.ends_with(['-', '.'])
        }
    }
}
