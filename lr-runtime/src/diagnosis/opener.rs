//! Finds the bracket that an error leaves unclosed.
//!
//! Some bracket is open at most errors, and is mostly not to blame. It is named only if the bad token
//! suggests that its closer is missing, and the rest of the text does not hold that closer.

use super::Scene;
use super::nesting::Nesting;
use super::trail::indent;
use crate::error::{Description, Label};
use crate::grammar::Role;
use crate::machine::Trial;
use crate::span::Span;
use crate::tables::Terminal;
use alloc::vec::Vec;

#[derive(Clone, Copy)]
pub(crate) struct Unclosed {
    /// `None` if it was read under a fork.
    pub span: Option<Span>,
    pub closer: Terminal,
    /// How many openers on the stack wait for that closer.
    waiting: usize,
}

impl Scene<'_, '_> {
    /// Names the opener, if one is likely to lack its closer.
    pub fn blame_opener(&mut self, description: &mut Description) -> Option<()> {
        let unclosed = self.innermost(&self.readings.first)?;
        let (bad, closer) = (self.bad, unclosed.closer);
        let mut closed = self.readings.clone();
        let is_expected = closed.take(self.simulator, closer);
        let would_mend = is_expected && closed.take(self.simulator, bad.terminal);
        let is_ending = bad.terminal == Terminal::END;
        let is_other_closer =
            self.vocabulary.brackets.is_closer(bad.terminal) && bad.terminal != closer;

        let nesting = Nesting::new(&self.trail.marks);
        let text = self.input.text();
        let starts_line = text.is_some_and(|text| indent(text, bad).is_some());
        let has_text = text.is_some();
        let is_on_earlier_line = nesting.unclosed().is_some_and(|(innermost, _)| {
            let inside = &self.trail.marks[innermost.index + 1..];
            starts_line || inside.iter().any(|mark| mark.indent.is_some())
        });
        let is_suggested = would_mend || is_other_closer && is_expected;
        let is_likely = match has_text.then(|| self.is_closed_later(unclosed)).flatten() {
            Some(is_closed) => !is_closed && (is_expected || is_other_closer || is_on_earlier_line),
            None => is_suggested,
        };
        if !is_ending && !is_likely {
            return None;
        }
        let span = self.likeliest(unclosed, &nesting)?;
        let phrase = self.vocabulary.phrase(closer);
        description.set_opener(span, phrase);
        let end = match nesting.unclosed().and_then(|it| it.1.end_by_indentation(&self.trail.marks))
        {
            Some(index) => Some(self.trail.marks[index - 1].token.span.end),
            None => would_mend.then_some(self.last_end),
        };
        description.hint = end.map(|end| Label::belongs_at(end, phrase));
        Some(())
    }

    /// Of `unclosed` and the openers that it seems to hold, the one that lacks its closer.
    pub fn likeliest(&self, unclosed: Unclosed, nesting: &Nesting) -> Option<Span> {
        let span = |index: usize| self.trail.marks[index].token.span;
        let refined = nesting.unclosed().filter(|(innermost, _)| {
            innermost.closer == unclosed.closer
                && unclosed.span.is_none_or(|it| it == span(innermost.index))
        });
        // An opener that recovery inserted has no text.
        refined.map(|it| span(it.1.index)).or(unclosed.span).filter(|it| it.start < it.end)
    }

    pub fn innermost(&self, trial: &Trial<'_>) -> Option<Unclosed> {
        let (mut closers, mut found) = (Vec::new(), None::<Unclosed>);
        for depth in (1..=trial.depth()).rev().take(self.reach) {
            match self.vocabulary.brackets.role(trial.state_at(depth)) {
                Some(Role::Closes(closer)) => closers.push(closer),
                Some(Role::Opens(closer)) => match closers.iter().rposition(|&it| it == closer) {
                    Some(index) => closers.truncate(index),
                    None => {
                        let slot = trial.real().get(depth - 1);
                        let span = slot.map(|slot| Span { start: slot.start, end: slot.end });
                        let found = found.get_or_insert(Unclosed { span, closer, waiting: 0 });
                        found.waiting += usize::from(found.closer == closer);
                    }
                },
                None => {}
            }
        }
        found
    }

    /// Whether the rest of the text has a closer for each opener that waits for one. `None` if the
    /// text is too long to tell.
    fn is_closed_later(&mut self, Unclosed { closer, waiting, .. }: Unclosed) -> Option<bool> {
        let is_word = self.vocabulary.spelling(closer).starts_with(char::is_alphabetic);
        let (mut open, mut checkpoint, mut last_opener) = (waiting, self.bad.before, None);
        for _ in 0..self.reach {
            let token = self.input.read(checkpoint, &mut |_| false);
            let text = self.input.text().unwrap_or_default();
            last_opener.take_if(|_| indent(text, token).is_some());
            if token.terminal == Terminal::END {
                return Some(false);
            } else if token.terminal == closer {
                (open, last_opener) = (open - 1, None);
                if open == 0 {
                    return Some(true);
                }
            } else if self.vocabulary.brackets.pair(token.terminal, closer) {
                // In `while x do`, either word may be an opener elsewhere, but they share one closer.
                let is_second =
                    last_opener.replace(token.terminal).is_some_and(|it| it != token.terminal);
                open += usize::from(!(is_word && is_second));
            }
            checkpoint = token.after;
        }
        None
    }
}
