//! Chooses among the matches at one place, where that takes the parser's word or the user's.
//!
//! All of it is inlined. The judge borrows the parser's stack, which can only stay in registers while no
//! call gets hold of it.

use super::automaton::{Automaton, Candidate, ScanRule};
use super::functions::Judge;
use super::lexeme::Lexeme;
use super::memo::Memo;
use crate::span::Span;
use crate::tables::Terminal;
use alloc::vec::Vec;

impl Automaton {
    /// The token or skip at `start`, in a lexicon that has soft tokens or functions.
    #[inline(always)]
    pub fn choose(
        &self,
        input: &[u8],
        start: usize,
        mode: usize,
        memo: &mut Memo,
        judge: &mut impl Judge,
    ) -> Lexeme {
        // If nothing else matches, a second round takes a soft token that the parser has refused.
        let (mut rank, mut takes_soft) = (0, false);
        loop {
            let Some((rule, end)) = self.candidate(input, start, mode, memo, rank) else {
                if takes_soft || rank == 0 {
                    return self.unmatched(input, start);
                }
                (rank, takes_soft) = (0, true);
                continue;
            };
            rank += 1;
            if rule.soft && !takes_soft && !judge.can_shift(rule.terminal) {
                continue;
            }
            if self.has_late_functions && rule.late && !takes_soft {
                let next = |rank| self.candidate(input, start, mode, memo, rank);
                if defers((rank - 1..).map_while(next), judge) {
                    return Lexeme::plain(Terminal::DEFERRED, start, start);
                }
            }
            let (number, span) = (rule.number as usize, Span { start, end });
            if self.has_late_functions && rule.guarded && !judge.when(number, span) {
                continue;
            }
            if !(self.has_functions && rule.opener) {
                return rule.lexeme(start, end);
            }
            return complete(rule, span, input.len(), memo, judge);
        }
    }
}

/// Whether reductions are due before the functions of `candidates` are asked.
#[inline(always)]
fn defers(candidates: impl Iterator<Item = Candidate>, judge: &mut impl Judge) -> bool {
    let mut answers = Vec::new();
    for (rule, _) in candidates {
        if rule.terminal == Terminal::SKIPPED {
            return false;
        }
        if !rule.soft || judge.can_shift(rule.terminal) {
            answers.push(rule.terminal);
            if !rule.guarded {
                break;
            }
        }
    }
    judge.defers(&answers)
}

/// The lexeme that the opener at `span` begins, in an input of this `length`.
#[inline(always)]
fn complete(
    rule: ScanRule,
    span: Span,
    length: usize,
    memo: &mut Memo,
    judge: &mut impl Judge,
) -> Lexeme {
    // A function that uses `self` may succeed where it has failed before.
    if rule.late || !memo.has_failed(span.start, rule.number) {
        let mut limit = length.min(span.end.saturating_add(memo.scan_window(span.start, length)));
        while let Some(end) = judge.scan(rule.number as usize, span, limit) {
            // A token that reaches the last character shown may have been cut short.
            if limit == length || end + 4 < limit {
                return rule.lexeme(span.start, end);
            }
            limit = length;
        }
        memo.record_failure(span.start, rule.number);
    }
    Lexeme::plain(Terminal::INVALID, span.start, span.end)
}
