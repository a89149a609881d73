//! Random grammars, and an oracle that lists their short sentences straight from the definition.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

pub const NONTERMINALS: [&str; 4] = ["S", "A", "B", "C"];

/// Up to four rules over `terminals`, whose alternatives have at least `shortest` symbols.
pub fn random_grammar(random: &mut Rng, terminals: &[&str], shortest: usize) -> String {
    let nonterminals = &NONTERMINALS[..random.usize(1..=4)];
    let mut text = String::new();
    for left in nonterminals {
        for _ in 0..random.usize(1..=3) {
            text += &format!("{left} ->");
            for _ in 0..random.usize(shortest..=3) {
                let symbols = if random.usize(..5) < 2 { nonterminals } else { terminals };
                text += &format!(" {}", random.choice(symbols).unwrap());
            }
            text += "\n";
        }
    }
    text
}

/// The productions of BNF with spaces between all symbols.
pub fn productions(text: &str) -> Vec<(&str, Vec<&str>)> {
    let mut productions = Vec::new();
    let mut left = "";
    for line in text.lines().filter(|line| !line.starts_with(['#', '%'])) {
        let right;
        (left, right) = line.split_once(" ->").unwrap_or_else(|| (left, &line.trim_start()[1..]));
        for alternative in right.split('|') {
            productions
                .push((left, alternative.split_whitespace().filter(|&it| it != "ε").collect()));
        }
    }
    productions
}

/// All sentences of up to `longest` terminals, each of which is one letter.
pub fn sentences(text: &str, longest: usize) -> BTreeSet<String> {
    let productions = productions(text);
    let mut derived: BTreeMap<_, _> =
        productions.iter().map(|it| (it.0, BTreeSet::new())).collect();
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for (left, right) in productions.iter().rev() {
            let mut strings = BTreeSet::from([String::new()]);
            for symbol in right {
                let own = BTreeSet::from([symbol.to_string()]);
                let tails = derived.get(symbol).unwrap_or(&own);
                let pairs = strings.iter().flat_map(|head| tails.iter().map(move |it| (head, it)));
                let short = pairs.filter(|(head, tail)| head.len() + tail.len() <= longest);
                strings = short.map(|(head, tail)| head.clone() + tail).collect();
            }
            for string in strings {
                has_grown |= derived.get_mut(left).unwrap().insert(string);
            }
        }
    }
    derived.remove(productions[0].0).unwrap()
}
