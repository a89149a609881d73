//! The limits on building an automaton, whose size can be exponential in the grammar's.

use super::state::State;
use crate::grammar::{Grammar, Nonterminal};

/// The most states an automaton may have. PostgreSQL's has 6,450 under LALR.
pub const MAX_STATES: usize = 100_000;

/// The most steps that building it may take. A step handles one item, or one word of a set.
pub const MAX_STEPS: usize = 40_000_000;

const STEPS_FOR_A_CONFLICT: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// [`MAX_STATES`]
    States,
    /// [`MAX_STEPS`]
    Steps,
}

impl Limit {
    pub(super) fn check_states(count: usize) -> Result<(), Self> {
        if count > MAX_STATES { Err(Self::States) } else { Ok(()) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge {
    pub limit: Limit,
    /// The nonterminal with the most items in the states that were built.
    pub nonterminal: Nonterminal,
}

impl TooLarge {
    pub(super) fn new<'a>(
        grammar: &Grammar,
        limit: Limit,
        states: impl IntoIterator<Item = &'a State>,
    ) -> Self {
        let mut items = vec![0_usize; grammar.nonterminals.len()];
        for item in states.into_iter().flat_map(|state| &state.kernel) {
            items[grammar.production(item.production).left.index()] += 1;
        }
        for entry in &grammar.entries {
            let added = grammar.production(entry.production).left;
            items[entry.nonterminal.index()] += std::mem::take(&mut items[added.index()]);
        }
        let most = (0..items.len()).rev().max_by_key(|&index| items[index]);
        Self { limit, nonterminal: Nonterminal::new(most.unwrap_or(0)) }
    }
}

pub(super) struct Budget {
    /// The steps taken so far.
    steps: usize,
    words_in_a_set: usize,
}

impl Budget {
    pub fn new(grammar: &Grammar) -> Self {
        Self { steps: 0, words_in_a_set: grammar.terminals.len().div_ceil(64) }
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Limit> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > MAX_STEPS { Err(Limit::Steps) } else { Ok(()) }
    }

    /// Pays for work on `count` sets of terminals.
    pub fn spend_on_sets(&mut self, count: usize) -> Result<(), Limit> {
        self.spend(count.saturating_mul(self.words_in_a_set))
    }

    /// Pays ahead for resolving and packing `state`, which have no limit of their own. They handle
    /// each reduction at each conflict, and each lookahead but for those of a default reduction.
    pub fn spend_on_actions(&mut self, grammar: &Grammar, state: &State) -> Result<(), Limit> {
        let conflicts = state.contested(grammar).len();
        self.spend(conflicts.saturating_mul(STEPS_FOR_A_CONFLICT + state.reductions.len()))?;
        let sizes = state.reductions.iter().map(|reduction| reduction.lookaheads.len());
        self.spend(sizes.clone().sum::<usize>() - sizes.max().unwrap_or(0))
    }
}
