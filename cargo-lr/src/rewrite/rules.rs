//! A grammar in the shape that rewriting needs, and its text as BNF.

use std::collections::{HashMap, HashSet};
use std::fmt;

use lr_analysis::grammar::{Grammar, Nonterminal, Symbol};
use lr_analysis::sets;

use crate::read::bnf;
use crate::text::{FreshNames, identifier, join};

/// The most symbols that rewriting may write. Substitution can grow a grammar exponentially.
pub const MAX_SYMBOLS: usize = 2_000_000;

/// A rule longer than this is printed with one alternative to a line.
const LINE_WIDTH: usize = 100;

pub type Body = Vec<Symbol>;

pub enum Refusal {
    TooLarge,
    NoSentence,
}

impl fmt::Display for Refusal {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::TooLarge => {
                write!(formatter, "the rewritten grammar would have over {MAX_SYMBOLS} symbols")
            }
            Self::NoSentence => write!(formatter, "the start symbol derives no sentence"),
        }
    }
}

#[derive(Clone)]
struct Rule {
    name: String,
    /// The rule of the original grammar that this one is printed after.
    origin: usize,
}

#[derive(Clone)]
pub struct Rules {
    /// Without quotes.
    terminals: Vec<String>,
    rules: Vec<Rule>,
    names: FreshNames,
    symbols_written: usize,
    /// The alternatives of each nonterminal.
    pub bodies: Vec<Vec<Body>>,
    pub start: usize,
}

pub fn nonterminal(index: usize) -> Symbol {
    Symbol::Nonterminal(Nonterminal::new(index))
}

/// The nonterminal that `body` starts with.
pub fn leading_nonterminal(body: &[Symbol]) -> Option<usize> {
    match body.first()? {
        Symbol::Nonterminal(leading) => Some(leading.index()),
        Symbol::Terminal(_) => None,
    }
}

impl Rules {
    pub fn new(grammar: &Grammar, terminals: Vec<String>, start: Nonterminal) -> Self {
        let mut names = FreshNames::default();
        let (mut rules, mut bodies) = (Vec::new(), Vec::new());
        for (origin, info) in grammar.nonterminals.iter().enumerate() {
            let own = info.productions.iter().filter(|&&it| !grammar.is_accepting(it));
            let own: Vec<_> = own.map(|&it| grammar.production(it).right.clone()).collect();
            let name = match &info.name {
                _ if own.is_empty() => String::new(),
                name if bnf::is_rule_name(name) => names.numbered(name),
                name => names.numbered(&identifier(name)),
            };
            rules.push(Rule { name, origin });
            bodies.push(own);
        }
        Self { terminals, rules, names, symbols_written: 0, bodies, start: start.index() }
    }

    /// Adds a nonterminal that is named after `parent`.
    pub fn add_primed(&mut self, parent: usize) -> usize {
        let Rule { name, origin } = &self.rules[parent];
        self.rules.push(Rule { name: self.names.primed(name), origin: *origin });
        self.bodies.push(Vec::new());
        self.bodies.len() - 1
    }

    pub fn concatenate(&mut self, head: &[Symbol], tail: &[Symbol]) -> Result<Body, Refusal> {
        self.symbols_written += 1 + head.len() + tail.len();
        if self.symbols_written > MAX_SYMBOLS {
            return Err(Refusal::TooLarge);
        }
        Ok([head, tail].concat())
    }

    /// Replaces a nonterminal's alternatives, and leaves out repeated ones.
    pub fn set(&mut self, rule: usize, mut bodies: Vec<Body>) {
        let mut seen = HashSet::new();
        bodies.retain(|body| seen.insert(body.clone()));
        self.bodies[rule] = bodies;
    }

    /// These rules for the analyses to look at, with the same numbers.
    pub fn to_grammar(&self) -> Grammar {
        let mut grammar = Grammar::default();
        for bodies in &self.bodies {
            let left = grammar.add_nonterminal("");
            bodies.iter().for_each(|body| _ = grammar.add_production(left, body.clone()));
        }
        grammar.add_entry(Nonterminal::new(self.start));
        grammar
    }

    /// Drops the alternatives that take part in no sentence.
    pub fn drop_useless(&mut self) -> Result<(), Refusal> {
        let productive = sets::productive(&self.to_grammar());
        let finishes = |symbol: &Symbol| match symbol {
            Symbol::Terminal(_) => true,
            Symbol::Nonterminal(used) => productive[used.index()],
        };
        for bodies in &mut self.bodies {
            bodies.retain(|body| body.iter().all(finishes));
        }
        let reachable = sets::reachable(&self.to_grammar());
        for (bodies, is_reachable) in self.bodies.iter_mut().zip(reachable) {
            bodies.retain(|_| is_reachable);
        }
        if productive[self.start] { Ok(()) } else { Err(Refusal::NoSentence) }
    }
}

impl fmt::Display for Rules {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut order: Vec<_> =
            (0..self.rules.len()).filter(|&rule| !self.bodies[rule].is_empty()).collect();
        order.sort_by_key(|&rule| (rule != self.start, self.rules[rule].origin));
        let known: HashMap<_, _> =
            order.iter().map(|&it| (self.rules[it].name.clone(), Nonterminal::new(it))).collect();
        let terminals: Vec<_> =
            self.terminals.iter().map(|text| bnf::spell_terminal(text, &known)).collect();
        let spell = |symbol: &Symbol| match symbol {
            Symbol::Terminal(terminal) => &terminals[terminal.index()],
            Symbol::Nonterminal(rule) => &self.rules[rule.index()].name,
        };
        let spell_body = |body: &Body| match &body[..] {
            [] => "ε".to_owned(),
            symbols => join(symbols.iter().map(spell), " "),
        };
        for rule in order {
            let bodies: Vec<_> = self.bodies[rule].iter().map(spell_body).collect();
            let name = &self.rules[rule].name;
            let width = name.len() + bodies.iter().map(|body| body.len() + 3).sum::<usize>();
            let bar = if width < LINE_WIDTH { " | " } else { "\n    | " };
            writeln!(formatter, "{name} -> {}", bodies.join(bar))?;
        }
        Ok(())
    }
}
