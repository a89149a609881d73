use super::support::*;
use lr_analysis::automaton::Algorithm::{Ielr, Lalr, Lr0};

fn conflicts(text: &str) -> (usize, usize) {
    Parser::new(&bnf(text), Lalr).conflicts()
}

fn reductions(text: &str, input: &str) -> String {
    let grammar = bnf(text);
    let run = Parser::new(&grammar, Lalr).run(0, &terminals(&grammar, input));
    assert_eq!(run.outcome, Outcome::Accepted);
    show(&grammar, &run.reductions)
}

#[test]
fn a_tie_goes_by_associativity() {
    let with = |keyword| format!("{keyword} - \n E -> E - E | n");
    let left = "E -> n, E -> n, E -> E - E, E -> n, E -> E - E";
    let right = "E -> n, E -> n, E -> n, E -> E - E, E -> E - E";
    assert_eq!(reductions(&with("%left"), "n - n - n"), left);
    assert_eq!(reductions(&with("%right"), "n - n - n"), right);
    let counts = ["%left", "%right", "%nonassoc", "%precedence"].map(|it| conflicts(&with(it)).0);
    assert_eq!(counts, [0, 0, 0, 1]);
}

#[test]
fn both_sides_need_a_level() {
    assert_eq!(conflicts("%left + \n E -> E + E | E * E | n"), (3, 0));
    assert_eq!(conflicts("%left ? \n E -> E ? E : E | n"), (1, 0));
    assert_eq!(conflicts("%left ? \n E -> E ? E : E %prec ? | n"), (0, 0));
}

#[test]
fn precedence_never_settles_reduce_reduce_and_the_first_production_wins() {
    let text = "%left x \n %left y \n S -> C | B | A \n A -> a %prec x \n B -> a %prec y \n C -> a";
    assert_eq!(conflicts(text), (0, 2));
    assert_eq!(reductions(text, "a"), "A -> a, S -> A");
}

#[test]
fn a_shift_and_two_reductions_count_once_as_each_kind() {
    assert_eq!(conflicts("S -> A x | B x | a x y \n A -> a \n B -> a"), (1, 1));
}

#[test]
fn prefer_shift_settles_only_what_precedence_leaves() {
    let dangling = "S -> if S %prefer_shift | if S else S | s";
    assert_eq!(conflicts(dangling), (0, 0));
    assert_eq!(
        reductions(dangling, "if if s else s"),
        "S -> s, S -> s, S -> if S else S, S -> if S"
    );
    assert_eq!(
        reductions("%left - \n E -> E - E %prefer_shift | n", "n - n - n"),
        "E -> n, E -> n, E -> E - E, E -> n, E -> E - E"
    );
    assert_eq!(conflicts("S -> A | B \n A -> a %prefer_shift \n B -> a"), (0, 1));
}

#[test]
fn conflicts_in_states_that_are_cut_off_do_not_count() {
    let rules = "S -> A b | a b B \n A -> a \n B -> c | c";
    assert_eq!(conflicts(rules), (1, 1));
    let grammar = bnf(&format!("%left a b \n {rules}"));
    let parser = Parser::new(&grammar, Lalr);
    assert_eq!(parser.conflicts(), (0, 0));
    assert_eq!(show(&grammar, &parser.resolution.never_reduced), "S -> a b B, B -> c, B -> c");
}

#[test]
fn a_level_is_used_only_if_it_settles_something() {
    let grammar = bnf("%left + \n %left ( \n %right NEG \n E -> E + E | - E %prec NEG | ( E ) | n");
    let used = Parser::new(&grammar, Ielr).resolution.used_precedence;
    assert!(used.iter().eq(terminals(&grammar, "+ NEG")));
}

#[test]
fn lr0_accepts_only_at_the_end() {
    let grammar = bnf("A -> ( A ) | a");
    let run = Parser::new(&grammar, Lr0).run(0, &terminals(&grammar, "a a"));
    assert_eq!(run.outcome, Outcome::Rejected(1));
}
