//! A trial that can fork: one stack of states for each reading.
//!
//! It keeps only so many readings, and so may miss a repair. It never finds a wrong one, since the
//! machine itself follows them all.

use super::{MAX_READINGS, Simulator, Trial};
use crate::tables::{Action, Terminal};
use alloc::collections::VecDeque;
use alloc::vec::Vec;

/// The most forks that are followed on one token. Hidden left recursion would fork without end.
const MAX_FORKS: usize = 4 * MAX_READINGS;

pub(crate) struct Readings<'stack> {
    /// The first reading. Without forks it is the only one.
    pub first: Trial<'stack>,
    others: Vec<Trial<'stack>>,
}

impl Clone for Readings<'_> {
    /// Recovery copies readings in dozens of places, and a derived `clone` would be inlined in each.
    #[inline(never)]
    fn clone(&self) -> Self {
        Self { first: self.first.clone(), others: self.others.clone() }
    }
}

impl<'stack> Readings<'stack> {
    pub fn one(first: Trial<'stack>) -> Self {
        Self { first, others: Vec::new() }
    }

    pub fn of(mut trials: impl Iterator<Item = Trial<'stack>>) -> Option<Self> {
        let mut readings = Self::one(trials.next()?);
        trials.for_each(|trial| readings.add(trial));
        Some(readings)
    }

    pub fn iter(&self) -> impl Iterator<Item = &Trial<'stack>> {
        core::iter::once(&self.first).chain(&self.others)
    }

    /// A copy that borrows no stack.
    pub fn detached(&self) -> Readings<'static> {
        Readings {
            first: self.first.detached(),
            others: self.others.iter().map(Trial::detached).collect(),
        }
    }

    /// The same stacks, which share all they can with the real one under `trial`.
    pub fn attached_to<'real>(&self, trial: &Trial<'real>) -> Readings<'real> {
        let attach = |own: &Trial<'_>| own.attached_to(trial.real());
        Readings { first: attach(&self.first), others: self.others.iter().map(attach).collect() }
    }

    /// The fewest symbols of the real stack that a reading has left.
    pub fn floor(&self) -> usize {
        self.iter().map(|trial| trial.real().len()).min().unwrap_or(0)
    }

    /// How many states there are to copy and compare.
    #[inline(never)]
    pub fn size(&self) -> usize {
        self.iter().map(|trial| trial.pushed().len()).sum()
    }

    /// Shifts `terminal`, or accepts on it, and tells whether some reading could. If none could, these
    /// are of no further use.
    pub fn take(&mut self, simulator: &mut Simulator<'_>, terminal: Terminal) -> bool {
        match self.first.reduce_for(simulator, terminal) {
            Action::Shift(target) if self.others.is_empty() => self.first.shift(simulator, target),
            Action::Error if self.others.is_empty() => return false,
            Action::Accept => {}
            _ => return self.take_in_each(simulator, terminal),
        }
        true
    }

    fn take_in_each(&mut self, simulator: &mut Simulator<'_>, terminal: Terminal) -> bool {
        let tables = simulator.tables;
        let mut pending: VecDeque<_> = self.iter().map(|trial| (trial.clone(), None)).collect();
        let (mut shifted, mut forks) = (Vec::new(), 0);
        while let Some((mut trial, branch)) = pending.pop_front() {
            match branch.unwrap_or_else(|| trial.reduce_for(simulator, terminal)) {
                Action::Accept => return true,
                Action::Shift(target) => {
                    trial.shift(simulator, target);
                    shifted.push(trial);
                }
                Action::Reduce(production) => {
                    trial.reduce(simulator, production);
                    pending.push_back((trial, None));
                }
                Action::Fork(fork) if forks < MAX_FORKS => {
                    let branches = (0..tables.branches(fork)).map(|it| tables.branch(fork, it));
                    pending.extend(branches.map(|branch| (trial.clone(), Some(branch))));
                    forks += 1;
                }
                Action::Fork(_) | Action::Error => {}
            }
        }
        simulator.steps += forks + self.others.len();
        Self::of(shifted.into_iter()).map(|readings| *self = readings).is_some()
    }

    /// Those of `terminals` that some reading takes, in ascending order, each with what that leads to.
    pub fn successors(
        &self,
        simulator: &mut Simulator<'_>,
        terminals: &[Terminal],
    ) -> Vec<(Terminal, Self)> {
        let mut successors: Vec<(Terminal, Self)> = Vec::new();
        for trial in self.iter() {
            trial.each_taken(simulator, terminals.to_vec(), &mut |simulator, taken| {
                let mut next = Self::one(taken.trial.clone());
                if !next.take(simulator, taken.terminal) {
                    return;
                }
                match successors.binary_search_by_key(&taken.terminal, |it| it.0) {
                    Ok(at) => next.iter().for_each(|trial| successors[at].1.add(trial.clone())),
                    Err(at) => successors.insert(at, (taken.terminal, next)),
                }
            });
        }
        successors
    }

    fn add(&mut self, new: Trial<'stack>) {
        let is_same = |old: &Trial<'_>| {
            (old.state, old.real().len(), old.pushed())
                == (new.state, new.real().len(), new.pushed())
        };
        if self.others.len() + 1 < MAX_READINGS && !self.iter().any(is_same) {
            self.others.push(new);
        }
    }
}
