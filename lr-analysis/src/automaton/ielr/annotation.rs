//! How the lookaheads of a state's kernel decide a conflict in that state or a later one.

use crate::bits::BitSet;
use crate::choice::{Winner, choose};
use crate::grammar::{Grammar, ProductionId, Terminal};
use crate::sets::TerminalSet;

/// When a reduction takes part in the conflict.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Contribution {
    Always,
    /// If one of these kernel items has the conflict's terminal as a lookahead.
    Potential(BitSet<usize>),
}

/// Unlike the paper's, it does not name the conflict, so like conflicts are traced only once.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Annotation {
    pub terminal: Terminal,
    /// Whether a shift takes part. That never depends on lookaheads.
    pub shift: bool,
    /// In ascending order, without those that never contribute from this state.
    pub reductions: Vec<(ProductionId, Contribution)>,
}

impl Annotation {
    /// The paper's dominant contribution, given the lookaheads of each kernel item.
    pub fn winner(&self, grammar: &Grammar, kernel: &[TerminalSet]) -> Option<Winner> {
        self.winner_if(grammar, |_, items| {
            items.iter().any(|position| kernel[position].contains(self.terminal))
        })
    }

    /// Whether the winner is the same whatever the lookaheads, so that no split can matter.
    ///
    /// Adding the potential contributions one at a time is enough, since unions keep a winner.
    pub fn is_split_stable(&self, grammar: &Grammar) -> bool {
        let mut potential = self.reductions.iter().filter(|it| it.1 != Contribution::Always);
        let mut least = None;
        potential.all(|&(added, _)| {
            let least = *least.get_or_insert_with(|| self.winner_if(grammar, |_, _| false));
            self.winner_if(grammar, |production, _| production == added) == least
        })
    }

    fn winner_if(
        &self,
        grammar: &Grammar,
        contributes: impl Fn(ProductionId, &BitSet<usize>) -> bool,
    ) -> Option<Winner> {
        let mut productions = Vec::new();
        for (production, contribution) in &self.reductions {
            match contribution {
                Contribution::Potential(items) if !contributes(*production, items) => {}
                _ => productions.push(*production),
            }
        }
        choose(grammar, self.terminal, self.shift, &productions).winner
    }

    /// The steps that one pass over it takes.
    pub fn cost(&self) -> usize {
        8 * (1 + self.reductions.len())
    }
}
