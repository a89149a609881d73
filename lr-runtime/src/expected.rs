//! The tokens that can come next.
//!
//! The table row of a state is not the answer: merged lookaheads and default reductions add tokens
//! to it. So each terminal is tried on the stack as it was before the bad token, and is listed if
//! the parser would really take it.

use crate::parser::{Grammar, Vocabulary};
use crate::tables::{END, FIRST_TOKEN, Tables};
use crate::trial::Trial;
use alloc::vec::Vec;

#[derive(Clone)]
pub(crate) struct Expected {
    pub vocabulary: &'static Vocabulary,
    /// Sorted by spelling, with the end of the input last.
    pub terminals: Vec<usize>,
}

impl Expected {
    /// `scannable` tells the terminals that the scanner's mode can yield.
    #[inline]
    pub fn new<G: Grammar>(stack: Trial<'_>, scannable: &dyn Fn(usize) -> bool) -> Self {
        Self::find(G::TABLES, G::VOCABULARY, &stack, scannable)
    }

    #[cold]
    fn find(
        tables: &Tables<'_>,
        vocabulary: &'static Vocabulary,
        stack: &Trial<'_>,
        scannable: &dyn Fn(usize) -> bool,
    ) -> Self {
        let takes = |terminal| stack.clone().takes(tables, terminal);
        let mut terminals: Vec<usize> = (FIRST_TOKEN..tables.terminals)
            .filter(|&terminal| scannable(terminal) && takes(terminal))
            .collect();
        terminals.sort_by_key(|&terminal| vocabulary.spellings[terminal]);
        terminals.extend(takes(END).then_some(END));
        Self { vocabulary, terminals }
    }
}
