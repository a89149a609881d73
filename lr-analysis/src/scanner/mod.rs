//! From tokens and skips to the automata that find them.

mod lexicon;

pub use lexicon::{Culprit, Fault, Fragment, Lexicon, ModeChange, Pattern, Rule};

use crate::grammar::Terminal;

#[derive(Clone, Debug)]
pub struct Scanner {
    pub unused_fragments: Vec<usize>,
    /// The rules that can never win.
    pub shadowed: Vec<usize>,
}

impl Scanner {
    /// Builds the scanner, or tells all that is wrong with `lexicon`.
    pub fn build(_lexicon: &Lexicon) -> Result<Scanner, Vec<Fault>> {
        Ok(Scanner { unused_fragments: Vec::new(), shadowed: Vec::new() })
    }

    /// A readable shortest text of `terminal`, or `None` if no rule gives it.
    pub fn shortest_text(&self, _terminal: Terminal) -> Option<&str> {
        None
    }
}
