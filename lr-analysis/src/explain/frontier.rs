//! The pairs of unfinished derivations that the search for an ambiguity has met, cheapest first.

use super::context::Fuel;
use super::suffixes::Suffix;
use crate::automaton::Item;
use crate::grammar::{Nonterminal, Symbol};
use std::collections::HashSet;

/// What a leaf adds to the cost of a pair.
pub(super) const LEAF: usize = 2;

/// What an unfinished derivation still has to do is a stack of these.
#[derive(Clone, Copy)]
pub(super) enum Frame {
    /// At the bottom: the outermost node so far, and the symbols in it before the mark.
    Spine((Nonterminal, Suffix)),
    /// The symbols of an item from its dot on, of which there is at least one.
    Rest(Item),
    /// A finished tree of `grown`, which is to become the left corner of `goal`.
    Corner { goal: Symbol, grown: Symbol },
}

/// A stack of frames: an index into [`Frontier::cells`]. Stacks share their lower parts.
pub(super) type Side = usize;

#[derive(Clone, Copy)]
struct Cell {
    frame: Frame,
    below: Side,
    root: (Nonterminal, Suffix),
    /// How many leaves the stack still needs, at least.
    owed: usize,
    fingerprint: u64,
}

/// Two derivations with the same leaves so far.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub sides: [Side; 2],
    pub cost: usize,
    /// Whether they have a leaf after the mark.
    pub past_mark: bool,
}

impl Pair {
    pub fn with(mut self, side: usize, stack: Side) -> Self {
        self.sides[side] = stack;
        self
    }
}

/// A call on the builder of one side, or of both.
#[derive(Clone, Copy)]
pub(super) enum Move {
    Climb(usize, Item),
    Arrive(usize),
    Erase(usize),
    Descend(Symbol),
}

#[derive(Default)]
pub(super) struct Frontier {
    cells: Vec<Cell>,
    /// Each with the pair that it came from, and how.
    pairs: Vec<(Pair, Option<(usize, Move)>)>,
    /// The pairs that wait, by their estimated cost.
    buckets: Vec<Vec<usize>>,
    cheapest: usize,
    /// Fingerprints of the pairs taken. A collision could hide an ambiguity, but not invent one.
    taken: HashSet<u64>,
    /// How many pairs have been paid for.
    paid: usize,
}

impl Frontier {
    pub fn push(&mut self, below: Option<Side>, frame: Frame, leaves: usize) -> Side {
        let (root, owed, fingerprint) = match (below, frame) {
            (Some(below), _) => {
                let cell = &self.cells[below];
                (cell.root, cell.owed + leaves, cell.fingerprint)
            }
            (None, Frame::Spine(root)) => (root, 0, 0),
            (None, _) => unreachable!("each stack starts with its spine"),
        };
        let (kind, one, other) = match frame {
            Frame::Spine((nonterminal, suffix)) => (1, nonterminal.index(), suffix),
            Frame::Rest(item) => (2, item.production.index(), item.dot),
            Frame::Corner { goal, grown } => (3, code(goal), code(grown)),
        };
        let fingerprint = mix(mix(fingerprint, (one as u64) << 2 | kind), other as u64);
        self.cells.push(Cell { frame, below: below.unwrap_or(0), root, owed, fingerprint });
        self.cells.len() - 1
    }

    #[inline(always)]
    pub fn top(&self, side: Side) -> Frame {
        self.cells[side].frame
    }

    pub fn below(&self, side: Side) -> Side {
        self.cells[side].below
    }

    pub fn root(&self, side: Side) -> (Nonterminal, Suffix) {
        self.cells[side].root
    }

    pub fn add(&mut self, pair: Pair, origin: Option<(usize, Move)>) {
        let (one, other) = (self.cells[pair.sides[0]].owed, self.cells[pair.sides[1]].owed);
        // The leaves that are owed, and a little more while one side has yet to find its own.
        let estimate = pair.cost + LEAF * one.max(other) + one.abs_diff(other).min(2);
        if self.buckets.len() <= estimate {
            self.buckets.resize(estimate + 1, Vec::new());
        }
        self.buckets[estimate].push(self.pairs.len());
        self.pairs.push((pair, origin));
        self.cheapest = self.cheapest.min(estimate);
    }

    /// The cheapest pair that is unlike all taken before, and its index.
    pub fn take(&mut self, fuel: &mut Fuel) -> Option<(usize, Pair)> {
        fuel.spend(2 + 2 * (self.pairs.len() - self.paid));
        self.paid = self.pairs.len();
        loop {
            let Some(index) = self.buckets.get_mut(self.cheapest)?.pop() else {
                self.cheapest += 1;
                continue;
            };
            let pair = self.pairs[index].0;
            let (one, other) = (&self.cells[pair.sides[0]], &self.cells[pair.sides[1]]);
            let fingerprint = mix(mix(one.fingerprint, pair.past_mark.into()), other.fingerprint);
            if self.taken.insert(fingerprint) {
                return Some((index, pair));
            }
        }
    }

    /// The moves that made a pair from the first one.
    pub fn moves_to(&self, index: usize) -> Vec<Move> {
        let origins = std::iter::successors(self.pairs[index].1, |&(from, _)| self.pairs[from].1);
        let mut moves: Vec<_> = origins.map(|(_, step)| step).collect();
        moves.reverse();
        moves
    }
}

#[inline(always)]
fn code(symbol: Symbol) -> usize {
    match symbol {
        Symbol::Terminal(terminal) => 2 * terminal.index(),
        Symbol::Nonterminal(nonterminal) => 2 * nonterminal.index() + 1,
    }
}

#[inline(always)]
fn mix(hash: u64, word: u64) -> u64 {
    let product = (hash.rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ product >> 29
}
