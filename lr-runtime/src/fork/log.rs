//! What a reading has done: the tokens that it took, and the branch that it took at each fork.
//!
//! The tables give every other step, so these are all that a replay needs. Logs are ropes in one arena,
//! and share their parts. Where two derivations join, both are kept, and `tie_break` picks one at the end.

use crate::source::Token;
use alloc::vec::Vec;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Log(u32);

impl Log {
    pub const EMPTY: Self = Self(0);

    /// Its index in [`Logs::entries`], unless it is empty.
    #[inline(always)]
    pub fn index(self) -> usize {
        (self.0 as usize).wrapping_sub(1)
    }
}

#[derive(Clone, Copy)]
pub(super) enum Entry {
    /// An index into [`Logs::tokens`].
    Token(u32),
    Branch(u32),
    /// A production with this priority was reduced.
    Priority(i32),
    /// One log, and then another.
    Both(Log, Log),
    /// Two logs that lead from the same stack to the same stack.
    Rivals(Log, Log),
}

/// One reading, ready to be replayed.
#[derive(Clone, Default)]
pub(crate) struct Reading {
    pub tokens: Vec<Token>,
    pub branches: Vec<usize>,
}

#[derive(Clone, Default)]
pub(super) struct Logs {
    pub entries: Vec<Entry>,
    pub tokens: Vec<Token>,
    pub has_rivals: bool,
    /// The parts that [`Self::write_out`] has yet to visit.
    pending: Vec<Log>,
}

impl Logs {
    #[inline]
    pub fn clear(&mut self) {
        self.entries.clear();
        self.tokens.clear();
        self.has_rivals = false;
    }

    #[inline(always)]
    pub fn add(&mut self, entry: Entry) -> Log {
        self.entries.push(entry);
        Log(self.entries.len() as u32)
    }

    #[inline]
    pub fn token(&mut self, token: Token) -> Log {
        self.tokens.push(token);
        self.add(Entry::Token(self.tokens.len() as u32 - 1))
    }

    #[inline(always)]
    pub fn join(&mut self, first: Log, second: Log) -> Log {
        match (first, second) {
            (Log::EMPTY, only) | (only, Log::EMPTY) => only,
            _ => self.add(Entry::Both(first, second)),
        }
    }

    /// A copy of `log` that can take rivals. Whatever has used the copy by then sees them too.
    #[inline(always)]
    pub fn open_to_rivals(&mut self, log: Log) -> Log {
        self.add(Entry::Both(log, Log::EMPTY))
    }

    /// `log` comes from [`Self::open_to_rivals`].
    #[inline]
    pub fn add_rival(&mut self, log: Log, rival: Log) {
        let earlier = match self.entries[log.index()] {
            Entry::Both(only, Log::EMPTY) => only,
            entry => self.add(entry),
        };
        self.entries[log.index()] = Entry::Rivals(earlier, rival);
        self.has_rivals = true;
    }

    /// Fills `reading` from a log that has no rivals left.
    #[inline]
    pub fn write_out(&mut self, mut log: Log, reading: &mut Reading) {
        reading.tokens.clear();
        reading.branches.clear();
        loop {
            match self.entries.get(log.index()) {
                Some(&Entry::Both(first, second)) => {
                    if second != Log::EMPTY {
                        self.pending.push(second);
                    }
                    log = first;
                    continue;
                }
                Some(&Entry::Token(token)) => reading.tokens.push(self.tokens[token as usize]),
                Some(&Entry::Branch(branch)) => reading.branches.push(branch as usize),
                _ => {}
            }
            let Some(next) = self.pending.pop() else { return };
            log = next;
        }
    }
}
