//! Small random grammars, and inputs in and near their languages.

use fastrand::Rng;
use lr_analysis::faults::find_faults;
use lr_analysis::grammar::*;

/// It may have any fault, unreachable rules, and a second entry.
pub fn any_grammar(seed: u64) -> Grammar {
    let rng = &mut Rng::with_seed(seed);
    let mut grammar = Grammar::default();
    let mut terminals: Vec<_> =
        (0..rng.usize(2..6)).map(|index| grammar.add_terminal(format!("t{index}"))).collect();
    add_levels(rng, &mut grammar, &terminals);
    if rng.u8(..8) == 0 {
        terminals.push(Terminal::ERROR);
    }
    let nonterminals: Vec<_> =
        (0..rng.usize(1..6)).map(|index| grammar.add_nonterminal(format!("N{index}"))).collect();
    for &left in &nonterminals {
        for _ in 0..rng.usize(1..5) {
            let symbol = |rng: &mut Rng| match rng.u8(..5) {
                0..3 => Symbol::Terminal(*rng.choice(&terminals).unwrap()),
                _ => Symbol::Nonterminal(*rng.choice(&nonterminals).unwrap()),
            };
            let length = rng.choice([0, 1, 1, 1, 2, 2, 3, 3, 3, 4]).unwrap();
            let id = grammar.add_production(left, (0..length).map(|_| symbol(rng)).collect());
            let production = &mut grammar.productions[id.index()];
            production.prefer_shift = rng.u8(..8) == 0;
            if rng.u8(..5) == 0 {
                production.precedence_from = rng.choice(&terminals).copied();
            }
        }
    }
    let entries = if rng.u8(..4) == 0 { 2 } else { 1 };
    nonterminals.iter().take(entries).for_each(|&entry| grammar.add_entry(entry));
    grammar
}

fn add_levels(rng: &mut Rng, grammar: &mut Grammar, terminals: &[Terminal]) {
    use Associativity::*;
    let levels = [0, 1, 2].map(|level| {
        let associativity = rng.choice([Left, Left, Right, Nonassoc, Unspecified]).unwrap();
        Precedence { level, associativity }
    });
    for terminal in terminals {
        grammar.terminals[terminal.index()].precedence = levels.get(rng.usize(..4)).copied();
    }
}

/// Endless grammars without faults, each with its seed.
pub fn sound_grammars() -> impl Iterator<Item = (u64, Grammar)> {
    (0..).map(|seed| (seed, any_grammar(seed))).filter(|it| find_faults(&it.1).is_empty())
}

pub fn without_precedence(mut grammar: Grammar) -> Grammar {
    grammar.terminals.iter_mut().for_each(|terminal| terminal.precedence = None);
    grammar.productions.iter_mut().for_each(|production| production.prefer_shift = false);
    grammar
}

/// `count` attempts at a sentence, each followed by a copy with one token put in, changed or left out.
pub fn sentences(seed: u64, grammar: &Grammar, entry: usize, count: usize) -> Vec<Vec<Terminal>> {
    let rng = &mut Rng::with_seed(seed);
    let mut found = Vec::new();
    for _ in 0..count {
        let mut sentence = derive(rng, grammar, grammar.entries[entry].nonterminal);
        found.push(sentence.clone());
        let start = rng.usize(..=sentence.len());
        let end = sentence.len().min(start + rng.usize(..2));
        let inserted = Terminal::new(rng.usize(Terminal::INVALID.index()..grammar.terminals.len()));
        sentence.splice(start..end, (start == end || rng.bool()).then_some(inserted));
        found.push(sentence);
    }
    found
}

/// Comes to favour productions with few nonterminals, and at last gives up with a prefix.
fn derive(rng: &mut Rng, grammar: &Grammar, start: Nonterminal) -> Vec<Terminal> {
    let (mut sentence, mut pending) = (Vec::new(), vec![Symbol::Nonterminal(start)]);
    let is_rule = |symbol: &&Symbol| matches!(symbol, Symbol::Nonterminal(_));
    for step in 0..40 {
        match pending.pop() {
            None => break,
            Some(Symbol::Terminal(terminal)) => sentence.push(terminal),
            Some(Symbol::Nonterminal(left)) => {
                let productions = &grammar.nonterminal(left).productions;
                let right = (0..=step / 5)
                    .map(|_| &grammar.production(*rng.choice(productions).unwrap()).right)
                    .min_by_key(|right| right.iter().filter(is_rule).count());
                pending.extend(right.unwrap().iter().rev());
            }
        }
    }
    sentence
}
