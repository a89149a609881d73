//! Tells whether an action failed on something that recovery made up. Such an error says nothing
//! about the input: `1 /` is no division by zero.

use crate::parser::{Actions, Failure, Grammar, Text};
use crate::stack::Stack;
use alloc::vec::Vec;

/// Value stacks that know which symbols hold an inserted token.
pub(super) struct Watched<A> {
    pub values: A,
    depth: usize,
    /// The depths of such symbols, in ascending order.
    made_up: Vec<usize>,
    /// Whether the last action took one.
    pub reduced_made_up: bool,
}

impl<A> Watched<A> {
    /// Notes a new symbol on top, and whether it holds an inserted token.
    pub fn note_push(&mut self, is_made_up: bool) {
        self.depth += 1;
        if is_made_up {
            self.made_up.push(self.depth);
        }
    }

    /// Forgets the symbols above `depth`, and tells whether one held an inserted token.
    pub fn forget_above(&mut self, depth: usize) -> bool {
        self.depth = depth;
        let before = self.made_up.len();
        while self.made_up.pop_if(|marked| *marked > depth).is_some() {}
        self.made_up.len() < before
    }
}

impl<'input, P, E, A: Actions<'input, P, E>> Actions<'input, P, E> for Watched<A> {
    type Grammar = A::Grammar;

    fn new() -> Self {
        Self { values: A::new(), depth: 0, made_up: Vec::new(), reduced_made_up: false }
    }

    fn reduce<const SHIFTED: bool>(
        &mut self,
        parser: &mut P,
        stack: &mut Stack<'_>,
        text: impl Text<'input>,
        production: usize,
    ) -> Result<usize, Failure<E>> {
        let below = stack.top.depth - A::Grammar::TABLES.lengths.get(production);
        self.reduced_made_up = self.forget_above(below);
        self.note_push(self.reduced_made_up);
        self.values.reduce::<SHIFTED>(parser, stack, text, production)
    }

    fn discard(&mut self, state: usize) {
        self.values.discard(state);
    }
}
