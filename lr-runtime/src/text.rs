//! Parses a text with the generated scanner.

use crate::driver::advance;
use crate::error::{Error, Found};
use crate::expected::Expected;
use crate::parser::{Actions, Grammar};
use crate::scanner::{Lexeme, MAIN_MODE, Memo, ModeChange, SKIPPED, Scanner};
use crate::span::Span;
use crate::stack::{Memory, Stack, Top};
use crate::tables::{FIRST_TOKEN, INVALID};
use alloc::vec::Vec;

/// Parses `text` from the state `start`. `take` picks the result from the value stacks.
#[inline]
pub fn parse_text<'input, P, E, A: Actions<'input, P, E, Grammar: Scanner>, T>(
    parser: &mut P,
    text: &'input str,
    start: usize,
    take: fn(&mut A) -> T,
) -> Result<T, Error<E>> {
    match run(parser, text, start) {
        Ok(mut values) => Ok(take(&mut values)),
        Err(error) => Err(error.located_in(text)),
    }
}

/// Where scanning starts: after a byte-order mark, if there is one.
#[inline]
pub(crate) fn first_position(text: &str) -> usize {
    const MARK: &str = "\u{feff}";
    if text.starts_with(MARK) { MARK.len() } else { 0 }
}

/// Never inlined, so that all entry points share it.
#[inline(never)]
fn run<'input, P, E, A: Actions<'input, P, E, Grammar: Scanner>>(
    parser: &mut P,
    text: &'input str,
    start: usize,
) -> Result<A, Error<E>> {
    let mut values = A::new();
    let mut memory = Memory::default();
    let mut stack = Stack::new(&mut memory, Top::start(start));
    let mut memo = Memo::default();
    let mut modes = Vec::new();
    let mut glance = A::Grammar::glance(text, first_position(text), MAIN_MODE);
    let mut last_end = 0;
    loop {
        let mode = modes.last().copied().unwrap_or(MAIN_MODE);
        let can_shift = |terminal| stack.trial().takes(A::Grammar::TABLES, terminal);
        let Lexeme { mut terminal, span, change } =
            A::Grammar::scan(text, glance, mode, &mut memo, can_shift);
        let change = if A::Grammar::HAS_MODES { change } else { ModeChange::Stay };
        if A::Grammar::HAS_MODES {
            match change {
                ModeChange::Stay => {}
                ModeChange::Push(_) if modes.len() >= A::Grammar::MAX_DEPTH => {
                    return Err(Error::too_deep(span, A::Grammar::MAX_DEPTH));
                }
                ModeChange::Push(next) => modes.push(next),
                ModeChange::Pop if modes.is_empty() => terminal = INVALID,
                ModeChange::Pop => modes.truncate(modes.len() - 1),
            }
        }
        glance = A::Grammar::glance(text, span.end, modes.last().copied().unwrap_or(MAIN_MODE));
        if A::Grammar::HAS_MODES && terminal == SKIPPED {
            continue;
        }
        if let Err(stop) =
            advance(parser, &mut values, &mut stack, text, terminal, span, |_, _| Ok(()))
        {
            stop.outcome::<A::Grammar>(span, move || {
                stack.rewind();
                // The bad token has already changed the mode.
                let can_pop = match change {
                    ModeChange::Stay => !modes.is_empty(),
                    ModeChange::Push(_) => modes.len() > 1,
                    ModeChange::Pop => terminal != INVALID,
                };
                let scannable = |it| mode_change::<A::Grammar>(mode, can_pop, it).is_some();
                let expected = Expected::new::<A::Grammar>(stack.trial(), &scannable);
                let found = found::<A::Grammar>(text, terminal, span, memo.failed_opener);
                Error::unexpected(terminal, span, last_end, Some(found), expected)
            })?;
            return Ok(values);
        }
        last_end = span.end;
    }
}

/// What `terminal` does to the mode, or `None` if it cannot be read here.
pub(crate) fn mode_change<S: Scanner>(
    mode: usize,
    can_pop: bool,
    terminal: usize,
) -> Option<ModeChange> {
    S::mode_change(mode, terminal).filter(|&change| can_pop || change != ModeChange::Pop)
}

/// What a message says of the bad token at `span`.
#[cold]
pub(crate) fn found<G: Grammar + Scanner>(
    text: &str,
    terminal: usize,
    span: Span,
    failed_opener: Option<usize>,
) -> Found<'_> {
    let text = &text[span];
    let opens = |terminal| {
        G::shortest_text(terminal).is_some_and(|it| it.len() > 1 && it.starts_with(text))
    };
    let is_open_quote =
        || matches!(text, "\"" | "'" | "`") && (FIRST_TOKEN..G::TABLES.terminals).any(opens);
    let is_unclosed = terminal == INVALID && (failed_opener == Some(span.start) || is_open_quote());
    Found { text, is_unclosed }
}
