//! Remembers what the `#[when]` functions have said, where they share the struct with the actions.
//!
//! At an error the text is read again, and by then the struct has changed: a name that was being declared
//! is a type. So the answers of the first reading are given again.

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
    pub(super) fn recall(&self, start: usize, rule: usize) -> Option<bool> {
        (start < self.recalled_to).then(|| {
            let from = self.agreed.partition_point(|it| it.0 < start);
            self.agreed[from..].iter().take_while(|it| it.0 == start).any(|it| it.1 == rule)
        })
    }

    /// Notes an answer. Any for this match or a later one came from reading ahead, and are out of date.
    #[inline]
    pub(super) fn note(&mut self, start: usize, rule: usize, agrees: bool) {
        while self.agreed.pop_if(|last| last.0 > start || *last == (start, rule)).is_some() {}
        if agrees {
            self.agreed.push((start, rule));
        }
    }
}
