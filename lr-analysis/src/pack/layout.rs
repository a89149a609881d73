//! Owned twins of the types in `lr_runtime::tables`, which describes the format.

/// Little-endian numbers of `width` bytes each.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Numbers {
    pub bytes: Vec<u8>,
    pub width: usize,
}

impl Numbers {
    /// Takes the narrowest width that fits.
    pub(super) fn new(numbers: &[usize]) -> Self {
        let width = width_of(numbers.iter().fold(0, |bits, number| bits | number));
        let mut bytes = vec![0; numbers.len() * width].into_boxed_slice();
        let mut at = 0;
        while at < bytes.len() {
            bytes[at] = (numbers[at / width] >> (at % width * 8)) as u8;
            at += 1;
        }
        Self { bytes: bytes.into_vec(), width }
    }
}

pub(super) fn width_of(number: usize) -> usize {
    match number {
        0..=0xff => 1,
        0x100..=0xffff => 2,
        _ => 4,
    }
}

/// A matrix before it is laid out: for each row, its columns in ascending order with their values.
pub(super) type Cells = Vec<(usize, usize)>;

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
            for &(column, value) in row {
                cells[(index << row_bits) + column] = value;
            }
        }
        Self { cells: Numbers::new(&cells), row_bits }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Layout {
    Dense { actions: Dense, gotos: Dense },
}

impl Layout {
    pub(super) fn size_in_bytes(&self) -> usize {
        match self {
            Self::Dense { actions, gotos } => actions.cells.bytes.len() + gotos.cells.bytes.len(),
        }
    }
}
