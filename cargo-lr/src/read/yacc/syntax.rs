//! What a yacc file says about its grammar, with symbols still as names.

use std::fmt;

use lr_analysis::automaton::Algorithm;
use lr_analysis::grammar::Associativity;

use crate::diagnostics::Diagnostic;
use crate::read::listing::Expectation;
use crate::source::Place;
use crate::text::quoted;

/// `a`, `'a'` and `"a"` are three different symbols.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Name {
    Identifier(String),
    Character(String),
    String(String),
}

impl Name {
    pub fn text(&self) -> &str {
        let (Self::Identifier(text) | Self::Character(text) | Self::String(text)) = self;
        text
    }
}

impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Identifier(text) => formatter.write_str(text),
            Self::Character(text) => formatter.write_str(&quoted(text, '\'')),
            Self::String(text) => formatter.write_str(&quoted(text, '"')),
        }
    }
}

#[derive(Clone)]
pub struct Mention {
    pub name: Name,
    pub place: Place,
}

pub struct TokenDeclaration {
    pub token: Mention,
    pub alias: Option<Mention>,
    /// Has the number 0, which names the end of the input.
    pub is_end: bool,
}

pub enum Part {
    Symbol(Mention),
    Action(Place),
}

pub struct Alternative {
    pub left: Mention,
    pub parts: Vec<Part>,
    pub precedence: Option<Mention>,
    pub place: Place,
}

impl Alternative {
    pub fn symbols(&self) -> impl Iterator<Item = &Mention> {
        self.parts.iter().filter_map(|part| match part {
            Part::Symbol(mention) => Some(mention),
            Part::Action(_) => None,
        })
    }

    /// From the first symbol to the last.
    pub fn symbols_place(&self) -> Option<Place> {
        Some(self.symbols().next()?.place.start..self.symbols().last()?.place.end)
    }
}

#[derive(Default)]
pub struct File {
    pub tokens: Vec<TokenDeclaration>,
    /// Those that `%nterm` declares.
    pub nonterminals: Vec<Mention>,
    pub levels: Vec<(Associativity, Vec<Mention>)>,
    pub starts: Vec<Mention>,
    pub alternatives: Vec<Alternative>,
    pub expectation: Option<Expectation>,
    pub algorithm: Option<Algorithm>,
    /// `%no-default-prec`: only `%prec` gives an alternative a level.
    pub explicit_precedence_only: bool,
    pub warnings: Vec<Diagnostic>,
}
