//! The tokens that can come next, and the named rules that stand for some of them.
//!
//! The table row of a state is not the answer: merged lookaheads and default reductions add tokens
//! to it. So each terminal is tried on the stack as it was before the bad token, and is listed if
//! the parser would really take it. That is Bison's "lookahead correction" (Denny and Malloy, 2010).

use crate::grammar::{NamedRule, Vocabulary};
use crate::tables::{State, Terminal};
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

#[derive(Clone)]
pub(crate) struct Expected {
    pub vocabulary: &'static Vocabulary,
    /// Sorted by spelling, with the end of the input last.
    pub terminals: Vec<Terminal>,
    /// The named rules that can begin here, with any of their first tokens. The widest comes first.
    rules: Vec<&'static NamedRule>,
}

/// Gathers an [`Expected`].
pub(crate) struct Gatherer {
    expected: Expected,
    /// For each named rule, whether one of the terminals can begin it here.
    beginnings: Vec<bool>,
}

impl Gatherer {
    pub fn new(vocabulary: &'static Vocabulary) -> Self {
        let expected = Expected { vocabulary, terminals: Vec::new(), rules: Vec::new() };
        Self { expected, beginnings: vec![false; vocabulary.named_rules.len()] }
    }

    /// Notes that the parser would take `terminal`, with each of `states` on top on the way.
    pub fn add(&mut self, terminal: Terminal, states: &[&[State]]) {
        let vocabulary = self.expected.vocabulary;
        insert_by_key(&mut self.expected.terminals, terminal, |&it| {
            (it == Terminal::END, vocabulary.spelling(it))
        });
        for (rule, begins) in vocabulary.named_rules.iter().zip(&mut self.beginnings) {
            let begins_in = |states: &&[State]| states.iter().any(|&state| rule.begins_in(state));
            *begins |= rule.begins_with(terminal) && states.iter().any(begins_in);
        }
    }

    /// `candidates` are all the terminals that were tried.
    pub fn finish(self, candidates: &[Terminal]) -> Expected {
        let Self { mut expected, beginnings } = self;
        for (rule, begins) in expected.vocabulary.named_rules.iter().zip(beginnings) {
            // Precedence may give one of its first tokens to another phrase, which changes no message.
            let mut first = candidates.iter().filter(|&&it| rule.begins_with(it));
            if begins && first.all(|terminal| expected.terminals.contains(terminal)) {
                // Of two rules with the same first tokens, the outer one begins in fewer states.
                insert_by_key(&mut expected.rules, rule, |it| {
                    (Reverse(size(it.first)), size(it.states))
                });
            }
        }
        expected
    }
}

impl Expected {
    /// The name of the widest rule that can begin here with both terminals.
    #[inline]
    pub fn rule_for(&self, terminals: [Terminal; 2]) -> Option<&'static str> {
        let mut rules = self.rules.iter();
        rules.find(|rule| terminals.iter().all(|&it| rule.begins_with(it))).map(|rule| rule.name)
    }

    /// The names of as few rules as will do, and the terminals that none of them stands for.
    pub fn summary(&self) -> (Vec<&'static str>, Vec<Terminal>) {
        let (mut names, mut rest) = (Vec::new(), self.terminals.clone());
        for rule in &self.rules {
            let before = rest.len();
            rest.retain(|&terminal| !rule.begins_with(terminal));
            if rest.len() < before && !names.contains(&rule.name) {
                names.push(rule.name);
            }
        }
        (names, rest)
    }
}

/// Keeps a short list sorted. Every parser carries this code, and `sort` is many times its size.
pub(crate) fn insert_by_key<T, K: Ord>(list: &mut Vec<T>, item: T, key: impl Fn(&T) -> K) {
    list.insert(list.partition_point(|other| key(other) <= key(&item)), item);
}

fn size(set: &[u8]) -> u32 {
    set.iter().map(|byte| byte.count_ones()).sum()
}
