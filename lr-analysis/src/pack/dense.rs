//! A full matrix, padded to powers of two.

use super::numbers::{Cells, Numbers};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dense {
    pub cells: Numbers,
    pub row_bits: u32,
}

impl Dense {
    pub(super) fn new(rows: &[Cells], columns: usize, blank: usize) -> Self {
        let row_bits = columns.next_power_of_two().trailing_zeros();
        let mut cells = vec![blank; rows.len().next_power_of_two() << row_bits];
        for (index, row) in rows.iter().enumerate() {
            for &[column, value] in row {
                cells[(index << row_bits) + column] = value;
            }
        }
        Self { cells: Numbers::new(&cells), row_bits }
    }
}
