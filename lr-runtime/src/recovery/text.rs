//! A text as recovery's input. Nothing is buffered: each path of a search scans for itself, since
//! an edit can change the mode, or whether a soft token is taken.

use super::budget::MAX_ERRORS;
use super::input::{Cursor, Feed, Input, Token};
use crate::error::Error;
use crate::expected::Expected;
use crate::parser::{Failure, Grammar, Text};
use crate::scanner::{Lexeme, MAIN_MODE, Memo, ModeChange, SKIPPED, Scanner};
use crate::span::Span;
use crate::tables::INVALID;
use crate::text::{first_position, found, mode_change};
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec;
use alloc::vec::Vec;
use core::marker::PhantomData;

pub(super) struct TextInput<'input, G> {
    text: &'input str,
    memo: Memo,
    modes: ModeStacks,
    /// Where the openers start whose `#[scan]` function failed.
    failed_openers: BTreeSet<usize>,
    grammar: PhantomData<G>,
}

impl<'input, G: Grammar + Scanner> TextInput<'input, G> {
    pub fn new(text: &'input str) -> Self {
        let (memo, modes, failed_openers) = (Memo::default(), ModeStacks::new(), BTreeSet::new());
        Self { text, memo, modes, failed_openers, grammar: PhantomData }
    }

    fn mode_change(&self, cursor: Cursor, terminal: usize) -> Option<ModeChange> {
        let ModeStack { top, depth, .. } = self.modes.stacks[cursor.modes];
        mode_change::<G>(top, depth > 0, terminal)
    }

    fn scan(&mut self, cursor: Cursor, can_shift: &mut dyn FnMut(usize) -> bool) -> Lexeme {
        let mode = self.modes.stacks[cursor.modes].top;
        let glance = G::glance(self.text, cursor.position, mode);
        let mut lexeme = G::scan(self.text, glance, mode, &mut self.memo, can_shift);
        if let Some(start) = self.memo.failed_opener.take() {
            self.failed_openers.insert(start);
            // Each may have read the whole text, so to go on for ever would take quadratic time.
            if self.failed_openers.len() > MAX_ERRORS {
                lexeme.span.end = self.text.len();
            }
        }
        lexeme
    }
}

impl<G: Grammar + Scanner> Input for TextInput<'_, G> {
    fn read(&mut self, mut before: Cursor, can_shift: &mut dyn FnMut(usize) -> bool) -> Token {
        loop {
            let Lexeme { terminal, span, change } = self.scan(before, can_shift);
            let (terminal, modes) = match self.modes.apply(before.modes, change) {
                Some(modes) if self.modes.stacks[modes].depth > G::MAX_DEPTH => (INVALID, modes),
                Some(modes) => (terminal, modes),
                None => (INVALID, before.modes),
            };
            let after = Cursor { position: span.end, modes };
            if terminal != SKIPPED {
                return Token { terminal, span, before, after };
            }
            before = after;
        }
    }

    fn is_scannable(&self, cursor: Cursor, terminal: usize) -> bool {
        self.mode_change(cursor, terminal).is_some()
    }

    fn is_insertable(&self, terminal: usize) -> bool {
        G::shortest_text(terminal).is_some()
    }

    fn after_inserting(&mut self, cursor: Cursor, terminal: usize) -> Cursor {
        let change = self.mode_change(cursor, terminal);
        let modes = change.and_then(|change| self.modes.apply(cursor.modes, change));
        Cursor { modes: modes.unwrap_or(cursor.modes), ..cursor }
    }

    fn source(&self) -> Option<&str> {
        Some(self.text)
    }
}

impl<'input, G: Grammar + Scanner, P, A, E> Feed<'input, P, E, A> for TextInput<'input, G> {
    fn start(&self) -> Cursor {
        Cursor { position: first_position(self.text), modes: 0 }
    }

    fn text(&self) -> impl Text<'input> + use<'input, G, P, A, E> {
        Repaired { text: self.text, shortest_text: G::shortest_text }
    }

    fn is_too_deep(&self, token: Token) -> bool {
        self.modes.stacks[token.after.modes].depth > G::MAX_DEPTH
    }

    fn reject(&mut self, token: Token, last_end: usize, expected: Expected) -> Error<E> {
        let Token { terminal, span, .. } = token;
        let failed_opener = self.failed_openers.get(&span.start).copied();
        let found = found::<G>(self.text, terminal, span, failed_opener);
        Error::unexpected(terminal, span, last_end, Some(found), expected)
    }

    fn keep(&mut self, _: Token, _: &mut A, _: &mut P) -> Result<(), Failure<E>> {
        Ok(())
    }

    fn drop_token(&mut self, _: &dyn Fn() -> Expected) -> Option<Error<E>> {
        None
    }
}

/// A text with inserted tokens. No scanned token is empty, so the span tells them.
#[derive(Clone, Copy)]
struct Repaired<'input> {
    text: &'input str,
    shortest_text: fn(usize) -> Option<&'static str>,
}

impl<'input> Text<'input> for Repaired<'input> {
    fn token(self, span: Span, terminal: usize) -> &'input str {
        if span.start < span.end {
            &self.text[span]
        } else {
            (self.shortest_text)(terminal).unwrap_or_default()
        }
    }
}

/// Every stack of modes that was met, by its number. The empty one is 0.
struct ModeStacks {
    stacks: Vec<ModeStack>,
    /// By what is below, and the top.
    numbers: BTreeMap<(usize, usize), usize>,
}

#[derive(Clone, Copy)]
struct ModeStack {
    top: usize,
    below: Option<usize>,
    depth: usize,
}

impl ModeStacks {
    #[inline]
    fn new() -> Self {
        let empty = ModeStack { top: MAIN_MODE, below: None, depth: 0 };
        Self { stacks: vec![empty], numbers: BTreeMap::new() }
    }

    /// The stack after `change`, or `None` if there is nothing to pop.
    #[inline]
    fn apply(&mut self, number: usize, change: ModeChange) -> Option<usize> {
        let ModeStack { below, depth, .. } = self.stacks[number];
        match change {
            ModeChange::Stay => Some(number),
            ModeChange::Pop => below,
            ModeChange::Push(top) => {
                Some(*self.numbers.entry((number, top)).or_insert_with(|| {
                    self.stacks.push(ModeStack { top, below: Some(number), depth: depth + 1 });
                    self.stacks.len() - 1
                }))
            }
        }
    }
}
