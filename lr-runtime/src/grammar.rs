//! All that the runtime knows of a grammar, but for its scanner and its actions.

use crate::fork::Forking;
use crate::tables::{Fork, Numbers, State, Tables, Terminal};

/// A generated grammar is an empty struct whose methods give constants, so the compiler makes a
/// machine for it alone. `cargo lr` runs the same machine on tables that it has just built.
pub trait Grammar: Copy {
    /// `Graph` if the tables have forks, or else `NoForks`.
    type Forking: Forking;

    /// Whether anything can see the span of a token, or the text that is cut by it.
    const KEEPS_TOKEN_SPANS: bool;
    /// Whether anything can see the span of a rule.
    const KEEPS_RULE_SPANS: bool;
    /// Whether recovery may insert and delete tokens.
    const REPAIRS: bool = true;
    /// Whether `error` alternatives are chosen as LALRPOP chooses them, and not as yacc does.
    const RECOVERS_LIKE_LALRPOP: bool = false;
    /// Whether recovery parses a text ahead of the actions, to find each mistake before they get to it.
    const REHEARSES: bool = false;
    /// Whether a `#[when]` or `#[scan]` shares the struct with the actions, and so may change its answers.
    const SCANNER_HEARS_ACTIONS: bool = false;

    fn tables(self) -> &'static Tables<'static>;

    fn vocabulary(self) -> &'static Vocabulary;

    /// How many symbols, and how many modes, may wait on their stacks.
    fn max_depth(self) -> usize;
}

/// The words that errors are made of.
#[derive(Debug)]
pub struct Vocabulary {
    pub spellings: &'static [&'static str],
    pub phrases: &'static [&'static str],
    /// The terminals whose spelling is their text, as a set like those of a [`NamedRule`].
    pub literals: &'static [u8],
    pub brackets: Brackets,
    pub named_rules: &'static [NamedRule],
    /// The names of the rules that fork, and for each fork the index of one.
    pub forking_rules: (&'static [&'static str], Numbers<'static>),
}

impl Vocabulary {
    /// The terminal as the grammar spells it: `+`, `Num`.
    #[inline]
    pub fn spelling(&self, terminal: Terminal) -> &'static str {
        self.spellings[terminal.0]
    }

    /// The terminal as a message calls it: `` `+` ``, `Num`, `a number`.
    #[inline]
    pub fn phrase(&self, terminal: Terminal) -> &'static str {
        self.phrases[terminal.0]
    }

    #[inline]
    pub(crate) fn is_literal(&self, terminal: Terminal) -> bool {
        holds(self.literals, terminal.0)
    }

    #[inline]
    pub(crate) fn rule_of(&self, fork: Fork) -> &'static str {
        let (names, by_fork) = self.forking_rules;
        names[by_fork.get(fork.0)]
    }
}

/// The pairs of terminals of which one opens a phrase and the other closes it.
#[derive(Debug)]
pub struct Brackets {
    /// Each opener with its closer.
    pub pairs: &'static [(usize, usize)],
    /// For each state, what the symbol that leads to it does: 0 for nothing, or else twice the closer
    /// concerned, plus 1 if the symbol is that closer.
    pub roles: Numbers<'static>,
}

#[derive(Clone, Copy)]
pub(crate) enum Role {
    Opens(Terminal),
    Closes(Terminal),
}

impl Brackets {
    pub const NONE: Self = Self { pairs: &[], roles: Numbers { bytes: &[], width: 1 } };

    pub(crate) fn role(&self, state: State) -> Option<Role> {
        let number = if self.pairs.is_empty() { 0 } else { self.roles.get(state.0) };
        let role = if number % 2 == 0 { Role::Opens } else { Role::Closes };
        (number > 0).then(|| role(Terminal(number / 2)))
    }

    pub(crate) fn pair(&self, opener: Terminal, closer: Terminal) -> bool {
        self.pairs.contains(&(opener.0, closer.0))
    }

    pub(crate) fn is_closer(&self, terminal: Terminal) -> bool {
        self.pairs.iter().any(|pair| pair.1 == terminal.0)
    }

    #[inline]
    pub(crate) fn is_opener(&self, terminal: Terminal) -> bool {
        self.pairs.iter().any(|pair| pair.0 == terminal.0)
    }
}

/// A rule with a `#[name]`. Its sets hold element `n` in bit `n % 8` of byte `n / 8`.
#[derive(Debug)]
pub struct NamedRule {
    pub name: &'static str,
    /// The states in which the rule can begin.
    pub states: &'static [u8],
    /// The terminals with which it can begin.
    pub first: &'static [u8],
}

impl NamedRule {
    pub(crate) fn begins_in(&self, state: State) -> bool {
        holds(self.states, state.0)
    }

    pub(crate) fn begins_with(&self, terminal: Terminal) -> bool {
        holds(self.first, terminal.0)
    }
}

fn holds(set: &[u8], element: usize) -> bool {
    set.get(element / 8).is_some_and(|byte| byte >> (element % 8) & 1 == 1)
}
