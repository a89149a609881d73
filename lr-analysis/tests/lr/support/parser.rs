//! Two parsers that log their reductions: one on the resolved automaton, one on packed tables.

use lr_analysis::automaton::{Algorithm, Automaton};
use lr_analysis::grammar::{Grammar, ProductionId, Terminal};
use lr_analysis::pack::{self, LayoutKind, PackedTables};
use lr_analysis::resolve::{Action, Resolution, resolve};
use lr_runtime::tables::{Dense, Layout, Numbers, Sparse, Tables};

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

/// Parses through the runtime's own lookups, and checks the constant gotos and the occasions on the way.
pub fn run_tables(packed: &PackedTables, entry: usize, input: &[Terminal]) -> Run {
    let tables = borrow(packed);
    let mut stack = vec![packed.starts[entry]];
    let (mut shifted, mut reductions, mut has_shifted) = (0, Vec::new(), false);
    while reductions.len() < MAX_REDUCTIONS {
        let top = stack[stack.len() - 1];
        let production = if top >= tables.states {
            top - tables.states
        } else {
            let action = tables.action(top, input.get(shifted).unwrap_or(&Terminal::END).index());
            has_shifted = action < tables.first_reduce();
            if has_shifted {
                stack.push(action);
                shifted += 1;
                continue;
            } else if action == tables.accept() {
                return Run { outcome: Outcome::Accepted, reductions };
            } else if action > tables.accept() {
                return Run { outcome: Outcome::Rejected(shifted), reductions };
            }
            action - tables.first_reduce()
        };
        if let Some(occasions) = packed.occasions.as_ref().map(|all| all[production]) {
            assert!(if has_shifted { occasions.after_shift } else { occasions.before_shift });
        }
        stack.truncate(stack.len() - tables.lengths.get(production));
        let left = tables.lefts.get(production);
        let target = tables.goto(stack[stack.len() - 1], left);
        assert!(packed.constant_gotos[left].is_none_or(|constant| constant == target));
        stack.push(target);
        reductions.push(ProductionId::new(production));
    }
    panic!("the parse of {input:?} does not end")
}

pub fn borrow(packed: &PackedTables) -> Tables<'_> {
    fn numbers(owned: &pack::Numbers) -> Numbers<'_> {
        Numbers { bytes: &owned.bytes, width: owned.width }
    }
    fn dense(owned: &pack::Dense) -> Dense<'_> {
        Dense { cells: numbers(&owned.cells), row_bits: owned.row_bits }
    }
    fn sparse(owned: &pack::Sparse) -> Sparse<'_> {
        Sparse {
            bases: numbers(&owned.bases),
            fallbacks: numbers(&owned.fallbacks),
            defaults: numbers(&owned.defaults),
            columns: numbers(&owned.columns),
            cells: numbers(&owned.cells),
        }
    }
    Tables {
        states: packed.states,
        productions: packed.productions,
        terminals: packed.terminals,
        lengths: numbers(&packed.lengths),
        lefts: numbers(&packed.lefts),
        layout: match &packed.layout {
            pack::Layout::Dense { actions, gotos } => {
                Layout::Dense { actions: dense(actions), gotos: dense(gotos) }
            }
            pack::Layout::Sparse { actions, gotos } => {
                Layout::Sparse { actions: sparse(actions), gotos: sparse(gotos) }
            }
        },
    }
}
