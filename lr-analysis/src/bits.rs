//! Sets of dense indices, a machine word at a time.

use std::fmt;
use std::marker::PhantomData;

/// What a [`BitSet`] can hold.
pub trait Member: Copy {
    fn from_bit(bit: usize) -> Self;
    fn bit(self) -> usize;
}

impl Member for usize {
    #[inline(always)]
    fn from_bit(bit: usize) -> Self {
        bit
    }

    #[inline(always)]
    fn bit(self) -> usize {
        self
    }
}

/// A set with a fixed capacity. Sets that are combined or compared must have the same one.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct BitSet<T> {
    // Unlike a `Vec`, a boxed slice is indexed without a call in unoptimised builds.
    words: Box<[u64]>,
    members: PhantomData<T>,
}

impl<T: Member> BitSet<T> {
    /// An empty set with room for the indices below `capacity`.
    pub fn new(capacity: usize) -> Self {
        Self { words: vec![0; capacity.div_ceil(64)].into_boxed_slice(), members: PhantomData }
    }

    #[inline(always)]
    pub fn contains(&self, member: T) -> bool {
        self.words[member.bit() / 64] >> (member.bit() % 64) & 1 != 0
    }

    #[inline(always)]
    pub fn insert(&mut self, member: T) {
        self.words[member.bit() / 64] |= 1 << (member.bit() % 64);
    }

    #[inline(always)]
    pub fn remove(&mut self, member: T) {
        self.words[member.bit() / 64] &= !(1 << (member.bit() % 64));
    }

    pub fn clear(&mut self) {
        self.words.fill(0);
    }

    pub fn is_empty(&self) -> bool {
        self.first_from(0).is_none()
    }

    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Adds the members of `other`, and tells whether any was new.
    pub fn union_with(&mut self, other: &Self) -> bool {
        let (mut index, mut new, length) = (0, 0, self.words.len());
        while index < length {
            new |= other.words[index] & !self.words[index];
            self.words[index] |= other.words[index];
            index += 1;
        }
        new != 0
    }

    /// Keeps only the members of `other`, and tells whether any was dropped.
    pub fn intersect_with(&mut self, other: &Self) -> bool {
        let (mut index, mut dropped, length) = (0, 0, self.words.len());
        while index < length {
            dropped |= self.words[index] & !other.words[index];
            self.words[index] &= other.words[index];
            index += 1;
        }
        dropped != 0
    }

    pub fn intersects(&self, other: &Self) -> bool {
        let (mut index, length) = (0, self.words.len());
        while index < length && self.words[index] & other.words[index] == 0 {
            index += 1;
        }
        index < length
    }

    /// The members, in ascending order.
    pub fn iter(&self) -> impl Iterator<Item = T> + '_ {
        let mut from = 0;
        std::iter::from_fn(move || {
            let bit = self.first_from(from)?;
            from = bit + 1;
            Some(T::from_bit(bit))
        })
    }

    fn first_from(&self, bit: usize) -> Option<usize> {
        let (mut index, mut mask, length) = (bit / 64, !0 << (bit % 64), self.words.len());
        while index < length {
            let word = self.words[index] & mask;
            if word != 0 {
                return Some(index * 64 + word.trailing_zeros() as usize);
            }
            (index, mask) = (index + 1, !0);
        }
        None
    }
}

impl<T: Member + fmt::Debug> fmt::Debug for BitSet<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_set().entries(self.iter()).finish()
    }
}
