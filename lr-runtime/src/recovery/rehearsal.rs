//! Finds the next error before any action runs on the text that leads to it.
//!
//! A mistake often shows some tokens late, and actions cannot be undone. So a copy of the machine goes
//! first, with a sink that does nothing. The repair is planned where the copy fails. Then the machine
//! itself follows, but only as far as the first edit, and so each action runs once, on the repaired text.
//!
//! That parses the text twice. A long text is more likely made by a program, and to have no error at all,
//! so it is only rehearsed from its first error on.

use super::parse::{Ending, RecoveringParse};
use crate::diagnosis::Mark;
use crate::grammar::Grammar;
use crate::machine::{Machine, Progress, Stop};
use crate::scanner::Functions;
use crate::sink::{Silent, Sink};
use crate::source::{Checkpoint, Lexicon, Text, Token};

/// The longest text that is rehearsed from its start.
const MAX_LENGTH: usize = 128 * 1024;

impl<'input, K> RecoveringParse<Text<'input, K::Grammar>, K>
where
    K: Sink<Grammar: Functions<'input, K::Parser>>,
{
    /// Like [`Self::run`], with a rehearsal before each error if the grammar allows that.
    #[inline(always)]
    pub fn run_on_text(&mut self) -> bool {
        if const { K::Grammar::REHEARSES } { self.run_rehearsing() } else { self.run() }
    }

    /// The same for a sink without effects. It spares a valid text the rehearsal, since at an error it
    /// can start again with a `new` parse.
    #[cfg(feature = "tree")]
    #[inline(always)]
    pub fn run_or_start_again(&mut self, new: impl FnOnce() -> Self) -> bool {
        if K::Grammar::REHEARSES && self.is_short() {
            match self.run_to(usize::MAX) {
                Ok(_) => *self = new(),
                Err(ending) => return self.end(ending),
            }
        }
        self.run_on_text()
    }

    fn is_short(&self) -> bool {
        self.source.text().is_some_and(|text| text.len() <= MAX_LENGTH)
    }

    #[inline(never)]
    fn run_rehearsing(&mut self) -> bool {
        let mut rehearses =
            if self.is_short() { Ok(true) } else { self.pass_error().map(|()| true) };
        loop {
            rehearses = match rehearses {
                Ok(true) => self.rehearse_error(),
                Ok(false) => return self.run(),
                Err(ending) => return self.end(ending),
            };
        }
    }

    /// Gets past the next error, and tells whether another rehearsal is of use.
    fn rehearse_error(&mut self) -> Result<bool, Ending<K::Error>> {
        let Some(mut copy) = self.machine.copy() else { return self.pass_error().map(|()| true) };
        let Some(bad) = self.next_error(&mut copy) else { return Ok(false) };
        if self.record.covers(bad) {
            return self.pass_error().map(|()| true);
        }
        let examined = self.examine(Some(&mut copy), bad);

        // A function of the scanner may hear from the actions through a static. Then the error may be
        // none, so it only counts if the machine agrees. For the first error, which decides whether the
        // text is valid, even the scans that failed are made again.
        let Progress { checkpoint: Checkpoint { position: from, .. }, tokens, .. } =
            self.machine.progress;
        if self.errors.is_empty() {
            self.source.retry_scans(from..=bad.span.start);
        }
        let (is_confirmed, rejected) = match examined.plan.earlier_mark(&self.record.trail) {
            Some(index) => {
                let previous = self.record.trail.marks[..index].last();
                let rejected = self.run_to(previous.map_or(0, |it| it.token.after.position))?;
                (rejected.is_none() && self.settle_at_mark(index, tokens, bad)?, rejected)
            }
            None => {
                let rejected = self.run_to(bad.after.position + 1)?;
                (rejected == Some(bad), rejected)
            }
        };
        if is_confirmed {
            self.machine.progress.tokens = copy.progress.tokens;
            self.carry_out(examined)?;
        } else {
            self.record.forget_errors();
            self.source.retry_scans(from..=usize::MAX);
            rejected.map_or(Ok(()), |token| self.recover(token))?;
        }
        Ok(is_confirmed)
    }

    /// Runs `copy` to the next token that it cannot take, if there is one.
    #[inline(never)]
    fn next_error(&mut self, copy: &mut Machine<K::Grammar>) -> Option<Token> {
        let mut sink = Silent::new(self.sink.parser());
        match copy.run::<true, _>(&mut self.source, &mut sink) {
            Stop::Rejected(token) if !self.source.is_too_deep(token) => Some(token),
            _ => None,
        }
    }

    /// Gives the machine, which has paused, any marks that it lacks before the one at `index`. Empty
    /// tokens share a position, so there may be some. It had taken `tokens` when the rehearsal began.
    ///
    /// Tells whether the machine is on the trail, and the error at `bad` still lies ahead of it.
    fn settle_at_mark(
        &mut self,
        index: usize,
        tokens: usize,
        bad: Token,
    ) -> Result<bool, Ending<K::Error>> {
        let (trail, progress) = (&self.record.trail, self.machine.progress);
        let is_last_taken = |mark: &Mark| mark.token.after == progress.checkpoint;
        let next = match progress.tokens == tokens {
            true => Some(trail.first_editable()),
            false => trail.marks[..index].iter().rposition(is_last_taken).map(|last| last + 1),
        };
        let Some(next) = next else { return Ok(false) };
        if self.machine.copy().is_some_and(|mut copy| self.next_error(&mut copy) != Some(bad)) {
            return Ok(false);
        }
        self.machine.drop_readings_ahead();
        for index in next..index {
            self.feed(self.record.trail.marks[index].token)?;
        }
        Ok(true)
    }
}
