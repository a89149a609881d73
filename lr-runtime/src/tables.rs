//! The one table format, as `lr-analysis` writes it and the driver reads it.
//!
//! A step takes one lookup, and the range of the number found tells what to do. With `S` states and
//! `P` productions:
//!
//! ```text
//! 0     .. S        shift, and go to this state       \  a goto holds
//! S     .. S + P    shift, then reduce at once        /  one of these
//! S + P .. S + 2P   reduce
//! S + 2P            accept
//! S + 2P + 1        error
//! ```
//!
//! A state that can only reduce one non-empty production is fused into whatever leads to it, by the
//! second range, and has no number.

/// The terminal at the end of the input.
pub const END: usize = 0;
/// yacc's `error`, which only recovery shifts.
pub const ERROR: usize = 1;
/// Whatever is no token of the grammar.
pub const INVALID: usize = 2;
/// The first of the grammar's own terminals.
pub const FIRST_TOKEN: usize = 3;

/// Little-endian numbers of `width` bytes each: 1, 2 or 4.
#[derive(Clone, Copy, Debug)]
pub struct Numbers<'a> {
    pub bytes: &'a [u8],
    pub width: usize,
}

impl Numbers<'_> {
    #[inline(always)]
    fn count(self) -> usize {
        self.bytes.len() / self.width
    }

    #[inline(always)]
    pub fn get(self, index: usize) -> usize {
        match self.width {
            1 => usize::from(self.bytes[index]),
            2 => usize::from(u16::from_le_bytes(self.bytes.as_chunks().0[index])),
            _ => u32::from_le_bytes(self.bytes.as_chunks().0[index]) as usize,
        }
    }
}

/// A full matrix. Its size and its row length are powers of two, so masks stand in for the bounds
/// check.
#[derive(Clone, Copy, Debug)]
pub struct Dense<'a> {
    pub cells: Numbers<'a>,
    pub row_bits: u32,
}

impl Dense<'_> {
    #[inline(always)]
    fn get(&self, row: usize, column: usize) -> usize {
        let (rows, columns) = (self.cells.count() >> self.row_bits, 1 << self.row_bits);
        self.cells.get(((row & (rows - 1)) << self.row_bits) + (column & (columns - 1)))
    }
}

/// Rows laid over one another. The cell of a row is at its base plus the column, if `columns` has
/// that column there; or else likewise at the base of its fallback; or else it is the row's default.
#[derive(Clone, Copy, Debug)]
pub struct Sparse<'a> {
    pub bases: Numbers<'a>,
    /// The base of a row that holds most of this one's cells, or the length of `columns` for none.
    pub fallbacks: Numbers<'a>,
    pub defaults: Numbers<'a>,
    pub columns: Numbers<'a>,
    pub cells: Numbers<'a>,
}

impl Sparse<'_> {
    #[inline(always)]
    fn get(&self, row: usize, column: usize) -> usize {
        let slot = self.bases.get(row) + column;
        if self.holds(slot, column) {
            return self.cells.get(slot);
        }
        let slot = self.fallbacks.get(row) + column;
        if self.holds(slot, column) { self.cells.get(slot) } else { self.defaults.get(row) }
    }

    #[inline(always)]
    fn holds(&self, slot: usize, column: usize) -> bool {
        slot < self.columns.count() && self.columns.get(slot) == column
    }
}

/// `gotos` has a row for each nonterminal.
#[derive(Clone, Copy, Debug)]
pub enum Layout<'a> {
    /// For small grammars. `actions` has a row for each terminal, which is known before the state is.
    Dense { actions: Dense<'a>, gotos: Dense<'a> },
    /// For large grammars. `actions` has a row for each state. A state may reduce on a wrong
    /// terminal, but that never leads to its shift.
    Sparse { actions: Sparse<'a>, gotos: Sparse<'a> },
}

#[derive(Clone, Copy, Debug)]
pub struct Tables<'a> {
    pub states: usize,
    pub productions: usize,
    pub terminals: usize,
    /// The length of each production's right side.
    pub lengths: Numbers<'a>,
    /// The nonterminal on each production's left side.
    pub lefts: Numbers<'a>,
    pub layout: Layout<'a>,
}

impl Tables<'_> {
    /// The least action that does not shift.
    #[inline(always)]
    pub fn first_reduce(&self) -> usize {
        self.states + self.productions
    }

    /// The action that accepts. Only the error is greater.
    #[inline(always)]
    pub fn accept(&self) -> usize {
        self.states + 2 * self.productions
    }

    #[inline(always)]
    pub fn action(&self, state: usize, terminal: usize) -> usize {
        match &self.layout {
            Layout::Dense { actions, .. } => actions.get(terminal, state),
            Layout::Sparse { actions, .. } => actions.get(state, terminal),
        }
    }

    #[inline(always)]
    pub fn goto(&self, state: usize, nonterminal: usize) -> usize {
        match &self.layout {
            Layout::Dense { gotos, .. } => gotos.get(nonterminal, state),
            Layout::Sparse { gotos, .. } => gotos.get(nonterminal, state),
        }
    }
}
