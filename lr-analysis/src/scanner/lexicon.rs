//! What a scanner is built from, and what can be wrong with it.

use crate::grammar::Terminal;

/// The tokens and skips of one grammar.
#[derive(Clone, Debug)]
pub struct Lexicon {
    /// How many modes there are. Mode 0 is `main`.
    pub modes: usize,
    /// Whether literals match in any letter case.
    pub ignore_case: bool,
    pub fragments: Vec<Fragment>,
    pub rules: Vec<Rule>,
}

/// A regex that others use as `(?&Name)`.
#[derive(Clone, Debug)]
pub struct Fragment {
    pub name: String,
    pub regex: String,
}

/// A token or a skip in one mode. One terminal may have rules in several modes.
#[derive(Clone, Debug)]
pub struct Rule {
    /// What messages call it: "`Num`", "`\"if\"`", "this `skip`".
    pub name: String,
    pub pattern: Pattern,
    /// `None` for a skip.
    pub terminal: Option<Terminal>,
    pub mode: usize,
    pub priority: i64,
    /// Chosen only where the parser can shift it.
    pub soft: bool,
    /// Has a `#[scan]` function, and so beats longer matches that have none.
    pub opener: bool,
    pub change: ModeChange,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pattern {
    Literal(String),
    Regex(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    Stay,
    Push(usize),
    Pop,
}

/// An index into [`Lexicon::rules`] or [`Lexicon::fragments`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Culprit {
    Rule(usize),
    Fragment(usize),
}

/// A mistake in a lexicon.
#[derive(Clone, Debug)]
pub struct Fault {
    pub culprit: Culprit,
    /// The other party, where it takes two.
    pub other: Option<Culprit>,
    pub message: String,
    pub help: Option<String>,
}

impl Lexicon {
    /// What messages call `culprit`.
    pub(super) fn name(&self, culprit: Culprit) -> String {
        match culprit {
            Culprit::Rule(rule) => self.rules[rule].name.clone(),
            Culprit::Fragment(fragment) => format!("`{}`", self.fragments[fragment].name),
        }
    }
}

impl Rule {
    pub fn literal(&self) -> Option<&str> {
        match &self.pattern {
            Pattern::Literal(text) => Some(text),
            Pattern::Regex(_) => None,
        }
    }

    /// Of two rules that match the same text, the one of greater rank wins.
    pub(super) fn rank(&self) -> (bool, bool, bool, i64) {
        (self.opener, self.terminal.is_some(), self.literal().is_some(), self.priority)
    }
}

impl Fault {
    pub(super) fn new(culprit: Culprit, message: String, help: impl Into<String>) -> Self {
        Self { culprit, other: None, message, help: Some(help.into()) }
    }
}
