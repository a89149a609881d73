//! Shows packed tables to the runtime as generated code would. Neither crate knows the other, so the
//! tests that run the runtime on such tables include this file too.

use lr_analysis::pack::{self, PackedTables};
use lr_runtime::tables::{Dense, Forks, Layout, Numbers, Sparse, Tables};

pub fn borrow(packed: &PackedTables) -> Tables<'_> {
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
        eager: numbers(&packed.eager),
        constant_gotos: numbers(&packed.constant_gotos),
        forks: Forks {
            starts: numbers(&packed.forks.starts),
            actions: numbers(&packed.forks.actions),
            priorities: numbers(&packed.forks.priorities),
        },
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

pub fn numbers(owned: &pack::Numbers) -> Numbers<'_> {
    Numbers { bytes: &owned.bytes, width: owned.width }
}
