//! Numbers sequences in the order they are first seen.
//!
//! This is the hash table of the hot loops. Unoptimised, `HashMap` and its hasher cost several
//! times as much.

const VACANT: usize = usize::MAX;

pub(crate) struct Interner {
    /// Each sequence with its hash.
    entries: Vec<(usize, Box<[usize]>)>,
    /// Indices into `entries`, probed linearly. The length is a power of two, at most half used.
    slots: Box<[usize]>,
}

impl Interner {
    pub fn new() -> Self {
        Self { entries: Vec::new(), slots: Box::new([VACANT; 16]) }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn get(&self, number: usize) -> &[usize] {
        &self.entries[number].1
    }

    pub fn intern(&mut self, sequence: &[usize]) -> usize {
        let (hash, mask, entries) = (hash(sequence), self.slots.len() - 1, &self.entries[..]);
        let mut slot = hash & mask;
        while self.slots[slot] != VACANT {
            let entry = &entries[self.slots[slot]];
            if entry.0 == hash && *entry.1 == *sequence {
                return self.slots[slot];
            }
            slot = (slot + 1) & mask;
        }
        self.slots[slot] = entries.len();
        self.entries.push((hash, sequence.into()));
        if 2 * self.entries.len() > mask {
            self.grow();
        }
        self.entries.len() - 1
    }

    fn grow(&mut self) {
        self.slots = vec![VACANT; 4 * self.slots.len()].into();
        let mask = self.slots.len() - 1;
        for (number, entry) in self.entries.iter().enumerate() {
            let mut slot = entry.0 & mask;
            while self.slots[slot] != VACANT {
                slot = (slot + 1) & mask;
            }
            self.slots[slot] = number;
        }
    }
}

/// Multiplies by 2^64 over the golden ratio, and folds the well-mixed high half down.
fn hash(sequence: &[usize]) -> usize {
    let (mut hash, mut index, length) = (1_u64, 0, sequence.len());
    while index < length {
        hash = (hash ^ sequence[index] as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        hash ^= hash >> 32;
        index += 1;
    }
    hash as usize
}
