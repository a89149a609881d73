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
