//! The loop of a recovering parse, and the carrying out of plans.
//!
//! It always ends: each plan deletes a token of the input, or lets the parser shift one or accept.

use super::blame::Watched;
use super::budget::{MAX_ERRORS, Reserve};
use super::input::{Cursor, Feed, Token};
use super::planner::{Configuration, Move, Planner, SHIFTS_TO_RECOVER};
use super::yacc::{self, Hopeless};
use super::{explain, search, skip};
use crate::driver::{Stop, advance};
use crate::error::Error;
use crate::expected::Expected;
use crate::parser::{Actions, Grammar};
use crate::span::Span;
use crate::stack::{Memory, NO_TOKEN, Stack, Top};
use crate::tables::{ERROR, INVALID};
use alloc::vec::Vec;

enum Ending {
    Accepted,
    GaveUp,
}

/// What is shifted.
#[derive(Clone, Copy)]
enum Symbol {
    Read(Token),
    Inserted(usize),
    /// `error`, and what it stands for.
    Error(Span),
}

struct Parse<'a, P, E, A, I> {
    parser: &'a mut P,
    values: Watched<A>,
    stack: Stack<'a>,
    input: I,
    cursor: Cursor,
    /// The end of the last token that was shifted.
    last_end: usize,
    /// The end of the last token that was dropped.
    dropped_end: usize,
    errors: Vec<Error<E>>,
    /// How many errors were not reported, since they came too soon after an `error`.
    unreported: usize,
    /// How many more tokens are too soon.
    quiet_for: usize,
    /// Whether a mode may have changed behind the parser's back: by a token that an `error`
    /// alternative dropped, or by skipped text, such as a comment that the input ends in.
    is_adrift: bool,
    reserve: Reserve,
    hopeless: Hopeless,
}

/// Returns the value stacks, if the input was accepted, and the errors.
#[inline(never)]
pub(super) fn run<'input, P, E, A: Actions<'input, P, E>>(
    parser: &mut P,
    input: impl Feed<'input, P, E, A>,
    start: usize,
) -> (Option<A>, Vec<Error<E>>) {
    let mut memory = Memory::default();
    let mut parse = Parse {
        parser,
        values: Watched::new(),
        stack: Stack::new(&mut memory, Top::start(start)),
        cursor: input.start(),
        input,
        last_end: 0,
        dropped_end: 0,
        errors: Vec::new(),
        unreported: 0,
        quiet_for: 0,
        is_adrift: false,
        reserve: Reserve::FULL,
        hopeless: Hopeless::default(),
    };
    loop {
        match parse.step() {
            Ok(()) => {}
            Err(Ending::Accepted) => return (Some(parse.values.values), parse.errors),
            Err(Ending::GaveUp) => return (None, parse.errors),
        }
    }
}

impl<'input, P, E, A: Actions<'input, P, E>, I: Feed<'input, P, E, A>> Parse<'_, P, E, A, I> {
    fn step(&mut self) -> Result<(), Ending> {
        let takes = |terminal| self.stack.trial().takes(A::Grammar::TABLES, terminal);
        let token = self.input.read(self.cursor, &mut { takes });
        if takes(token.terminal) {
            self.reserve.earn();
            self.quiet_for = self.quiet_for.saturating_sub(1);
            self.shift(Symbol::Read(token))
        } else if self.input.is_too_deep(token) {
            self.errors.push(Error::too_deep(token.span, A::Grammar::MAX_DEPTH));
            Err(Ending::GaveUp)
        } else {
            self.is_adrift |= token.before != self.cursor;
            self.cursor = token.before;
            self.recover(token)
        }
    }

    #[cold]
    fn recover(&mut self, token: Token) -> Result<(), Ending> {
        let (tables, vocabulary) = (A::Grammar::TABLES, A::Grammar::VOCABULARY);
        let scannable = |terminal| self.input.is_scannable(token.before, terminal);
        let expected = Expected::new::<A::Grammar>(self.stack.trial(), &scannable);
        let error = self.input.reject(token, self.last_end.max(self.dropped_end), expected);
        self.report(error)?;

        let mut planner = Planner::new(tables, vocabulary, &mut self.input, self.reserve.budget());
        if let Some(plan) = yacc::plan(&mut planner, &self.stack, self.cursor, &mut self.hopeless) {
            // As in yacc, where it is the lexer that reports a bad character.
            if self.quiet_for > 0 && token.terminal != INVALID {
                self.errors.pop();
                self.unreported += 1;
            }
            return self.use_error_alternative(plan);
        }
        let start = Configuration { trial: self.stack.trial(), cursor: self.cursor };
        let cheapest = search::cheapest(&mut planner, &start);
        self.reserve.pay(planner.budget);
        let moves = cheapest
            .or_else(|| skip::skip(&mut planner, &start, self.is_adrift))
            .ok_or(Ending::GaveUp)?;
        if let Some(error) = self.errors.last_mut() {
            let words = explain::words(&moves, vocabulary, self.input.source());
            error.set_repair(explain::edits(&moves, vocabulary, self.last_end), words);
        }
        self.repair(&moves)
    }

    fn report(&mut self, error: Error<E>) -> Result<(), Ending> {
        self.errors.push(error);
        if self.errors.len() + self.unreported < MAX_ERRORS { Ok(()) } else { Err(Ending::GaveUp) }
    }

    fn use_error_alternative(
        &mut self,
        yacc::Plan { pops, skipped }: yacc::Plan,
    ) -> Result<(), Ending> {
        let popped = self.stack.symbols().span(pops, pops);
        let mut span = if popped.start < popped.end { popped } else { self.no_text() };
        for token in skipped {
            span = Span { start: span.start.min(token.span.start), end: token.span.end };
            self.drop_token(token)?;
            self.cursor = token.after;
        }
        for _ in 0..pops {
            self.values.discard(self.stack.top.state);
            self.stack.pop();
        }
        self.values.forget_above(self.stack.top.depth);
        self.quiet_for = SHIFTS_TO_RECOVER;
        self.is_adrift = true;
        self.shift(Symbol::Error(span))
    }

    fn repair(&mut self, moves: &[Move]) -> Result<(), Ending> {
        self.quiet_for = 0;
        for &step in moves {
            match step {
                Move::Insert { terminal, after } => {
                    self.cursor = after;
                    self.shift(Symbol::Inserted(terminal))?;
                }
                Move::Delete(token) => {
                    self.cursor = token.after_deleting();
                    self.drop_token(token)?;
                }
                Move::Shift(token) => self.shift(Symbol::Read(token))?,
            }
        }
        Ok(())
    }

    /// An error of the user's lexer is reported even if it is among the tokens that are dropped.
    fn drop_token(&mut self, token: Token) -> Result<(), Ending> {
        self.dropped_end = token.span.end;
        let expected = || Expected::new::<A::Grammar>(self.stack.trial(), &|_| true);
        self.input.drop_token(&expected).map_or(Ok(()), |error| self.report(error))
    }

    /// The slot of what has no text. It does not stretch the span of a rule that starts with it.
    fn no_text(&self) -> Span {
        Span { start: NO_TOKEN, end: self.last_end }
    }

    /// Hands the driver a symbol that a trial has taken. This is its only copy in recovery.
    #[inline(never)]
    fn shift(&mut self, symbol: Symbol) -> Result<(), Ending> {
        let (terminal, span) = match symbol {
            Symbol::Read(token) => (token.terminal, token.span),
            Symbol::Inserted(terminal) => (terminal, self.no_text()),
            Symbol::Error(span) => (ERROR, span),
        };
        if let Symbol::Read(token) = symbol {
            self.cursor = token.after;
        }
        self.last_end = span.end;
        let Self { parser, values, stack, input, .. } = self;
        let text = input.text();
        let keep = |values: &mut Watched<A>, parser: &mut P| {
            values.note_push(matches!(symbol, Symbol::Inserted(_)));
            let Symbol::Read(token) = symbol else { return Ok(()) };
            values.reduced_made_up = false;
            input.keep(token, &mut values.values, parser)
        };
        let error = match advance(*parser, values, stack, text, terminal, span, keep) {
            Ok(()) => return Ok(()),
            Err(Stop::Accepted) => return Err(Ending::Accepted),
            Err(Stop::Rejected) => unreachable!("the driver and a trial disagree"),
            Err(Stop::Failed(_)) if self.values.reduced_made_up => return Err(Ending::GaveUp),
            Err(Stop::Failed(failure)) => Error::custom(failure.error, failure.span),
            Err(Stop::TooDeep) => {
                let span = Span { start: span.start.min(span.end), ..span };
                Error::too_deep(span, A::Grammar::MAX_DEPTH)
            }
        };
        self.errors.push(error);
        Err(Ending::GaveUp)
    }
}
