//! Grammars from compiler courses, with their known states, classes and parses.

use super::support::*;
use lr_analysis::automaton::Algorithm::{self, *};
use lr_analysis::automaton::StateId;
use lr_analysis::grammar::{Grammar, Symbol, Terminal};
use lr_analysis::resolve::Action;
use lr_analysis::sets::{Sets, TerminalSet};

const PARENS: &str = "A -> ( A ) | a";
const SUM: &str = "E -> E + n | n";
const HANDLES: &str = "S -> a T U e \n T -> T b c | b \n U -> d";
const EXPRESSION: &str = "E -> E + T | T \n T -> T * F | F \n F -> ( E ) | id";
const SEQUENCE: &str = "S -> x ; S | e";
const RIGHT_EXPRESSION: &str = "E -> T + E | T \n T -> int * T | int | ( E )";
const EMPTY_LIST: &str = "S -> h B e \n B -> B A | ε \n A -> x | t";
const LVALUE: &str = "S -> L = R | R \n L -> * R | id \n R -> L";
const MERGE_CONFLICT: &str = "S -> a A d | b B d | a B e | b A e \n A -> c \n B -> c";
const MERGE_SILENT: &str = "%left a \n S -> a A a | b A b \n A -> a | a a";
const NESTED: &str = "E -> ( E + E ) | ( E - E ) | x";
const PREDICTIVE: &str = "S -> A B c \n A -> x a A | y a A | c \n B -> b | ε";
const COMMON_PREFIX: &str = "S -> if c then S endif | if c then S else S endif | s";
const DANGLING_ELSE: &str = "S -> if c then S | if c then S else S | s";

fn states(text: &str, algorithm: Algorithm) -> usize {
    Parser::new(&bnf(text), algorithm).resolution.state_count()
}

#[test]
fn state_counts() {
    for (text, lalr, ielr, lr1) in [
        (PARENS, 6, 6, 10),
        (SUM, 5, 5, 5),
        (HANDLES, 10, 10, 10),
        (EXPRESSION, 12, 12, 22),
        (SEQUENCE, 6, 6, 6),
        (RIGHT_EXPRESSION, 11, 11, 20),
        (EMPTY_LIST, 8, 8, 8),
        (LVALUE, 10, 10, 14),
        (MERGE_CONFLICT, 13, 14, 14),
        (MERGE_SILENT, 9, 11, 11),
        (NESTED, 11, 11, 29),
        (PREDICTIVE, 13, 13, 13),
    ] {
        assert_eq!(
            Algorithm::ALL.map(|it| states(text, it)),
            [lalr, lalr, lalr, ielr, lr1],
            "{text}"
        );
    }
    for algorithm in [Lr0, Slr, Lalr] {
        assert_eq!(states(COMMON_PREFIX, algorithm), 11);
        assert_eq!(states(DANGLING_ELSE, algorithm), 9);
    }
}

#[test]
fn weakest_classes() {
    for (texts, weakest) in [
        (&[PARENS, HANDLES, SEQUENCE, EMPTY_LIST, NESTED, COMMON_PREFIX][..], Some(Lr0)),
        (&[SUM, EXPRESSION, RIGHT_EXPRESSION, PREDICTIVE], Some(Slr)),
        (&[LVALUE], Some(Lalr)),
        (&[MERGE_CONFLICT], Some(Ielr)),
        (&[MERGE_SILENT, DANGLING_ELSE], None),
    ] {
        for (text, algorithm) in texts.iter().flat_map(|text| Algorithm::ALL.map(|it| (text, it))) {
            let is_clean =
                Parser::new(&without_precedence(bnf(text)), algorithm).conflicts() == (0, 0);
            assert_eq!(
                is_clean,
                weakest.is_some_and(|it| it <= algorithm),
                "{algorithm:?}: {text}"
            );
        }
    }
}

#[test]
fn orders_of_reductions() {
    for (text, input, reductions) in [
        (PARENS, "( ( a ) )", "A -> a, A -> ( A ), A -> ( A )"),
        (HANDLES, "a b b c d e", "T -> b, T -> T b c, U -> d, S -> a T U e"),
        (EXPRESSION, "id * id", "F -> id, T -> F, F -> id, T -> T * F, E -> T"),
        (SEQUENCE, "x ; x ; e", "S -> e, S -> x ; S, S -> x ; S"),
        (
            RIGHT_EXPRESSION,
            "int * int + int",
            "T -> int, T -> int * T, T -> int, E -> T, E -> T + E",
        ),
        (EMPTY_LIST, "h x e", "B -> ε, A -> x, B -> B A, S -> h B e"),
        (PREDICTIVE, "x a c c", "A -> c, A -> x a A, B -> ε, S -> A B c"),
    ] {
        let grammar = bnf(text);
        for algorithm in [Slr, Lalr, Ielr, Lr1] {
            let tables = Parser::new(&grammar, algorithm).pack();
            let run = run_tables(&tables, 0, &terminals(&grammar, input));
            assert_eq!(run.outcome, Outcome::Accepted);
            assert_eq!(show(&grammar, &run.reductions), reductions);
        }
    }
}

fn conflicts(text: &str, algorithm: Algorithm) -> Vec<String> {
    let grammar = &bnf(text);
    let conflicts = Parser::new(grammar, algorithm).resolution.conflicts.into_iter();
    let describe = conflicts.map(|conflict| {
        let shift = if conflict.shift { "shift, " } else { "" };
        let terminal = &grammar.terminal(conflict.terminal).name;
        format!("on {terminal}: {shift}{}", show(grammar, &conflict.productions))
    });
    describe.collect()
}

#[test]
fn what_keeps_a_grammar_out_of_a_class() {
    assert_eq!(conflicts(SUM, Lr0), ["on +: shift, E' -> E"]);
    assert_eq!(conflicts(LVALUE, Slr), ["on =: shift, R -> L"]);
    assert_eq!(conflicts(MERGE_CONFLICT, Lalr), ["on d: A -> c, B -> c", "on e: A -> c, B -> c"]);
    assert_eq!(conflicts(DANGLING_ELSE, Lr1), ["on else: shift, S -> if c then S"]);
}

#[test]
fn merging_with_precedence_silently_rejects_a_sentence() {
    let grammar = bnf(MERGE_SILENT);
    let input = terminals(&grammar, "b a a b");
    let lalr = Parser::new(&grammar, Lalr);
    assert_eq!((lalr.conflicts(), lalr.automaton.states.len()), ((0, 0), 10));
    assert_eq!(lalr.run(0, &input).outcome, Outcome::Rejected(2));
    for algorithm in [Ielr, Lr1] {
        assert_eq!(Parser::new(&grammar, algorithm).run(0, &input).outcome, Outcome::Accepted);
    }
}

/// The state after `prefix`, if that is a viable prefix.
fn walk(parser: &Parser, prefix: &str) -> Option<usize> {
    let mut state = parser.automaton.starts[0];
    for name in prefix.split_whitespace() {
        let is_named = |&(symbol, _): &(Symbol, _)| parser.grammar.name(symbol) == name;
        state = parser.automaton.state(state).transitions().find(is_named)?.1;
    }
    Some(state.index())
}

#[test]
fn viable_prefixes() {
    let grammar = bnf(RIGHT_EXPRESSION);
    let parser = Parser::new(&grammar, Lr0);
    assert!(walk(&parser, "( int *").is_some());
    assert!(walk(&parser, "int +").is_none());
}

#[test]
fn the_expression_grammar_has_the_states_and_table_of_the_dragon_book() {
    let grammar = bnf(EXPRESSION);
    let parser = Parser::new(&grammar, Slr);
    let prefixes = ["", "E", "T", "F", "(", "id", "E +", "T *", "( E", "E + T", "T * F", "( E )"];
    for (number, prefix) in prefixes.into_iter().enumerate() {
        assert_eq!(walk(&parser, prefix), Some(number), "{prefix}");
    }
    assert_eq!([0, 6].map(|state| parser.automaton.items(&grammar, StateId(state)).len()), [7, 5]);

    let [mut shifts, mut reductions, mut accepts, mut gotos] = [0; 4];
    for state in parser.automaton.state_ids() {
        gotos += parser.automaton.state(state).gotos.len();
        for terminal in (0..grammar.terminals.len()).map(Terminal::new) {
            match parser.resolution.action(state, terminal) {
                Action::Shift(_) => shifts += 1,
                Action::Reduce(_) => reductions += 1,
                Action::Accept => accepts += 1,
                Action::Error => {}
            }
        }
    }
    assert_eq!([shifts, reductions, accepts, gotos], [13, 22, 1, 9]);
}

fn names<'a>(grammar: &'a Grammar, set: &TerminalSet) -> Vec<&'a str> {
    let mut names: Vec<_> = set.iter().map(|it| grammar.terminal(it).name.as_str()).collect();
    names.sort_unstable();
    names
}

#[test]
fn first_and_follow() {
    let grammar = bnf(PREDICTIVE);
    let sets = Sets::new(&grammar);
    let [a, b] = ["A", "B"].map(|name| nonterminal(&grammar, name));
    assert_eq!(names(&grammar, sets.first(a)), ["c", "x", "y"]);
    assert_eq!(names(&grammar, sets.follow(a)), ["b", "c"]);
    assert_eq!(names(&grammar, sets.follow(b)), ["c"]);
}
