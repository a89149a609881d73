//! The moves that plans are made of. They are tried on stacks of states, so no action runs.

use super::budget::Budget;
use crate::grammar::Vocabulary;
use crate::machine::Readings;
use crate::machine::Simulator;
use crate::source::Input;
use crate::source::{Checkpoint, Token};
use crate::tables::Terminal;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

/// How many tokens the parser must take after an error to be in step again: yacc's number.
pub(super) const SHIFTS_TO_RECOVER: usize = 3;

/// Scanning this many bytes counts as a step.
const BYTES_IN_A_STEP: usize = 256;

/// One step of a repair.
#[derive(Clone, Copy, Debug)]
pub(super) enum Move {
    Insert { terminal: Terminal, after: Checkpoint },
    Delete(Token),
    Shift(Token),
}

impl Move {
    pub fn inserted(&self) -> Option<Terminal> {
        if let Self::Insert { terminal, .. } = *self { Some(terminal) } else { None }
    }

    pub fn deleted(&self) -> Option<&Token> {
        if let Self::Delete(token) = self { Some(token) } else { None }
    }

    pub fn is_shift(&self) -> bool {
        matches!(self, Self::Shift(_))
    }
}

/// All that decides how a parse goes on.
#[derive(Clone)]
pub(super) struct Configuration<'stack> {
    pub readings: Readings<'stack>,
    pub checkpoint: Checkpoint,
}

impl Configuration<'_> {
    /// Stands for the configuration and `extra`. A collision could only lose a candidate repair.
    pub fn fingerprint(&self, extra: usize) -> u64 {
        let Self { readings, checkpoint } = self;
        let mut hash = Fingerprint(0);
        (checkpoint, extra).hash(&mut hash);
        for trial in readings.iter() {
            (trial.real().len(), trial.state, trial.pushed()).hash(&mut hash);
        }
        hash.0
    }
}

/// Stands for `key`, so that one kind of set serves every search.
pub(super) fn fingerprint(key: impl Hash) -> u64 {
    let mut hash = Fingerprint(0);
    key.hash(&mut hash);
    hash.0
}

struct Fingerprint(u64);

impl Hasher for Fingerprint {
    fn write_usize(&mut self, number: usize) {
        self.0 = (self.0.rotate_left(31) ^ !(number as u64)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }

    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_usize(byte.into()));
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

/// What a search has tried: each move, with the number of the move before it.
#[derive(Default)]
pub(super) struct History(Vec<(Option<usize>, Move)>);

impl History {
    pub fn add(&mut self, previous: Option<usize>, next: Move) -> Option<usize> {
        self.0.push((previous, next));
        Some(self.0.len() - 1)
    }

    pub fn moves_to(&self, last: Option<usize>) -> Vec<Move> {
        let numbers = core::iter::successors(last, |&number| self.0[number].0);
        let mut moves: Vec<_> = numbers.map(|number| self.0[number].1).collect();
        moves.reverse();
        moves
    }
}

/// A token, and the answers about soft terminals that led to it.
type Scanned = (Token, Vec<(Terminal, bool)>);

pub(super) struct Planner<'a> {
    pub simulator: Simulator<'a>,
    pub vocabulary: &'a Vocabulary,
    pub input: &'a mut dyn Input,
    pub budget: Budget,
    /// Whether inserts may ignore the scanner's mode, and be `error` if nothing else will do.
    pub is_lenient: bool,
    /// So that a long token or comment is not scanned again on every path. It is sorted by place, and
    /// grows near its ends.
    scanned: VecDeque<(Checkpoint, Scanned)>,
}

impl<'a> Planner<'a> {
    pub fn new(
        simulator: Simulator<'a>,
        vocabulary: &'a Vocabulary,
        input: &'a mut dyn Input,
        budget: Budget,
    ) -> Self {
        Self { simulator, vocabulary, input, budget, is_lenient: false, scanned: VecDeque::new() }
    }

    /// Empty with the user's lexer.
    pub fn text(&self) -> &[u8] {
        self.input.text().unwrap_or_default()
    }

    /// The next token of a configuration.
    pub fn read(&mut self, configuration: &Configuration<'_>) -> Token {
        self.read_at(configuration, configuration.checkpoint)
    }

    /// [`Self::read`] for a token that no other path is likely to read.
    pub fn read_once(
        &mut self,
        Configuration { readings, checkpoint }: &Configuration<'_>,
    ) -> Token {
        let Self { simulator, input, budget, .. } = self;
        let token = input
            .read(*checkpoint, &mut |soft| take(simulator, budget, &mut readings.clone(), soft));
        budget.spend((token.after.position - checkpoint.position) / BYTES_IN_A_STEP);
        token
    }

    /// The token that a configuration would read at another place.
    pub fn read_at(
        &mut self,
        Configuration { readings, .. }: &Configuration<'_>,
        checkpoint: Checkpoint,
    ) -> Token {
        let Self { simulator, input, budget, scanned, .. } = self;
        let mut takes = |terminal| take(simulator, budget, &mut readings.clone(), terminal);
        let index = scanned.partition_point(|it| it.0 < checkpoint);
        let mut earlier =
            scanned.range(index..).map_while(|it| (it.0 == checkpoint).then_some(&it.1));
        if let Some(same) = earlier.find(|it| it.1.iter().all(|&(soft, was)| takes(soft) == was)) {
            return same.0;
        }
        let mut answers = Vec::new();
        let token = input.read(checkpoint, &mut |soft| {
            let answer = takes(soft);
            answers.push((soft, answer));
            answer
        });
        budget.spend((token.after.position - checkpoint.position) / BYTES_IN_A_STEP);
        scanned.insert(index, (checkpoint, (token, answers)));
        token
    }

    /// Frees what was read before `checkpoint`.
    pub fn forget_before(&mut self, checkpoint: Checkpoint) {
        while self.scanned.front().is_some_and(|first| first.0 < checkpoint) {
            self.scanned.pop_front();
        }
    }

    /// Shifts `token`, or accepts on it, and tells whether that was possible. If it was not, the
    /// configuration is of no further use.
    pub fn shift(&mut self, configuration: &mut Configuration<'_>, token: Token) -> bool {
        configuration.checkpoint = token.after;
        self.take(&mut configuration.readings, token.terminal)
    }

    /// Parses on for up to `limit` tokens, and returns how many it took. To accept counts as all.
    pub fn shift_on(&mut self, configuration: &mut Configuration<'_>, limit: usize) -> usize {
        for shifts in 0..limit {
            let token = self.read(configuration);
            if !self.shift(configuration, token) {
                return shifts;
            } else if token.terminal == Terminal::END {
                break;
            }
        }
        limit
    }

    /// Like [`Self::shift`], for a token that is made up.
    pub fn insert(
        &mut self,
        Configuration { readings, checkpoint }: &mut Configuration<'_>,
        terminal: Terminal,
    ) -> bool {
        let lexicon = self.input.lexicon();
        if !lexicon.is_insertable(terminal) || !lexicon.is_scannable(*checkpoint, terminal) {
            return false;
        }
        *checkpoint = lexicon.after_inserting(*checkpoint, terminal);
        self.take(readings, terminal)
    }

    /// Where `moves` lead from `start`.
    pub fn after<'stack>(
        &mut self,
        start: &Configuration<'stack>,
        moves: &[Move],
    ) -> Option<Configuration<'stack>> {
        let mut configuration = start.clone();
        for &step in moves {
            let (terminal, after) = match step {
                Move::Insert { terminal, after } => (Some(terminal), after),
                Move::Shift(token) => (Some(token.terminal), token.after),
                Move::Delete(token) => (None, token.after_deleting()),
            };
            configuration.checkpoint = after;
            if terminal.is_some_and(|it| !self.take(&mut configuration.readings, it)) {
                return None;
            }
        }
        Some(configuration)
    }

    pub fn take(&mut self, readings: &mut Readings<'_>, terminal: Terminal) -> bool {
        take(&mut self.simulator, &mut self.budget, readings, terminal)
    }

    /// The terminals that `readings` would take, in ascending order, whatever the mode.
    pub fn taken(&mut self, readings: &Readings<'_>) -> Vec<Terminal> {
        let terminals: Vec<_> = self.simulator.tables.tokens().chain([Terminal::END]).collect();
        readings.successors(&mut self.simulator, &terminals).iter().map(|it| it.0).collect()
    }

    /// Each terminal that can be inserted, in ascending order, with what that leads to.
    pub fn insertions<'stack>(
        &mut self,
        Configuration { readings, checkpoint }: &Configuration<'stack>,
    ) -> Vec<(Terminal, Configuration<'stack>)> {
        let Self { simulator, input, budget, is_lenient, .. } = self;
        let (lexicon, tables) = (input.lexicon(), simulator.tables);
        let terminals = tables.tokens().filter(|&it| lexicon.is_insertable(it));
        let terminals: Vec<_> =
            terminals.filter(|&it| *is_lenient || lexicon.is_scannable(*checkpoint, it)).collect();
        let steps = simulator.steps;
        let mut successors = readings.successors(simulator, &terminals);
        budget.spend(1 + (simulator.steps - steps) + tables.terminals / 16);
        if *is_lenient && successors.is_empty() {
            // An `error` alternative that was begun may have no other way to go on.
            successors = readings.successors(simulator, &[Terminal::ERROR]);
        }
        let insertion = |(terminal, readings)| {
            budget.spend(price(&readings));
            let checkpoint = if *is_lenient {
                *checkpoint
            } else {
                lexicon.after_inserting(*checkpoint, terminal)
            };
            (terminal, Configuration { readings, checkpoint })
        };
        successors.into_iter().map(insertion).collect()
    }
}

fn take(
    simulator: &mut Simulator<'_>,
    budget: &mut Budget,
    readings: &mut Readings<'_>,
    terminal: Terminal,
) -> bool {
    let steps = simulator.steps;
    let is_taken = readings.take(simulator, terminal);
    budget.spend(price(readings) + (simulator.steps - steps));
    is_taken
}

/// The steps for a token that led to `readings`: one, and more if they have grown long to copy and compare.
fn price(readings: &Readings<'_>) -> usize {
    1 + readings.size() / 16
}
