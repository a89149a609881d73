//! The moves that plans are made of. They are tried on stacks of states, so no action runs.

use super::budget::Budget;
use super::input::{Cursor, Input, Token};
use crate::parser::Vocabulary;
use crate::tables::{END, ERROR, FIRST_TOKEN, Tables};
use crate::trial::Trial;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// How many tokens the parser must take after an error to be in step again: yacc's number.
pub(super) const SHIFTS_TO_RECOVER: usize = 3;

/// Scanning this many bytes counts as a step.
const BYTES_IN_A_STEP: usize = 256;

/// One step of a repair.
#[derive(Clone, Copy, Debug)]
pub(super) enum Move {
    Insert { terminal: usize, after: Cursor },
    Delete(Token),
    Shift(Token),
}

/// All that decides how a parse goes on.
#[derive(Clone)]
pub(super) struct Configuration<'stack> {
    pub trial: Trial<'stack>,
    pub cursor: Cursor,
}

impl Configuration<'_> {
    /// Stands for the configuration and `extra`. A collision could only lose a candidate repair.
    #[inline]
    pub fn fingerprint(&self, extra: usize) -> u64 {
        let Self { trial, cursor } = self;
        let mut hash = 0_u64;
        let numbers = [cursor.position, cursor.modes, trial.floor(), trial.state, extra];
        for &number in numbers.iter().chain(trial.pushed()) {
            hash = (hash.rotate_left(31) ^ !(number as u64)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        }
        hash
    }
}

/// What a search has tried: each move, with the number of the move before it.
#[derive(Default)]
pub(super) struct History(Vec<(Option<usize>, Move)>);

impl History {
    #[inline]
    pub fn add(&mut self, previous: Option<usize>, next: Move) -> Option<usize> {
        self.0.push((previous, next));
        Some(self.0.len() - 1)
    }

    #[inline]
    pub fn moves_to(&self, last: Option<usize>) -> Vec<Move> {
        let numbers = core::iter::successors(last, |&number| self.0[number].0);
        let mut moves: Vec<_> = numbers.map(|number| self.0[number].1).collect();
        moves.reverse();
        moves
    }
}

/// A token, and the answers about soft terminals that led to it.
type Reading = (Token, Vec<(usize, bool)>);

pub(super) struct Planner<'a> {
    pub tables: &'a Tables<'a>,
    pub vocabulary: &'a Vocabulary,
    pub input: &'a mut dyn Input,
    pub budget: Budget,
    /// Whether inserts may ignore the scanner's mode, and be `error` if nothing else will do.
    pub is_lenient: bool,
    /// So that a long token or comment is not scanned again on every path.
    readings: BTreeMap<Cursor, Vec<Reading>>,
}

impl<'a> Planner<'a> {
    #[inline]
    pub fn new(
        tables: &'a Tables<'a>,
        vocabulary: &'a Vocabulary,
        input: &'a mut dyn Input,
        budget: Budget,
    ) -> Self {
        Self { tables, vocabulary, input, budget, is_lenient: false, readings: BTreeMap::new() }
    }

    /// The next token of a configuration.
    #[inline]
    pub fn read(&mut self, Configuration { trial, cursor }: &Configuration<'_>) -> Token {
        let Self { tables, input, budget, readings, .. } = self;
        let mut takes = |terminal| take(tables, budget, &mut trial.clone(), terminal);
        let readings = readings.entry(*cursor).or_default();
        let mut earlier = readings.iter();
        if let Some(reading) = earlier.find(|it| it.1.iter().all(|&(soft, was)| takes(soft) == was))
        {
            return reading.0;
        }
        let mut answers = Vec::new();
        let token = input.read(*cursor, &mut |soft| {
            let answer = takes(soft);
            answers.push((soft, answer));
            answer
        });
        budget.spend((token.after.position - cursor.position) / BYTES_IN_A_STEP);
        readings.push((token, answers));
        token
    }

    /// Frees what was read before `cursor`.
    #[inline]
    pub fn forget_before(&mut self, cursor: Cursor) {
        while let Some(first) = self.readings.first_entry().filter(|it| *it.key() < cursor) {
            first.remove();
        }
    }

    /// Shifts `token`, or accepts on it, and tells whether that was possible. If it was not, the
    /// configuration is of no further use.
    #[inline]
    pub fn shift(&mut self, configuration: &mut Configuration<'_>, token: Token) -> bool {
        configuration.cursor = token.after;
        self.take(&mut configuration.trial, token.terminal)
    }

    #[inline]
    pub fn take(&mut self, trial: &mut Trial<'_>, terminal: usize) -> bool {
        take(self.tables, &mut self.budget, trial, terminal)
    }

    /// The terminals that `trial` would take, in ascending order, whatever the mode.
    #[inline]
    pub fn taken(&self, trial: &Trial<'_>) -> Vec<usize> {
        let mut taken = Vec::new();
        let terminals = (FIRST_TOKEN..self.tables.terminals).chain([END]).collect();
        trial.each_taken(self.tables, terminals, &mut |it| taken.push(it.terminal));
        taken.sort_unstable();
        taken
    }

    /// Each terminal that can be inserted, in ascending order, with what that leads to.
    #[inline]
    pub fn insertions<'stack>(
        &mut self,
        Configuration { trial, cursor }: &Configuration<'stack>,
    ) -> Vec<(usize, Configuration<'stack>)> {
        let Self { tables, input, budget, is_lenient, .. } = self;
        let terminals = (FIRST_TOKEN..tables.terminals).filter(|&it| input.is_insertable(it));
        let terminals =
            terminals.filter(|&it| *is_lenient || input.is_scannable(*cursor, it)).collect();
        let mut insertions = Vec::new();
        let steps = trial.each_taken(tables, terminals, &mut |taken| {
            let mut next = taken.trial.clone();
            next.shift(tables, taken.action);
            budget.spend(price(taken.trial.floor(), &next));
            let cursor =
                if *is_lenient { *cursor } else { input.after_inserting(*cursor, taken.terminal) };
            insertions.push((taken.terminal, Configuration { trial: next, cursor }));
        });
        budget.spend(1 + steps + tables.terminals / 16);
        if *is_lenient && insertions.is_empty() {
            // An `error` alternative that was begun may have no other way to go on.
            let mut next = Configuration { trial: trial.clone(), cursor: *cursor };
            insertions
                .extend(take(tables, budget, &mut next.trial, ERROR).then_some((ERROR, next)));
        }
        insertions.sort_unstable_by_key(|insertion| insertion.0);
        insertions
    }

    /// Breaks ties between repairs: how unlikely it is that `terminal` was forgotten.
    #[inline]
    pub fn oddness_of_inserting(&self, terminal: usize) -> usize {
        match self.vocabulary.spellings[terminal] {
            ")" | "]" | "}" | "," | ";" => 0,
            _ if !self.is_word(terminal) => 1,
            _ if !self.vocabulary.phrases[terminal].starts_with('`') => 3,
            _ => 4,
        }
    }

    /// Breaks ties between repairs: a stray sign is likelier than a stray name or number.
    #[inline]
    pub fn oddness_of_deleting(&self, terminal: usize) -> usize {
        if self.is_word(terminal) { 5 } else { 2 }
    }

    #[inline]
    fn is_word(&self, terminal: usize) -> bool {
        self.vocabulary.spellings[terminal].starts_with(char::is_alphanumeric)
    }
}

#[inline]
fn take(tables: &Tables<'_>, budget: &mut Budget, trial: &mut Trial<'_>, terminal: usize) -> bool {
    let floor = trial.floor();
    let is_taken = trial.take(tables, terminal);
    budget.spend(price(floor, trial));
    is_taken
}

/// The steps for a token that led to `trial`: one, more if it unwound the real stack from `floor`,
/// and more if the trial has grown long to copy and compare.
#[inline]
fn price(floor: usize, trial: &Trial<'_>) -> usize {
    1 + (floor - trial.floor()) + trial.pushed().len() / 16
}
