//! Grammars that are deep, or whose automata are huge.

use super::support::*;
use lr_analysis::automaton::Algorithm::{self, *};
use lr_analysis::automaton::{Automaton, Limit};
use lr_analysis::faults::find_faults;

fn refusal(text: &str, algorithm: Algorithm) -> (Limit, String) {
    let grammar = bnf(text);
    let error = Automaton::build(&grammar, algorithm).map(drop).unwrap_err();
    (error.limit, grammar.nonterminal(error.nonterminal).name.clone())
}

#[test]
fn exponentially_many_states_are_refused() {
    // The states must remember which of the last 30 tokens were `a`.
    let mut text = "Top -> x S \n S -> a S | b S | a T0 \n T30 -> c".to_owned();
    for index in 0..30 {
        text += &format!("\n T{index} -> a T{0} | b T{0}", index + 1);
    }
    assert_eq!(refusal(&text, Lalr).0, Limit::States);
}

#[test]
fn the_rule_that_canonical_lr1_multiplies_is_named() {
    let contexts: Vec<_> = (0..400).map(|index| format!("a{index} Long b{index}")).collect();
    let text = format!("S -> {} \n Long -> {}", contexts.join(" | "), "x ".repeat(400));
    assert_eq!(refusal(&text, Lr1), (Limit::States, "Long".to_owned()));
    assert_eq!(Parser::new(&bnf(&text), Ielr).automaton.states.len(), 2 + 3 * 400 + 400);
}

#[test]
fn few_states_with_huge_closures_are_refused() {
    let mut text = format!("S -> {} \n R8000 -> x", "R0 ".repeat(8000));
    for index in 0..8000 {
        text += &format!("\n R{index} -> R{}", index + 1);
    }
    assert_eq!(refusal(&text, Lalr).0, Limit::Steps);
}

#[test]
fn ielr_takes_hundreds_of_operators() {
    let levels: String = (0..200).map(|index| format!("%left o{index} \n")).collect();
    let operations: String = (0..200).map(|index| format!("| E o{index} E ")).collect();
    let grammar = bnf(&format!("{levels} E -> n | ( E ) {operations}"));
    let parser = Parser::new(&grammar, Ielr);
    assert_eq!((parser.automaton.states.len(), parser.conflicts()), (2 * 200 + 6, (0, 0)));
}

#[test]
fn too_many_conflicts_are_refused() {
    let words: Vec<_> = (0..7000).map(|index| format!("w{index}")).collect();
    let text = format!("S -> A W \n A -> a {} \n W -> {}", "| a ".repeat(7000), words.join(" | "));
    assert_eq!(refusal(&text, Lalr).0, Limit::Steps);
}

#[test]
fn a_long_chain_of_rules_needs_no_deep_stack() {
    let rules = (0..10_000).map(|index| format!("R{index} -> R{} \n", index + 1));
    let grammar = bnf(&(rules.collect::<String>() + "R10000 -> ε | x"));
    let check = || {
        assert!(find_faults(&grammar).is_empty());
        for algorithm in [Slr, Lalr, Lr1] {
            let run = run_tables(&Parser::new(&grammar, algorithm).pack(), 0, &[]);
            assert_eq!((run.outcome, run.reductions.len()), (Outcome::Accepted, 10_001));
        }
    };
    let small_stack = std::thread::Builder::new().stack_size(128 << 10);
    std::thread::scope(|scope| small_stack.spawn_scoped(scope, check).unwrap().join()).unwrap();
}
