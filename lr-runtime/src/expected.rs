//! The tokens that can come next, and the named rules that stand for some of them.
//!
//! The table row of a state is not the answer: merged lookaheads and default reductions add tokens
//! to it. So each terminal is tried on the stack as it was before the bad token, and is listed if
//! the parser would really take it. That is Bison's "lookahead correction" (Denny and Malloy, 2010).

use crate::parser::{Grammar, NamedRule, Vocabulary};
use crate::tables::{END, FIRST_TOKEN, Tables};
use crate::trial::Trial;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

pub(crate) struct Expected {
    pub vocabulary: &'static Vocabulary,
    /// Sorted by spelling, with the end of the input last.
    pub terminals: Vec<usize>,
    /// The named rules that can begin here, with any of their first tokens. The widest comes first.
    rules: Vec<&'static NamedRule>,
}

impl Expected {
    /// `scannable` tells the terminals that the scanner's mode can yield.
    #[inline]
    pub fn new<G: Grammar>(stack: Trial<'_>, scannable: &dyn Fn(usize) -> bool) -> Self {
        Self::find(G::TABLES, G::VOCABULARY, &stack, scannable)
    }

    #[cold]
    pub fn find(
        tables: &Tables<'_>,
        vocabulary: &'static Vocabulary,
        stack: &Trial<'_>,
        scannable: &dyn Fn(usize) -> bool,
    ) -> Self {
        let candidates: Vec<_> =
            (FIRST_TOKEN..tables.terminals).filter(|&it| scannable(it)).chain([END]).collect();
        let mut terminals = Vec::new();
        let mut beginnings = vec![0; vocabulary.named_rules.len()];
        stack.each_taken(tables, candidates.clone(), &mut |taken| {
            insert_by_key(&mut terminals, taken.terminal, |it| {
                (it == END, vocabulary.spellings[it])
            });
            for (rule, count) in vocabulary.named_rules.iter().zip(&mut beginnings) {
                let begins = holds(rule.first, taken.terminal)
                    && taken.states().any(|state| holds(rule.states, state));
                *count += usize::from(begins);
            }
        });
        let mut rules = Vec::new();
        for (rule, count) in vocabulary.named_rules.iter().zip(beginnings) {
            if count > 0 && count == candidates.iter().filter(|&&it| holds(rule.first, it)).count()
            {
                // Of two rules with the same first tokens, the outer one begins in fewer states.
                insert_by_key(&mut rules, rule, |it| (Reverse(size(it.first)), size(it.states)));
            }
        }
        Self { vocabulary, terminals, rules }
    }

    /// The names of as few rules as will do, and the terminals that none of them stands for.
    pub fn summary(&self) -> (Vec<&'static str>, Vec<usize>) {
        let (mut names, mut rest) = (Vec::new(), self.terminals.clone());
        for rule in &self.rules {
            let before = rest.len();
            rest.retain(|&terminal| !holds(rule.first, terminal));
            if rest.len() < before && !names.contains(&rule.name) {
                names.push(rule.name);
            }
        }
        (names, rest)
    }
}

/// Keeps a short list sorted. Every parser carries this code, and `sort` is many times its size.
pub(crate) fn insert_by_key<T: Copy, K: Ord>(list: &mut Vec<T>, item: T, key: impl Fn(T) -> K) {
    list.insert(list.partition_point(|&other| key(other) <= key(item)), item);
}

fn holds(set: &[u8], element: usize) -> bool {
    set.get(element / 8).is_some_and(|byte| byte >> (element % 8) & 1 == 1)
}

fn size(set: &[u8]) -> u32 {
    set.iter().map(|byte| byte.count_ones()).sum()
}
