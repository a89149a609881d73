//! Gives states and actions the numbers of the table format.
//!
//! A state whose only action is to reduce one non-empty production needs no row: whatever leads to
//! it can reduce at once. On a wrong token that makes a reduction too many, but it never shifts the
//! token, so the error is found at the same place. Only a `nonassoc` error would be lost.

use super::numbers::Cells;
use crate::automaton::{Automaton, StateId};
use crate::grammar::{Grammar, ProductionId, Terminal};
use crate::resolve::{Resolution, Row};

pub(super) struct Numbering {
    /// The state of the automaton behind each table state.
    pub kept: Vec<StateId>,
    /// For each state of the automaton, the number of a shift or goto to it.
    pub targets: Box<[usize]>,
    productions: usize,
}

impl Numbering {
    pub fn new(grammar: &Grammar, automaton: &Automaton, resolution: &Resolution) -> Self {
        let (mut kept, mut fused) = (Vec::new(), Vec::new());
        let mut targets = vec![usize::MAX; automaton.states.len()].into_boxed_slice();
        for state in automaton.state_ids().filter(|&state| resolution.is_reachable(state)) {
            if let Some(production) = only_reduction(grammar, &resolution.rows[state.index()]) {
                fused.push((state, production));
            } else {
                targets[state.index()] = kept.len();
                kept.push(state);
            }
        }
        for (state, production) in fused {
            targets[state.index()] = kept.len() + production.index();
        }
        Self { kept, targets, productions: grammar.productions.len() }
    }

    pub fn reduce(&self, production: ProductionId) -> usize {
        self.kept.len() + self.productions + production.index()
    }

    pub fn accept(&self) -> usize {
        self.kept.len() + 2 * self.productions
    }

    pub fn error(&self) -> usize {
        self.accept() + 1
    }

    /// The actions of a row, but for reducing `except`.
    pub fn actions(&self, row: &Row, except: Option<ProductionId>) -> Cells {
        let mut cells = Vec::with_capacity(row.shifts.len());
        for &(terminal, target) in &row.shifts {
            cells.push([terminal.index(), self.targets[target.index()]]);
        }
        for reduction in row.reductions.iter().filter(|it| Some(it.production) != except) {
            let reduce = self.reduce(reduction.production);
            cells.extend(reduction.lookaheads.iter().map(|terminal| [terminal.index(), reduce]));
        }
        cells.extend(row.errors.iter().map(|terminal| [terminal.index(), self.error()]));
        if row.accepts {
            cells.push([Terminal::END.index(), self.accept()]);
        }
        if cells.len() > row.shifts.len() {
            cells.sort();
        }
        cells
    }

    /// For each nonterminal, its gotos by table state.
    pub fn gotos(&self, grammar: &Grammar, automaton: &Automaton) -> Vec<Cells> {
        let mut rows = vec![Vec::new(); grammar.nonterminals.len()];
        for (from, &state) in self.kept.iter().enumerate() {
            for &(nonterminal, target) in &automaton.state(state).gotos {
                rows[nonterminal.index()].push([from, self.targets[target.index()]]);
            }
        }
        rows
    }
}

fn only_reduction(grammar: &Grammar, row: &Row) -> Option<ProductionId> {
    let [reduction] = &row.reductions[..] else { return None };
    let is_alone = row.shifts.is_empty() && row.errors.is_empty() && !row.accepts;
    (is_alone && !grammar.production(reduction.production).right.is_empty())
        .then_some(reduction.production)
}
