//! Tells a repair as data, and what was likely meant in words.

use super::choose::{Choice, Edits, Rival};
use super::planner::Move;
use crate::diagnosis::{Nesting, Scene};
use crate::error::{Description, Edit, Label, Wording, quote, quote_bytes};
use crate::grammar::Vocabulary;
use crate::machine::Expected;
use crate::source::Token;
use crate::span::Span;
use crate::tables::Terminal;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// The most tokens that are named in a row.
const MAX_NAMED: usize = 6;
/// The most places whose edits are told.
const MAX_PLACES: usize = 3;

/// Adds to `edits`, in the order of the input. Earlier ones have deleted it up to `dropped_end`.
#[inline]
pub(super) fn add_edits(
    edits: &mut Vec<Edit>,
    scene: &Scene<'_, '_>,
    repair: &Edits,
    dropped_end: usize,
) {
    let mut last_end = end_before(scene, repair.index).max(dropped_end);
    for run in repair.moves.chunk_by(|one, other| one.is_shift() == other.is_shift()) {
        let inserted = inserted_by(run);
        let place = match (&inserted[..], run[0].deleted()) {
            ([_], Some(replaced)) => replaced.span.start,
            _ => last_end,
        };
        let spelling = |terminal| scene.vocabulary.spelling(terminal);
        edits.reserve(run.len());
        for terminal in inserted {
            edits.push(Edit::Insert { token: spelling(terminal), span: Span::empty_at(place) });
        }
        for token in run.iter().filter_map(Move::deleted) {
            edits.push(Edit::Delete { token: spelling(token.terminal), span: token.span });
            last_end = last_end.max(token.span.end);
        }
        if let Some(Move::Shift(token)) = run.last() {
            last_end = last_end.max(token.span.end);
        }
    }
}

/// Names the opener that `choice` closes, and gives its guess as the help.
#[inline]
pub(super) fn advise(
    description: &mut Description,
    scene: &Scene<'_, '_>,
    nesting: &Nesting,
    expected: &Expected,
    choice: &Choice,
) {
    let edits = choice.guess.as_ref().and_then(|it| it.edits.as_ref()).unwrap_or(&choice.repair);
    let first_place = edits.moves.iter().take_while(|step| !step.is_shift());
    let inserted: Vec<_> = first_place.filter_map(Move::inserted).collect();
    let is_here = edits.index == scene.trail.marks.len();
    if is_here {
        description.list(expected, &inserted[..inserted.len().min(1)]);
    }
    if let Some((span, closer)) = closed_opener(scene, nesting, edits, &inserted) {
        description.set_opener(span, scene.vocabulary.phrase(closer));
    }
    let Some(guess) = &choice.guess else { return };
    let words = Words { vocabulary: scene.vocabulary, text: scene.input.text() };
    if guess.ends_token {
        return advise_on_token(description, &words, edits);
    }
    let name = match (guess.rival, &inserted[..]) {
        (Rival::Inserts { terminal, .. }, &[own]) if is_here => expected.rule_for([own, terminal]),
        _ => None,
    };
    let same_name =
        |other| inserted.first().is_some_and(|&own| words.phrase(own) == words.phrase(other));
    let is_sure = match guess.rival {
        Rival::Inserts { terminal, is_tie } => !is_tie || name.is_some() || same_name(terminal),
        rival => rival == Rival::None,
    };
    if !is_sure {
        return;
    }
    description.help = Some(words.help(&edits.moves, name));
    let missing = name.map_or_else(|| words.terminals(&inserted), String::from);
    description.hint = match deleted_by(&edits.moves) {
        None => Some(Label {
            needs_own_line: is_here,
            ..Label::belongs_at(end_before(scene, edits.index), &missing)
        }),
        Some(_) if is_here => None,
        Some(span) if inserted.is_empty() => {
            Some(Label::new(span, "this seems to be spare".into()))
        }
        Some(span) => Some(Label::new(span, format!("{missing} may be meant here"))),
    };
}

/// The opener whose closer is among `inserted`, with that closer.
#[inline]
fn closed_opener(
    scene: &Scene<'_, '_>,
    nesting: &Nesting,
    edits: &Edits,
    inserted: &[Terminal],
) -> Option<(Span, Terminal)> {
    let marks = &scene.trail.marks;
    if !inserted.iter().any(|&it| scene.vocabulary.brackets.is_closer(it)) {
        return None;
    }
    let (span, closer) = if edits.index == marks.len() {
        let unclosed = scene.innermost(&scene.readings.first)?;
        (scene.likeliest(unclosed, nesting)?, unclosed.closer)
    } else {
        let (opener, _) = Nesting::new(&marks[..edits.index]).unclosed()?;
        (marks[opener.index].token.span, opener.closer)
    };
    // A misspelt closer is there, and only has to be spelt right.
    let is_misspelt = matches!(edits.moves[..], [Move::Delete(old), _] if !scene.vocabulary.is_literal(old.terminal));
    (inserted.contains(&closer) && span.start < span.end && !is_misspelt).then_some((span, closer))
}

/// If the token ran on to the start of another, nothing has said yet that it is not closed.
#[inline]
fn advise_on_token(description: &mut Description, words: &Words<'_>, edits: &Edits) {
    let (Some(&Move::Delete(Token { span, .. })), Some(text)) = (edits.moves.first(), words.text)
    else {
        return;
    };
    let Some(at) = text[span].iter().position(u8::is_ascii_punctuation) else { return };
    if description
        .opener
        .as_ref()
        .map_or(description.hint.is_none(), |it| it.place.span.start != span.start)
    {
        let opener = Span { start: span.start, end: span.start + at + 1 };
        let sign = quote_bytes(&text[span.start + at..opener.end]);
        description
            .say(format!("{sign} opens something that is not closed before the next {sign}"));
        description.set_opener(opener, &sign);
        description.help = Some(format!("close it with {sign}").into());
    }
}

/// The end of the token before the mark at `index`.
#[inline]
fn end_before(scene: &Scene<'_, '_>, index: usize) -> usize {
    let marks = &scene.trail.marks;
    if index == marks.len() {
        scene.last_end
    } else {
        marks[..index].last().map_or(0, |it| it.token.span.end)
    }
}

#[inline(never)]
fn inserted_by(moves: &[Move]) -> Vec<Terminal> {
    moves.iter().filter_map(Move::inserted).collect()
}

/// From the first token that is deleted to the last.
#[inline(never)]
fn deleted_by(moves: &[Move]) -> Option<Span> {
    let mut deleted = moves.iter().filter_map(Move::deleted);
    let first = deleted.next()?.span;
    Some(Span { end: deleted.next_back().map_or(first.end, |last| last.span.end), ..first })
}

struct Words<'a> {
    vocabulary: &'a Vocabulary,
    text: Option<&'a [u8]>,
}

impl Words<'_> {
    /// For example: ``replace `]` with `)`, then insert `;` after `x` ``. `name` stands for what is inserted.
    #[inline]
    fn help(&self, moves: &[Move], name: Option<&str>) -> Wording {
        let runs = || moves.chunk_by(|one, other| one.is_shift() == other.is_shift());
        let places = runs().filter(|run| !run[0].is_shift()).count();
        let (mut help, mut shifted, mut told) = (Wording::default(), None, 0);
        for run in runs() {
            if let Some(&Move::Shift(token)) = run.last() {
                shifted = Some(token);
                continue;
            }
            help.push(if told > 0 { ", then " } else { "" });
            if told + 1 == MAX_PLACES && places > MAX_PLACES {
                help.push(&format!("edit {} more places", places - told));
                break;
            }
            let (inserted, deleted) = (inserted_by(run), deleted_by(run));
            if let Some(span) = deleted {
                let terminals: Vec<_> =
                    run.iter().filter_map(Move::deleted).map(|it| it.terminal).collect();
                help.push(if inserted.is_empty() { "delete " } else { "replace " });
                help.append(&self.tokens(&terminals, span));
            }
            if !inserted.is_empty() {
                help.push(if deleted.is_none() { "insert " } else { " with " });
                help.push(&name.map_or_else(|| self.terminals(&inserted), String::from));
            }
            if let Some(token) = shifted {
                help.push(" after ");
                help.append(&self.tokens(&[token.terminal], token.span));
            }
            told += 1;
        }
        help
    }

    /// Tokens that stand side by side in the input.
    #[inline(never)]
    fn tokens(&self, terminals: &[Terminal], span: Span) -> Wording {
        let are_invalid = terminals.iter().all(|&it| it == Terminal::INVALID);
        match self.text.map(|text| &text[span]) {
            Some(text) if are_invalid || !text.trim_ascii().is_empty() => quote_bytes(text).into(),
            _ if are_invalid && terminals.len() > 1 => {
                Wording::standing_for("the invalid tokens", span)
            }
            _ => Wording::standing_for(&self.terminals(terminals), span),
        }
    }

    #[inline(never)]
    fn terminals(&self, terminals: &[Terminal]) -> String {
        let named = terminals.iter().take(MAX_NAMED).map(|&terminal| self.phrase(terminal));
        let named: Vec<_> = named.collect();
        // Names would run into each other: "a name a number".
        let named = named.join(if named.iter().all(|it| it.starts_with('`')) { " " } else { ", " });
        match terminals.len().saturating_sub(MAX_NAMED) {
            0 => named,
            more => format!("{named} and {more} more"),
        }
    }

    #[inline(never)]
    fn phrase(&self, terminal: Terminal) -> String {
        match self.vocabulary.phrase(terminal) {
            _ if terminal == Terminal::INVALID => "the invalid token".into(),
            literal if literal.starts_with('`') => quote(self.vocabulary.spelling(terminal)),
            name => name.into(),
        }
    }
}
