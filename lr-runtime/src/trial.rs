//! Tries tokens on a stack without changing it, and without running any action.

use crate::stack::{Slot, Stack};
use crate::tables::Tables;
use alloc::vec;
use alloc::vec::Vec;

/// A stack of states: what is left of a real one, and what the trial pushed on top.
#[derive(Clone, Debug)]
pub(crate) struct Trial<'stack> {
    real: &'stack [Slot],
    pushed: Vec<usize>,
    pub state: usize,
}

/// A state, and the action with which it reduced.
type Passed = (usize, usize);

/// A terminal that the parser would take.
pub(crate) struct Taken<'a, 'stack> {
    pub terminal: usize,
    /// The action that shifts it or accepts on it.
    pub action: usize,
    /// The stack just before that action.
    pub trial: &'a Trial<'stack>,
    passed: &'a [Passed],
}

impl Taken<'_, '_> {
    /// The states that were on top while the terminal was the lookahead.
    pub fn states(&self) -> impl Iterator<Item = usize> {
        self.passed.iter().map(|passed| passed.0).chain([self.trial.state])
    }
}

impl Stack<'_> {
    #[inline(always)]
    pub(crate) fn trial(&self) -> Trial<'_> {
        Trial { real: self.slots(), pushed: Vec::new(), state: self.top.state }
    }
}

impl<'stack> Trial<'stack> {
    /// A new trial with its top `count` symbols popped, which must be one or more.
    pub fn without(self, count: usize) -> Self {
        let (real, popped) = self.real.split_at(self.real.len() - count);
        Self { real, state: popped[0].below, ..self }
    }

    /// Whether the parser would shift `terminal`, or accept on it.
    pub fn takes(mut self, tables: &Tables<'_>, terminal: usize) -> bool {
        self.reduce_for(tables, terminal) <= tables.accept()
    }

    /// How many symbols of the real stack are left, counting one that a reduction replaced.
    pub fn floor(&self) -> usize {
        self.real.len()
    }

    /// The states below the symbols that the trial pushed, from the bottom up.
    pub fn pushed(&self) -> &[usize] {
        &self.pushed
    }

    /// Shifts `terminal`, or accepts on it, and tells whether that was possible. If it was not, the
    /// trial is of no further use.
    pub fn take(&mut self, tables: &Tables<'_>, terminal: usize) -> bool {
        let action = self.reduce_for(tables, terminal);
        if action < tables.first_reduce() {
            self.shift(tables, action);
        }
        action <= tables.accept()
    }

    /// Carries out an action that shifts.
    pub fn shift(&mut self, tables: &Tables<'_>, action: usize) {
        self.pushed.push(self.state);
        self.go_to(tables, action);
    }

    /// Visits those of `terminals` that the parser would take, in no particular order. Returns how
    /// many steps that took.
    ///
    /// Terminals that call for the same reduction make it together, and a state that they have met
    /// before costs one step. So a deep stack is unwound once, not once for each terminal.
    pub fn each_taken(
        &self,
        tables: &Tables<'_>,
        terminals: Vec<usize>,
        visit: &mut dyn FnMut(Taken<'_, 'stack>),
    ) -> usize {
        let mut steps = 0;
        let mut groups = vec![(self.clone(), terminals, Vec::new())];
        while let Some((mut trial, terminals, passed)) = groups.pop() {
            while let Some(&(_, action)) = passed.iter().find(|it: &&Passed| it.0 == trial.state) {
                trial.go_to(tables, action - tables.productions);
                steps += 1;
            }
            let mut reducing: Vec<(usize, Vec<usize>)> = Vec::new();
            for terminal in terminals {
                let action = tables.action(trial.state, terminal);
                if action < tables.first_reduce() || action == tables.accept() {
                    visit(Taken { terminal, action, trial: &trial, passed: &passed });
                } else if let Some(group) = reducing.iter_mut().find(|group| group.0 == action) {
                    group.1.push(terminal);
                } else if action < tables.accept() {
                    reducing.push((action, vec![terminal]));
                }
            }
            for (action, terminals) in reducing {
                let passed = [&passed[..], &[(trial.state, action)]].concat();
                groups.push((trial.clone(), terminals, passed));
            }
        }
        steps
    }

    /// Makes the reductions that `terminal` calls for, and returns the action that follows them.
    fn reduce_for(&mut self, tables: &Tables<'_>, terminal: usize) -> usize {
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
