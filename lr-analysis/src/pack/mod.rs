//! Turns resolved actions into the tables that `lr_runtime::tables` reads.

mod layout;
mod numbering;

pub use layout::{Dense, Layout, Numbers};

use crate::automaton::Automaton;
use crate::grammar::{Grammar, Symbol};
use crate::resolve::Resolution;
use layout::Cells;
use numbering::Numbering;

/// The fields of the runtime's `Tables`, then what the code around them needs to know.
///
/// Terminals, nonterminals and productions keep the grammar's numbers. States do not, since those
/// that are fused or cut off have no row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PackedTables {
    pub states: usize,
    pub productions: usize,
    pub terminals: usize,
    pub lengths: Numbers,
    pub lefts: Numbers,
    pub layout: Layout,
    /// The table state in which each entry starts.
    pub starts: Vec<usize>,
    /// For each state of the automaton, its table state.
    pub table_states: Vec<Option<usize>>,
    /// For each table state, the symbol that leads to it. A start state has none.
    pub accessing_symbols: Vec<Option<Symbol>>,
    /// For each nonterminal, what `Tables::goto` gives, if that is the same from every state.
    pub constant_gotos: Vec<Option<usize>>,
}

impl PackedTables {
    pub fn size_in_bytes(&self) -> usize {
        self.lengths.bytes.len() + self.lefts.bytes.len() + self.layout.size_in_bytes()
    }
}

pub fn pack(grammar: &Grammar, automaton: &Automaton, resolution: &Resolution) -> PackedTables {
    let numbering = Numbering::new(grammar, automaton, resolution);
    let states = numbering.kept.len();
    let gotos = numbering.gotos(grammar, automaton);
    let actions: Vec<_> = (numbering.kept.iter())
        .map(|state| numbering.actions(&resolution.rows[state.index()], None))
        .collect();
    let (lengths, lefts): (Vec<_>, Vec<_>) =
        grammar.productions.iter().map(|it| (it.right.len(), it.left.index())).unzip();
    PackedTables {
        states,
        productions: grammar.productions.len(),
        terminals: grammar.terminals.len(),
        lengths: Numbers::new(&lengths),
        lefts: Numbers::new(&lefts),
        layout: Layout::Dense {
            actions: Dense::new(&actions, grammar.terminals.len(), numbering.error()),
            gotos: Dense::new(&gotos, states, 0),
        },
        starts: automaton.starts.iter().map(|start| numbering.targets[start.index()]).collect(),
        table_states: numbering.targets.iter().map(|&it| (it < states).then_some(it)).collect(),
        accessing_symbols: (numbering.kept.iter())
            .map(|&state| automaton.state(state).accessing_symbol(grammar))
            .collect(),
        constant_gotos: gotos.iter().map(only_value).collect(),
    }
}

fn only_value(cells: &Cells) -> Option<usize> {
    let &(_, value) = cells.first()?;
    cells.iter().all(|cell| cell.1 == value).then_some(value)
}
