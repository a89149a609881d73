//! Two parsers that log their reductions: one on the resolved automaton, one on packed tables.

use super::borrow;
use lr_analysis::automaton::{Algorithm, Automaton};
use lr_analysis::grammar::{Grammar, ProductionId, Terminal};
use lr_analysis::pack::{self, LayoutKind, PackedTables};
use lr_analysis::resolve::{Action, Resolution, resolve};
use lr_runtime::tables::{self, Next, State, Target};

/// Far more reductions than any test's input needs, so that an endless parse fails.
const MAX_REDUCTIONS: usize = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Accepted,
    /// After shifting this many tokens.
    Rejected(usize),
}

#[derive(Debug, PartialEq, Eq)]
pub struct Run {
    pub outcome: Outcome,
    pub reductions: Vec<ProductionId>,
}

impl Run {
    /// Whether this is `exact`, but for more reductions on a token that both reject.
    pub fn follows(&self, exact: &Self) -> bool {
        self.outcome == exact.outcome
            && match self.outcome {
                Outcome::Accepted => self.reductions == exact.reductions,
                Outcome::Rejected(_) => self.reductions.starts_with(&exact.reductions),
            }
    }
}

pub struct Parser<'a> {
    pub grammar: &'a Grammar,
    pub automaton: Automaton,
    pub resolution: Resolution,
}

impl<'a> Parser<'a> {
    pub fn new(grammar: &'a Grammar, algorithm: Algorithm) -> Self {
        let automaton = Automaton::build(grammar, algorithm).unwrap();
        Self { grammar, resolution: resolve(grammar, &automaton), automaton }
    }

    /// Shift/reduce, then reduce/reduce.
    pub fn conflicts(&self) -> (usize, usize) {
        (self.resolution.counts.shift_reduce, self.resolution.counts.reduce_reduce)
    }

    pub fn pack(&self) -> PackedTables {
        pack::pack(self.grammar, &self.automaton, &self.resolution, &[])
    }

    pub fn pack_as(&self, kind: LayoutKind) -> PackedTables {
        pack::pack_as(kind, self.grammar, &self.automaton, &self.resolution, &[])
    }

    pub fn run(&self, entry: usize, input: &[Terminal]) -> Run {
        let mut stack = vec![self.automaton.starts[entry]];
        let (mut shifted, mut reductions) = (0, Vec::new());
        while reductions.len() < MAX_REDUCTIONS {
            let terminal = input.get(shifted).copied().unwrap_or(Terminal::END);
            match self.resolution.action(stack[stack.len() - 1], terminal) {
                Action::Shift(target) => {
                    stack.push(target);
                    shifted += 1;
                }
                Action::Reduce(id) => {
                    let production = self.grammar.production(id);
                    stack.truncate(stack.len() - production.right.len());
                    let below = self.automaton.state(stack[stack.len() - 1]);
                    stack.push(below.goto(production.left).unwrap());
                    reductions.push(id);
                }
                Action::Accept => return Run { outcome: Outcome::Accepted, reductions },
                Action::Error => return Run { outcome: Outcome::Rejected(shifted), reductions },
            }
        }
        panic!("the parse of {input:?} does not end")
    }
}

/// Parses through the runtime's own lookups, and checks the constant gotos and the timing on the way.
pub fn run_tables(packed: &PackedTables, entry: usize, input: &[Terminal]) -> Run {
    let tables = borrow(packed);
    // The states below the top one, and where the last shift or goto leads.
    let (mut stack, mut target) = (Vec::<State>::new(), Target(packed.starts[entry]));
    let (mut shifted, mut reductions, mut has_shifted) = (0, Vec::new(), true);
    while reductions.len() < MAX_REDUCTIONS {
        let (top, production) = match tables.follow(target) {
            Next::Fused(production) => (State::default(), production),
            Next::Eager(top, production) => (top, production),
            Next::State(top) => {
                let terminal = input.get(shifted).unwrap_or(&Terminal::END).index();
                has_shifted = false;
                match tables.action(top, tables::Terminal(terminal)) {
                    tables::Action::Reduce(production) => (top, production),
                    tables::Action::Shift(next) => {
                        stack.push(top);
                        (target, shifted, has_shifted) = (next, shifted + 1, true);
                        continue;
                    }
                    tables::Action::Accept => {
                        return Run { outcome: Outcome::Accepted, reductions };
                    }
                    _ => return Run { outcome: Outcome::Rejected(shifted), reductions },
                }
            }
        };
        stack.push(top);
        stack.truncate(stack.len() - tables.length(production));
        let left = tables.left(production);
        target = tables.goto(stack[stack.len() - 1], left);
        if let Some(timing) = packed.timing.as_ref().map(|all| all[production.0]) {
            assert!(if has_shifted { timing.after_shift } else { timing.on_lookahead });
            assert!(tables.constant_goto(left).is_none_or(|constant| constant == target));
        }
        reductions.push(ProductionId::new(production.0));
    }
    panic!("the parse of {input:?} does not end")
}
