//! Turns resolved actions into the tables that `lr_runtime::tables` reads. The types here are
//! owned twins of those there, where the format is described.

mod dense;
mod layout;
mod numbering;
mod numbers;
mod occasions;
mod sharing;
mod shortcuts;
mod sparse;

pub use dense::Dense;
pub use layout::{Layout, LayoutKind};
pub use numbers::Numbers;
pub use occasions::Occasions;
pub use sparse::Sparse;

use crate::automaton::Automaton;
use crate::grammar::{Grammar, Symbol};
use crate::resolve::Resolution;
use numbering::Numbering;
use numbers::Cells;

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
    /// For each production, when it can be reduced. Only for the dense layout, which is for speed.
    pub occasions: Option<Vec<Occasions>>,
}

impl PackedTables {
    pub fn size_in_bytes(&self) -> usize {
        self.lengths.bytes.len() + self.lefts.bytes.len() + self.layout.size_in_bytes()
    }
}

/// Takes the fastest layout for a small grammar, and the smallest for a large one.
///
/// `idle` tells of each of the first productions whether it has one symbol and reducing it does
/// nothing. The tables are free to leave such a reduction out.
pub fn pack(
    grammar: &Grammar,
    automaton: &Automaton,
    resolution: &Resolution,
    idle: &[bool],
) -> PackedTables {
    let kind = LayoutKind::best(grammar, &Numbering::new(grammar, automaton, resolution));
    pack_as(kind, grammar, automaton, resolution, idle)
}

pub fn pack_as(
    kind: LayoutKind,
    grammar: &Grammar,
    automaton: &Automaton,
    resolution: &Resolution,
    idle: &[bool],
) -> PackedTables {
    let numbering = Numbering::new(grammar, automaton, resolution);
    let states = numbering.kept.len();
    let mut gotos = numbering.gotos(grammar, automaton);
    let (layout, occasions) = match kind {
        LayoutKind::Dense => {
            let rows = numbering.kept.iter().map(|state| &resolution.rows[state.index()]);
            let mut actions: Vec<_> = rows.map(|row| numbering.actions(row, None)).collect();
            // They make rows differ, which would cost the sparse layout space.
            shortcuts::take(grammar, idle, &mut actions, &mut gotos);
            let occasions = occasions::find(grammar, &actions, &gotos);
            (Layout::dense(grammar, &numbering, &actions, &gotos), Some(occasions))
        }
        LayoutKind::Sparse => (Layout::sparse(grammar, resolution, &numbering, &gotos), None),
    };
    let (lengths, lefts): (Vec<_>, Vec<_>) =
        grammar.productions.iter().map(|it| (it.right.len(), it.left.index())).unzip();
    PackedTables {
        states,
        productions: grammar.productions.len(),
        terminals: grammar.terminals.len(),
        lengths: Numbers::new(&lengths),
        lefts: Numbers::new(&lefts),
        layout,
        starts: automaton.starts.iter().map(|start| numbering.targets[start.index()]).collect(),
        table_states: numbering.targets.iter().map(|&it| (it < states).then_some(it)).collect(),
        accessing_symbols: (numbering.kept.iter())
            .map(|&state| automaton.state(state).accessing_symbol(grammar))
            .collect(),
        constant_gotos: gotos.iter().map(only_value).collect(),
        occasions,
    }
}

fn only_value(cells: &Cells) -> Option<usize> {
    let &[_, value] = cells.first()?;
    cells.iter().all(|cell| cell[1] == value).then_some(value)
}
