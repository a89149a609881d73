//! Inputs, result types and checksums shared by every contender.
//!
//! Each workload module documents the language it stands for and provides a
//! deterministic `generate(seed, bytes)` plus small `ACCEPT` and `REJECT`
//! samples, which keep a contender from winning by validating less.

pub mod calc;
pub mod json;
pub mod lang;
mod rng;

use std::hash::{Hash, Hasher};

/// Approximate size of the inputs.
pub const INPUT_BYTES: usize = 4_000_000;

/// The input is not in the language. Diagnostics are not being benchmarked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SyntaxError;

pub type Parsed<T> = Result<T, SyntaxError>;

/// The wrapping value of a token that matched `[0-9]+`.
#[inline]
pub fn int_value(digits: &str) -> i64 {
    digits
        .bytes()
        .fold(0, |value: i64, digit| value.wrapping_mul(10).wrapping_add(i64::from(digit - b'0')))
}

/// The raw contents of a string token.
#[inline]
pub fn unquote(literal: &str) -> &str {
    &literal[1..literal.len() - 1]
}

/// `list` with `item` appended: the action of every left-recursive list rule.
#[inline]
pub fn pushed<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

/// A structural FNV-1a checksum, comparable between results of one build.
pub fn checksum(result: &impl Hash) -> u64 {
    let mut hasher = Fnv(0xCBF2_9CE4_8422_2325);
    result.hash(&mut hasher);
    hasher.finish()
}

struct Fnv(u64);

impl Hasher for Fnv {
    fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.0 = (self.0 ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3);
        }
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
