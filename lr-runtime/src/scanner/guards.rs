//! Remembers what the `#[when]` functions have said, where they share the struct with the actions.
//!
//! At an error the text is read again, and by then the struct has changed: a name that was being declared
//! is a type. So the answers of the first reading are given again.

use super::Judge;
use crate::source::Probe;
use crate::span::Span;
use crate::tables::Terminal;
use alloc::vec::Vec;

#[derive(Debug, Default)]
pub(crate) struct Guards {
    /// The start and the rule of each match that was agreed to, in the order of the starts.
    agreed: Vec<(usize, usize)>,
    /// Before this offset, no function is asked again.
    pub recalled_to: usize,
}

impl Guards {
    /// What was said of the match of `rule` at `start`, if that is to be said again.
    #[inline]
    fn recall(&self, start: usize, rule: usize) -> Option<bool> {
        (start < self.recalled_to).then(|| {
            let from = self.agreed.partition_point(|it| it.0 < start);
            self.agreed[from..].iter().take_while(|it| it.0 == start).any(|it| it.1 == rule)
        })
    }

    /// Notes an answer. Any for this match or a later one came from reading ahead, and are out of date.
    #[inline]
    fn note(&mut self, start: usize, rule: usize, agrees: bool) {
        while self.agreed.pop_if(|last| last.0 > start || *last == (start, rule)).is_some() {}
        if agrees {
            self.agreed.push((start, rule));
        }
    }
}

/// A judge whose guards' answers are kept, if there is a place for them.
pub(crate) struct Recalling<'a, J> {
    pub judge: J,
    pub guards: Option<&'a mut Guards>,
}

impl<J: Probe> Probe for Recalling<'_, J> {
    #[inline(always)]
    fn can_shift(&mut self, terminal: Terminal) -> bool {
        self.judge.can_shift(terminal)
    }

    #[inline(always)]
    fn defers(&mut self, answers: &[Terminal]) -> bool {
        self.judge.defers(answers)
    }
}

impl<J: Judge> Judge for Recalling<'_, J> {
    #[inline(always)]
    fn when(&mut self, rule: usize, span: Span) -> bool {
        let Some(guards) = &mut self.guards else { return self.judge.when(rule, span) };
        if let Some(agrees) = guards.recall(span.start, rule) {
            return agrees;
        }
        let agrees = self.judge.when(rule, span);
        guards.note(span.start, rule, agrees);
        agrees
    }

    #[inline(always)]
    fn scan(&mut self, rule: usize, span: Span, limit: usize) -> Option<usize> {
        self.judge.scan(rule, span, limit)
    }
}
