//! The nondeterministic automaton of viable prefixes, whose states are items (Knuth, 1965).
//!
//! An item leads to its successor on the symbol after its dot and, if that is a nonterminal, to the
//! first items of its productions on no symbol at all. The subset construction gives the LR(0) states.

use std::io::{self, Write};

use lr_analysis::automaton::Item;
use lr_analysis::grammar::{Grammar, Symbol};

use super::dot::Dot;
use crate::show::Show;
use crate::text::{counted, join};

struct Node {
    item: Item,
    /// The symbol that leads to the next node.
    symbol: Option<Symbol>,
    predicted: Vec<usize>,
}

fn nodes(grammar: &Grammar) -> Vec<Node> {
    let added = grammar.entries.iter().map(|entry| entry.production);
    let mut items = Vec::new();
    let mut first_item = vec![0; grammar.productions.len()];
    for production in added.chain(grammar.own_productions()) {
        first_item[production.index()] = items.len();
        let dots = 0..=grammar.production(production).right.len();
        items.extend(dots.map(|dot| Item { production, dot }));
    }
    let node = |item: Item| {
        let symbol = item.next_symbol(grammar);
        let productions = match symbol {
            Some(Symbol::Nonterminal(next)) => &grammar.nonterminal(next).productions[..],
            _ => &[],
        };
        Node {
            item,
            symbol,
            predicted: productions.iter().map(|it| first_item[it.index()]).collect(),
        }
    };
    items.into_iter().map(node).collect()
}

pub fn write(grammar: &Grammar, out: &mut dyn Write) -> io::Result<()> {
    let nodes = nodes(grammar);
    writeln!(out, "{}\n", counted(nodes.len(), "item"))?;
    for (number, node) in nodes.iter().enumerate() {
        writeln!(out, "item {number}: {}", grammar.show_item(node.item))?;
        if let Some(symbol) = node.symbol {
            writeln!(out, "    on {}: {}", grammar.name(symbol), number + 1)?;
        }
        if !node.predicted.is_empty() {
            writeln!(out, "    on ε: {}", join(&node.predicted, " "))?;
        }
    }
    Ok(())
}

pub fn write_graph(grammar: &Grammar, out: &mut dyn Write) -> io::Result<()> {
    let mut dot = Dot::open(out)?;
    for (number, node) in nodes(grammar).iter().enumerate() {
        dot.node(number, &[grammar.show_item(node.item)], "")?;
        if let Some(symbol) = node.symbol {
            dot.edge(number, number + 1, grammar.name(symbol))?;
        }
        node.predicted.iter().try_for_each(|&predicted| dot.edge(number, predicted, "ε"))?;
    }
    dot.close()
}
