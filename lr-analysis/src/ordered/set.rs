//! A set in a sorted vector.

use super::sorting::{permute, search, swaps_to_sort};
use std::ops::Deref;
use std::{slice, vec};

/// It is also a slice of its members, in ascending order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Set<T>(Vec<T>);

impl<T: Ord> Set<T> {
    pub fn new() -> Self {
        Self(Vec::new())
    }

    /// Returns whether `member` is new.
    pub fn insert(&mut self, member: T) -> bool {
        let Err(index) = self.search(&member) else { return false };
        self.0.insert(index, member);
        true
    }

    pub fn contains(&self, member: &T) -> bool {
        self.search(member).is_ok()
    }

    fn search(&self, member: &T) -> Result<usize, usize> {
        search(self.0.len(), &|index| self.0[index].cmp(member))
    }
}

impl<T> Default for Set<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Deref for Set<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T: Ord> Extend<T> for Set<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, members: I) {
        for member in members {
            self.insert(member);
        }
    }
}

impl<T: Ord> FromIterator<T> for Set<T> {
    fn from_iter<I: IntoIterator<Item = T>>(members: I) -> Self {
        let mut members = Vec::from_iter(members);
        let swaps = swaps_to_sort(members.len(), &|a, b| members[a].cmp(&members[b]));
        permute(&mut members, &swaps);
        members.dedup();
        Self(members)
    }
}

impl<T> IntoIterator for Set<T> {
    type Item = T;
    type IntoIter = vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a, T> IntoIterator for &'a Set<T> {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}
