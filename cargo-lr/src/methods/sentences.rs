//! Random sentences of a bounded length.
//!
//! A derivation starts with as much slack as its bound exceeds the shortest sentence. It expands a
//! random open nonterminal, so that it grows evenly, by a random production that the slack can pay
//! for. The shortest production is always free, so the derivation can always be finished.

use fastrand::Rng;
use lr_analysis::explain::Shortest;
use lr_analysis::grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};

/// Lengths from here on are no longer told apart.
const TOO_LONG: usize = 10_000;

/// How many random choices a derivation gets for each token. Cycles could use any number.
const CHOICES_PER_TOKEN: usize = 50;

pub struct Sentences<'a> {
    grammar: &'a Grammar,
    shortest: Shortest<'a>,
    start: Symbol,
}

impl<'a> Sentences<'a> {
    /// `grammar` without the productions that hold something nobody can type, such as `error`.
    pub fn without_errors(grammar: &Grammar) -> Grammar {
        let mut clean = Grammar { terminals: grammar.terminals.clone(), ..Grammar::default() };
        grammar.nonterminals.iter().for_each(|it| _ = clean.add_nonterminal(&it.name));
        for production in &grammar.productions {
            if !production.right.contains(&Symbol::Terminal(Terminal::ERROR)) {
                clean.add_production(production.left, production.right.clone());
            }
        }
        clean.add_entry(grammar.entries[0].nonterminal);
        clean
    }

    pub fn new(grammar: &'a Grammar) -> Result<Self, &'static str> {
        let (shortest, entry) = (Shortest::new(grammar), grammar.entries[0].nonterminal);
        let start = Symbol::Nonterminal(entry);
        match shortest.production(entry) {
            None => Err("the grammar has no sentence"),
            Some(_) if shortest.weight(start) >= TOO_LONG => Err("every sentence is too long"),
            Some(_) => Ok(Self { grammar, shortest, start }),
        }
    }

    pub fn draw(&self, length: usize, random: &mut Rng) -> Vec<Terminal> {
        let mut slack = length.saturating_sub(self.shortest.weight(self.start));
        let mut choices = CHOICES_PER_TOKEN * (length + 1);
        // The nodes of the tree, each with the range of its children.
        let mut nodes = vec![(self.start, 0..0)];
        let mut open = vec![0];
        while !open.is_empty() {
            let node = open.swap_remove(random.usize(..open.len()));
            let symbol @ Symbol::Nonterminal(left) = nodes[node].0 else { continue };
            choices = choices.saturating_sub(1);
            let production = match choices {
                0 if self.shortest.weight(symbol) == 0 => None,
                0 => self.shortest.production(left),
                _ => self.choose(left, slack, random),
            };
            let Some(production) = production else { continue };
            slack -= self.cost(production).unwrap_or(0);
            let right = &self.grammar.production(production).right;
            nodes[node].1 = nodes.len()..nodes.len() + right.len();
            open.extend(nodes[node].1.clone());
            nodes.extend(right.iter().map(|&symbol| (symbol, 0..0)));
        }
        let mut sentence = Vec::new();
        open.push(0);
        while let Some(node) = open.pop() {
            match &nodes[node] {
                (Symbol::Terminal(Terminal::END), _) => {}
                (Symbol::Terminal(terminal), _) => sentence.push(*terminal),
                (_, children) => open.extend(children.clone().rev()),
            }
        }
        sentence
    }

    /// How many tokens more than the shortest it needs, if it can finish.
    fn cost(&self, production: ProductionId) -> Option<usize> {
        let production = self.grammar.production(production);
        let length = self.shortest.weight_of(&production.right);
        let least = self.shortest.weight(Symbol::Nonterminal(production.left));
        (length < TOO_LONG).then(|| length - least)
    }

    /// Draws twice if the first production adds nothing, or most sentences would be tiny.
    fn choose(&self, left: Nonterminal, slack: usize, random: &mut Rng) -> Option<ProductionId> {
        let mut affordable = self.grammar.nonterminal(left).productions.clone();
        affordable.retain(|&production| self.cost(production).is_some_and(|cost| cost <= slack));
        let first = random.choice(&affordable).filter(|&&it| self.cost(it) != Some(0));
        first.or_else(|| random.choice(&affordable)).copied()
    }
}
