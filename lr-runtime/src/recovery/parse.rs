//! A recovering parse: runs the machine, and at each error plans a way on and carries it out.
//!
//! It always ends: each plan deletes a token of the input, or lets the parser shift one or accept.

use super::choose::Choice;
use super::plan::{Failure, Plan, Record};
use super::planner::{Move, SHIFTS_TO_RECOVER};
use super::take_back::Parsed;
use super::yacc;
use crate::error::{Error, MAX_ERRORS};
use crate::grammar::Grammar;
use crate::machine::{Flag, Machine, Readings, Stop};
use crate::sink::{Sink, out_of_step};
use crate::source::{Checkpoint, LexFailure, Reader, Source, Token};
use crate::span::Span;
use crate::tables::{Target, Terminal};
use alloc::vec::Vec;

/// Why the parse does not go on.
pub(super) enum Ending<E> {
    Stopped(Stop<E>),
    /// No plan leads to the end of the input.
    Unrepairable,
    TooManyErrors,
    /// As in LALRPOP, which does not recover from one.
    InvalidToken,
}

impl<E> From<Stop<E>> for Ending<E> {
    fn from(stop: Stop<E>) -> Self {
        Self::Stopped(stop)
    }
}

/// An error, and the plan to get past it.
pub(super) struct Examined<E> {
    bad: Token,
    /// `None` if it is only a consequence of the last one.
    error: Option<Error<E>>,
    pub plan: Plan,
}

pub(crate) struct RecoveringParse<S, K: Sink> {
    pub machine: Machine<K::Grammar>,
    pub source: S,
    pub sink: K,
    pub errors: Vec<Error<K::Error>>,
    /// The end of the last token that was deleted or skipped.
    dropped_end: usize,
    /// How many errors were not reported, since they came too soon after an `error`, or followed from
    /// an earlier one.
    unreported: usize,
    /// An error is too soon until the machine has taken this many tokens.
    quiet_until: usize,
    pub(super) record: Record,
}

impl<S: Source<K>, K: Sink> RecoveringParse<S, K> {
    #[inline(always)]
    pub fn new(grammar: K::Grammar, start: Target, source: S, sink: K) -> Self {
        Self {
            machine: Machine::new(grammar, start, source.start()),
            source,
            sink,
            errors: Vec::new(),
            dropped_end: 0,
            unreported: 0,
            quiet_until: 0,
            record: Record::new(),
        }
    }

    /// Tells whether the input, as repaired, was accepted.
    #[inline(never)]
    pub fn run(&mut self) -> bool {
        loop {
            if let Err(ending) = self.pass_error() {
                return self.end(ending);
            }
        }
    }

    /// Parses on to the next error, and recovers from it.
    pub(super) fn pass_error(&mut self) -> Result<(), Ending<K::Error>> {
        let token = self.run_to(usize::MAX)?.unwrap_or_else(|| out_of_step());
        self.recover(token)
    }

    /// Parses on to a token that cannot be taken. Returns `None` if it first gets to `position`.
    #[inline(never)]
    pub(super) fn run_to(&mut self, position: usize) -> Result<Option<Token>, Ending<K::Error>> {
        self.machine.pause = position;
        match self.machine.run::<true, K>(&mut self.source, &mut self.sink) {
            Stop::Rejected(token) if !self.source.is_too_deep(token) => Ok(Some(token)),
            Stop::Pending => Ok(None),
            stop => Err(stop.into()),
        }
    }

    #[inline(never)]
    pub(super) fn end(&mut self, ending: Ending<K::Error>) -> bool {
        match ending {
            Ending::Stopped(Stop::Accepted) => return true,
            // An action that fails on a made-up token says nothing about the input: `1 /` is no
            // division by zero.
            Ending::Unrepairable | Ending::Stopped(Stop::Failed { holds_insertion: true, .. }) => {
                while let Some(failure) = self.source.next_failure()
                    && self.report_failure(failure).is_ok()
                {}
            }
            Ending::Stopped(stop) => {
                self.errors
                    .extend(self.machine.check(stop, &mut self.source, self.sink.parser()).err());
            }
            Ending::TooManyErrors | Ending::InvalidToken => {}
        }
        false
    }

    #[cold]
    pub(super) fn recover(&mut self, bad: Token) -> Result<(), Ending<K::Error>> {
        let examined = self.examine(None, bad);
        self.carry_out(examined)
    }

    /// Describes the error at `bad`, and makes a plan. It is the machine that has met the error, unless
    /// its `copy` has in a rehearsal.
    #[cold]
    pub(super) fn examine(
        &mut self,
        copy: Option<&mut Machine<K::Grammar>>,
        bad: Token,
    ) -> Examined<K::Error> {
        let is_rehearsal = copy.is_some();
        let machine = copy.unwrap_or(&mut self.machine);
        let (grammar, progress) = (machine.grammar, machine.progress);
        self.record.has_stray_modes |= bad.before != progress.checkpoint;
        let expected = machine.expected(bad.before, &self.source);
        let mut error = (!self.record.covers(bad)).then(|| {
            self.source.reject(bad, progress.last_end.max(self.dropped_end), expected.clone())
        });

        let fork = machine.fork_start();
        let mut stack = machine.stack();
        let unchanged = stack.raise(Flag::ErrorStates);
        self.record.findings.update(grammar.tables(), stack.slots(), unchanged);
        let (stack, trials, simulator) = machine.trials();
        let failure = Failure {
            bad,
            last_end: progress.last_end,
            dropped_end: self.dropped_end,
            tokens: progress.tokens,
            expected: &expected,
            trials: &trials,
            parsed: Parsed {
                stack,
                fork,
                may_drop_values: K::Grammar::SCANNER_HEARS_ACTIONS,
                is_rehearsal,
            },
            repairs: K::Grammar::REPAIRS && self.errors.len() + self.unreported + 1 < MAX_ERRORS,
            is_like_lalrpop: K::Grammar::RECOVERS_LIKE_LALRPOP,
        };
        self.source.recall_to(bad.span.start);
        let input = &mut Reader::<_, K> { source: &mut self.source, parser: self.sink.parser() };
        let described = error.as_mut().or(self.errors.last_mut()).unwrap_or_else(|| out_of_step());
        let plan = self.record.plan(failure, simulator, input, described.description());
        self.source.recall_to(0);
        if is_rehearsal {
            self.record.findings.forget_stack();
        }
        Examined { bad, error, plan }
    }

    /// Reports an error, and follows its plan. The machine is at the bad token, or after a rehearsal at
    /// the first token that is edited.
    #[cold]
    pub(super) fn carry_out(
        &mut self,
        Examined { bad, error, plan }: Examined<K::Error>,
    ) -> Result<(), Ending<K::Error>> {
        let is_reported = error.is_some();
        self.unreported += usize::from(!is_reported);
        error.map_or(self.check_room(), |error| self.report(error))?;
        if plan.earlier_mark(&self.record.trail).is_none() {
            self.machine.progress.checkpoint = bad.before;
        }
        match plan {
            Plan::ErrorAlternative(plan) => {
                // As in yacc, where it is the lexer that reports a bad character.
                let is_too_soon = self.machine.progress.tokens < self.quiet_until
                    && bad.terminal != Terminal::INVALID;
                if is_too_soon && is_reported && !K::Grammar::RECOVERS_LIKE_LALRPOP {
                    self.errors.pop();
                    self.unreported += 1;
                }
                self.machine.choose(plan.reading, &mut self.source, &mut self.sink)?;
                self.record.trail.marks.clear();
                self.use_error_alternative(plan)?;
            }
            Plan::Repair(choice) => self.repair(&choice)?,
            Plan::Skip(tokens) => {
                tokens.into_iter().try_for_each(|it| self.delete(it, it.after))?
            }
            Plan::GiveUp
                if K::Grammar::RECOVERS_LIKE_LALRPOP && bad.terminal == Terminal::INVALID =>
            {
                return Err(Ending::InvalidToken);
            }
            Plan::GiveUp => return Err(Ending::Unrepairable),
        }
        let checkpoint = self.machine.progress.checkpoint;
        let trials = self.machine.trials().1.into_iter();
        if let Some(readings) = Readings::of(trials).filter(|_| self.source.text().is_some()) {
            self.record.trail.resume(&readings, checkpoint);
        }
        Ok(())
    }

    fn report(&mut self, mut error: Error<K::Error>) -> Result<(), Ending<K::Error>> {
        error.add_remarks(K::remarks);
        self.errors.push(error);
        self.check_room()
    }

    fn check_room(&self) -> Result<(), Ending<K::Error>> {
        let has_room = self.errors.len() + self.unreported < MAX_ERRORS;
        if has_room { Ok(()) } else { Err(Ending::TooManyErrors) }
    }

    /// Reports an error of the user's lexer that the parser never tried to take.
    fn report_failure(&mut self, failure: LexFailure<K::Error>) -> Result<(), Ending<K::Error>> {
        let expected = self.machine.expected(self.machine.progress.checkpoint, &self.source);
        self.report(failure.into_error(expected))
    }

    fn use_error_alternative(&mut self, plan: yacc::Plan) -> Result<(), Ending<K::Error>> {
        let popped = self.machine.stack().symbols().span(plan.pops, plan.pops);
        let mut span = match plan.gap_end {
            _ if popped.start < popped.end => popped,
            Some(end) if popped.end < end => Span { start: popped.end, end },
            _ => self.no_text(),
        };
        for token in plan.skipped {
            span = Span { start: span.start.min(token.span.start), end: token.span.end };
            self.delete(token, token.after)?;
        }
        for _ in 0..plan.pops {
            self.machine.pop(&mut self.sink);
        }
        self.record.has_stray_modes = true;
        self.feed(self.made_up(Terminal::ERROR, span, self.machine.progress.checkpoint))?;
        self.quiet_until = self.machine.progress.tokens + SHIFTS_TO_RECOVER;
        Ok(())
    }

    fn repair(
        &mut self,
        Choice { repair, take_back, .. }: &Choice,
    ) -> Result<(), Ending<K::Error>> {
        self.quiet_until = 0;
        if let Some(back) = take_back {
            let marks = &self.record.trail.marks;
            let last_end = marks[..back.index].last().map_or(0, |mark| mark.token.span.end);
            self.machine.take_back(back.depth, marks[back.index].token, last_end, &mut self.sink);
            for index in back.index..repair.index {
                self.feed(self.record.trail.marks[index].token)?;
            }
        }
        self.record.trail.marks.truncate(repair.index);
        for &step in &repair.moves {
            let token = match step {
                Move::Insert { terminal, after } => self.made_up(terminal, self.no_text(), after),
                Move::Shift(token) => token,
                Move::Delete(token) => {
                    self.delete(token, token.after_deleting())?;
                    continue;
                }
            };
            self.feed(token)?;
            if let Some(text) = self.source.text() {
                let brackets = &self.machine.grammar.vocabulary().brackets;
                self.record.trail.note(token, self.machine.stack().top.state, brackets, text);
            }
        }
        Ok(())
    }

    /// Drops `token`, and goes on reading at `after`.
    fn delete(&mut self, token: Token, after: Checkpoint) -> Result<(), Ending<K::Error>> {
        (self.dropped_end, self.machine.progress.checkpoint) = (token.span.end, after);
        self.sink.delete(token);
        self.source.delete(token).map_or(Ok(()), |failure| self.report_failure(failure))
    }

    /// A symbol that is not in the input, after which reading goes on at `after`.
    fn made_up(&self, terminal: Terminal, span: Span, after: Checkpoint) -> Token {
        Token { terminal, span, before: self.machine.progress.checkpoint, after }
    }

    pub(super) fn feed(&mut self, token: Token) -> Result<(), Ending<K::Error>> {
        Ok(self.machine.feed(token, &mut self.source, &mut self.sink)?)
    }

    /// The span of what has no text. It does not stretch the span of a rule that starts with it.
    fn no_text(&self) -> Span {
        Span { start: Span::NO_TOKEN, end: self.machine.progress.last_end }
    }
}
