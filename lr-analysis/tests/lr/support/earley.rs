//! Earley's recogniser (1970), which shares nothing with the code under test.

use super::parser::Outcome;
use lr_analysis::grammar::{Grammar, ProductionId, Symbol, Terminal};

/// A production, its dot, and where it started.
type Item = (ProductionId, usize, usize);

/// Rejects at the first token that no sentence has there, if every nonterminal can finish.
pub fn earley(grammar: &Grammar, entry: usize, input: &[Terminal]) -> Outcome {
    let start = grammar.entries[entry].production;
    let mut chart = vec![vec![(start, 0, 0)]];
    complete(grammar, &mut chart);
    for (position, &terminal) in input.iter().enumerate() {
        let scanned = advance(grammar, &chart[position], Symbol::Terminal(terminal));
        if scanned.is_empty() {
            return Outcome::Rejected(position);
        }
        chart.push(scanned);
        complete(grammar, &mut chart);
    }
    let accepts = chart[input.len()].contains(&(start, 1, 0));
    if accepts { Outcome::Accepted } else { Outcome::Rejected(input.len()) }
}

fn advance(grammar: &Grammar, items: &[Item], symbol: Symbol) -> Vec<Item> {
    let waiting =
        items.iter().filter(|it| grammar.production(it.0).right.get(it.1) == Some(&symbol));
    waiting.map(|&(production, dot, origin)| (production, dot + 1, origin)).collect()
}

/// Predicts and completes in the last set until nothing is new, which takes care of empty rules.
fn complete(grammar: &Grammar, chart: &mut [Vec<Item>]) {
    let here = chart.len() - 1;
    let mut known = 0;
    while known < chart[here].len() {
        known = chart[here].len();
        for (id, dot, origin) in chart[here].clone() {
            let production = grammar.production(id);
            let found = match production.right.get(dot) {
                Some(Symbol::Terminal(_)) => continue,
                Some(&Symbol::Nonterminal(next)) => {
                    grammar.nonterminal(next).productions.iter().map(|&id| (id, 0, here)).collect()
                }
                None => advance(grammar, &chart[origin], Symbol::Nonterminal(production.left)),
            };
            for item in found {
                if !chart[here].contains(&item) {
                    chart[here].push(item);
                }
            }
        }
    }
}
