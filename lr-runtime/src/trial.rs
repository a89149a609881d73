//! Tries tokens on a stack without changing it, and without running any action.

use crate::stack::{Slot, Top};
use crate::tables::Tables;
use alloc::vec::Vec;

/// A stack of states: what is left of a real one, and what the trial pushed on top.
#[derive(Clone, Debug)]
pub(crate) struct Trial<'stack> {
    real: &'stack [Slot],
    pushed: Vec<usize>,
    pub state: usize,
}

impl<'stack> Trial<'stack> {
    #[inline]
    pub fn new(slots: &'stack [Slot], top: Top) -> Self {
        Self { real: &slots[..top.depth], pushed: Vec::new(), state: top.state }
    }

    /// Whether the parser would shift `terminal`, or accept on it.
    pub fn takes(mut self, tables: &Tables<'_>, terminal: usize) -> bool {
        self.reduce_for(tables, terminal) <= tables.accept()
    }

    /// Makes the reductions that `terminal` calls for, and returns the action that follows them.
    pub fn reduce_for(&mut self, tables: &Tables<'_>, terminal: usize) -> usize {
        loop {
            let action = tables.action(self.state, terminal);
            if action < tables.first_reduce() || action >= tables.accept() {
                return action;
            }
            self.go_to(tables, action - tables.productions);
        }
    }

    /// Follows a goto, through any reductions that are fused into it.
    fn go_to(&mut self, tables: &Tables<'_>, mut target: usize) {
        while let Some(production) = target.checked_sub(tables.states) {
            let below = self.reduce(tables.lengths.get(production));
            target = tables.goto(below, tables.lefts.get(production));
        }
        self.state = target;
    }

    /// Replaces the top `length` symbols by one, and returns the state below it.
    fn reduce(&mut self, length: usize) -> usize {
        let Some(popped) = length.checked_sub(1) else {
            self.pushed.push(self.state);
            return self.state;
        };
        let from_real = popped.saturating_sub(self.pushed.len());
        self.pushed.truncate(self.pushed.len() - (popped - from_real));
        self.real = &self.real[..self.real.len() - from_real];
        self.pushed.last().copied().unwrap_or_else(|| self.real[self.real.len() - 1].below)
    }
}
