//! The parts of a grammar, written as textbooks write them.

use lr_analysis::automaton::{Algorithm, Item};
use lr_analysis::grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use lr_analysis::resolve::Action;

use crate::text::join;

pub fn title(algorithm: Algorithm) -> &'static str {
    match algorithm {
        Algorithm::Lr0 => "LR(0)",
        Algorithm::Slr => "SLR(1)",
        Algorithm::Lalr => "LALR(1)",
        Algorithm::Ielr => "IELR(1)",
        Algorithm::Lr1 => "LR(1)",
    }
}

pub trait Show {
    fn show_symbols(&self, symbols: &[Symbol]) -> String;

    fn show_terminals(&self, terminals: impl IntoIterator<Item = Terminal>) -> String;

    fn show_production(&self, production: ProductionId) -> String;

    fn show_item(&self, item: Item) -> String;

    fn show_action(&self, action: Action) -> String;

    /// The terminals of its productions, and last the end of input.
    fn used_terminals(&self) -> Vec<Terminal>;

    /// All nonterminals that have productions, but the added `S'`.
    fn own_nonterminals(&self) -> Vec<Nonterminal>;

    /// All productions but the added `S' -> S`.
    fn own_productions(&self) -> Vec<ProductionId>;
}

impl Show for Grammar {
    fn show_symbols(&self, symbols: &[Symbol]) -> String {
        match symbols {
            [] => "ε".to_owned(),
            _ => join(symbols.iter().map(|&symbol| self.name(symbol)), " "),
        }
    }

    fn show_terminals(&self, terminals: impl IntoIterator<Item = Terminal>) -> String {
        let mut terminals: Vec<_> = terminals.into_iter().collect();
        terminals.sort_by_key(|&terminal| terminal == Terminal::END);
        let names: Vec<_> = terminals.iter().map(|&it| self.terminal(it).name.as_str()).collect();
        names.join(" ")
    }

    fn show_production(&self, production: ProductionId) -> String {
        let production = self.production(production);
        let left = &self.nonterminal(production.left).name;
        format!("{left} -> {}", self.show_symbols(&production.right))
    }

    fn show_item(&self, Item { production, dot }: Item) -> String {
        let production = self.production(production);
        let mut words: Vec<_> = production.right.iter().map(|&symbol| self.name(symbol)).collect();
        words.insert(dot, "•");
        format!("{} -> {}", self.nonterminal(production.left).name, words.join(" "))
    }

    fn show_action(&self, action: Action) -> String {
        match action {
            Action::Shift(target) => format!("shift {}", target.0),
            Action::Reduce(production) => format!("reduce {}", self.show_production(production)),
            Action::Accept => "accept".to_owned(),
            Action::Error => "error".to_owned(),
        }
    }

    fn used_terminals(&self) -> Vec<Terminal> {
        let mut is_used = vec![false; self.terminals.len()];
        for symbol in self.productions.iter().flat_map(|production| &production.right) {
            if let Symbol::Terminal(terminal) = symbol {
                is_used[terminal.index()] = true;
            }
        }
        let used = (1..is_used.len()).filter(|&index| is_used[index]).map(Terminal::new);
        used.chain([Terminal::END]).collect()
    }

    fn own_nonterminals(&self) -> Vec<Nonterminal> {
        let is_own = |&nonterminal: &Nonterminal| {
            self.nonterminal(nonterminal).productions.iter().any(|&it| !self.is_accepting(it))
        };
        (0..self.nonterminals.len()).map(Nonterminal::new).filter(is_own).collect()
    }

    fn own_productions(&self) -> Vec<ProductionId> {
        let all = (0..self.productions.len()).map(ProductionId::new);
        all.filter(|&production| !self.is_accepting(production)).collect()
    }
}
