//! Random grammars. Many are joined into one, with an entry point each, so that a few tables and one
//! run of the compiler serve them all.

use super::alphabet::SPELLINGS;
use fastrand::Rng;
use lr_analysis::faults::find_faults;
use lr_analysis::grammar::{Associativity, Grammar, Precedence, Symbol, Terminal};

/// `b`, `c` and `d` have levels, so precedence settles some conflicts. yacc's defaults do the rest.
pub fn grammar(random: &mut Rng, entries: usize) -> Grammar {
    let mut grammar = Grammar::default();
    let terminals: Vec<_> = SPELLINGS[3..].iter().map(|&name| grammar.add_terminal(name)).collect();
    let kinds = [Associativity::Nonassoc, Associativity::Left, Associativity::Right];
    for (level, (terminal, associativity)) in (0..).zip(terminals[1..].iter().zip(kinds)) {
        grammar.terminals[terminal.index()].precedence = Some(Precedence { level, associativity });
    }
    let without_rules = grammar.clone();
    while grammar.entries.len() < entries {
        let seed = random.u64(..);
        let mut alone = without_rules.clone();
        add_entry(&mut Rng::with_seed(seed), &mut alone);
        if find_faults(&alone).is_empty() {
            add_entry(&mut Rng::with_seed(seed), &mut grammar);
        }
    }
    grammar
}

fn add_entry(random: &mut Rng, grammar: &mut Grammar) {
    let rules: Vec<_> = (0..random.usize(2..=4)).map(|_| grammar.add_nonterminal("rule")).collect();
    for &rule in &rules {
        for _ in 0..random.usize(2..=3) {
            let length = random.usize(0..=4);
            let symbol = |_| match random.u8(..5) {
                0..2 => Symbol::Nonterminal(rules[random.usize(..rules.len())]),
                _ => Symbol::Terminal(Terminal::new(random.usize(3..SPELLINGS.len()))),
            };
            grammar.add_production(rule, (0..length).map(symbol).collect());
        }
    }
    grammar.add_entry(rules[0]);
}
