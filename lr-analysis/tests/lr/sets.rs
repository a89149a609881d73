use super::support::*;
use lr_analysis::grammar::{Grammar, Nonterminal, Symbol, Terminal};
use lr_analysis::sets::{Sets, TerminalSet};
use std::collections::BTreeSet;

/// Pairs of a nonterminal and a member of its set. `None` in FIRST is the empty string.
type Facts = BTreeSet<(Nonterminal, Option<Terminal>)>;

fn members(facts: &Facts, of: Nonterminal) -> BTreeSet<Option<Terminal>> {
    facts.iter().filter(|fact| fact.0 == of).map(|fact| fact.1).collect()
}

fn first_of(first: &Facts, symbols: &[Symbol]) -> BTreeSet<Option<Terminal>> {
    let mut found = BTreeSet::from([None]);
    for &symbol in symbols {
        match symbol {
            _ if !found.remove(&None) => break,
            Symbol::Terminal(terminal) => found.extend([Some(terminal)]),
            Symbol::Nonterminal(nonterminal) => found.extend(members(first, nonterminal)),
        }
    }
    found
}

/// Applies the textbook's rules until nothing changes. `None` in FOLLOW marks what is reachable.
fn by_iteration(grammar: &Grammar) -> (Facts, Facts) {
    let (mut first, mut follow) = (Facts::new(), Facts::new());
    for entry in &grammar.entries {
        let start = grammar.production(entry.production).left;
        follow.extend([(start, None), (start, Some(Terminal::END))]);
    }
    let mut known = 0;
    while known < first.len() + follow.len() {
        known = first.len() + follow.len();
        for production in &grammar.productions {
            let left = production.left;
            first.extend(first_of(&first, &production.right).into_iter().map(|it| (left, it)));
            for (position, &symbol) in production.right.iter().enumerate() {
                if let Symbol::Nonterminal(used) = symbol
                    && follow.contains(&(left, None))
                {
                    let mut after = first_of(&first, &production.right[position + 1..]);
                    if !after.insert(None) {
                        after.extend(members(&follow, left));
                    }
                    follow.extend(after.into_iter().map(|it| (used, it)));
                }
            }
        }
    }
    (first, follow)
}

fn same(set: &TerminalSet, expected: BTreeSet<Option<Terminal>>) -> bool {
    set.iter().eq(expected.into_iter().flatten())
}

#[test]
fn sets_equal_those_of_plain_iteration() {
    for seed in 0..500 {
        let grammar = any_grammar(seed);
        let (sets, (first, follow)) = (Sets::new(&grammar), by_iteration(&grammar));
        for it in (0..grammar.nonterminals.len()).map(Nonterminal::new) {
            assert_eq!(sets.is_nullable(it), first.contains(&(it, None)), "seed {seed}");
            assert!(same(sets.first(it), members(&first, it)), "seed {seed}");
            assert!(same(sets.follow(it), members(&follow, it)), "seed {seed}");
        }
        for production in &grammar.productions {
            let expected = first_of(&first, &production.right);
            assert_eq!(sets.all_nullable(&production.right), expected.contains(&None));
            assert!(same(&sets.first_of(&production.right), expected), "seed {seed}");
        }
    }
}

#[test]
fn a_set_spans_words() {
    let members = [0, 63, 64, 191, 199].map(Terminal);
    let (mut set, mut other) = (TerminalSet::new(200), TerminalSet::new(200));
    members.iter().for_each(|&member| set.insert(member));
    other.insert(Terminal(128));
    assert!(set.iter().eq(members) && !set.intersects(&other));
    assert!(set.union_with(&other) && !set.union_with(&other));
    assert_eq!(set.len(), 6);
    set.intersect_with(&other);
    assert_eq!(set, other);
}
