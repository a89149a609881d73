//! Row displacement (Tarjan and Yao, 1979): rows are slid over one another until their cells fall
//! into each other's gaps, the fullest rows first.
//!
//! Beside each cell stands its column. A lookup at `base + column` that finds the right column can
//! only have hit a row with that base, so different rows never share a base, while equal rows do.

use super::numbers::{Cells, Numbers};
use crate::interner::Interner;
use std::cmp::Reverse;

/// Bounds the time: the rows share this many tries, and each spends its own near the end.
const BASES_TRIED: usize = 1 << 28;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sparse {
    pub bases: Numbers,
    pub defaults: Numbers,
    pub columns: Numbers,
    pub cells: Numbers,
}

impl Sparse {
    /// Each row holds the cells that differ from its default.
    pub(super) fn new(rows: &[Cells], defaults: &[usize], column_count: usize) -> Self {
        let mut distinct = Interner::new();
        let numbers: Vec<_> = rows.iter().map(|row| distinct.intern(row.as_flattened())).collect();
        let row = |number: usize| distinct.get(number).as_chunks::<2>().0;
        let mut order: Vec<_> = (0..distinct.len()).collect();
        order.sort_by_key(|&number| Reverse(row(number).len()));

        let reach = (BASES_TRIED / distinct.len().max(1)).max(column_count);
        let mut space = Space::default();
        let mut bases = vec![0; distinct.len()];
        for &number in &order {
            bases[number] = space.place(row(number), reach);
        }
        let (mut columns, mut cells) = (vec![column_count; space.end], vec![0; space.end]);
        for (number, &base) in bases.iter().enumerate() {
            for &[column, value] in row(number) {
                (columns[base + column], cells[base + column]) = (column, value);
            }
        }
        let bases: Vec<_> = numbers.iter().map(|&number| bases[number]).collect();
        Self {
            bases: Numbers::new(&bases),
            defaults: Numbers::new(defaults),
            columns: Numbers::new(&columns),
            cells: Numbers::new(&cells),
        }
    }

    pub(super) fn size_in_bytes(&self) -> usize {
        [&self.bases, &self.defaults, &self.columns, &self.cells]
            .iter()
            .map(|it| it.bytes.len())
            .sum()
    }
}

/// Which slots and bases are taken, a bit for each.
#[derive(Default)]
struct Space {
    slots: Vec<u64>,
    bases: Vec<u64>,
    /// Every slot and base from here on is free.
    end: usize,
}

impl Space {
    /// Takes the first base that fits `row`, at most `reach` before the end.
    fn place(&mut self, row: &[[usize; 2]], reach: usize) -> usize {
        let Some(&[last, _]) = row.last() else { return self.end };
        let words = (self.end + last) / 64 + 3;
        if self.slots.len() < words {
            self.slots.resize(words, 0);
            self.bases.resize(words, 0);
        }
        let base = first_fit(&self.slots, &self.bases, row, self.end.saturating_sub(reach) / 64);
        self.bases[base / 64] |= 1 << (base % 64);
        let slots = &mut self.slots[..];
        for &[column, _] in row {
            slots[(base + column) / 64] |= 1 << ((base + column) % 64);
        }
        self.end = self.end.max(base + last + 1);
        base
    }
}

/// Tries 64 bases at a time, from the one at `word` on.
fn first_fit(slots: &[u64], bases: &[u64], row: &[[usize; 2]], mut word: usize) -> usize {
    let length = row.len();
    loop {
        let (mut ruled_out, mut cell) = (bases[word], 0);
        while ruled_out != !0 && cell < length {
            let (at, shift) = (word + row[cell][0] / 64, row[cell][0] % 64);
            ruled_out |= slots[at] >> shift | slots[at + 1] << 1 << (63 - shift);
            cell += 1;
        }
        if ruled_out != !0 {
            return word * 64 + ruled_out.trailing_ones() as usize;
        }
        word += 1;
    }
}
