//! BNF as people type it.

use crate::support::{File, assert_has, bnf};

const PLAIN: [&str; 4] = ["E -> E + T", "E -> T", "T -> ( E )", "T -> id"];

#[test]
fn every_layout_reads_alike() {
    for text in [
        "E → E + T | T\nT → ( E ) | id",
        "E --> E + T | T\nT ::= ( E ) | id\n",
        "E->E+T|T\nT->(E)|id",
        "# sums\nE -> E + T  # left-recursive\n  | T\n\nT -> ( E )\n| id",
        "E -> E + T |\nT\nT -> ( E ) |\n  | id",
        "E ->\n  | E +\n      T\n  | T\nT -> '(' E \")\" | 'id'",
        "E -> E + T\nE -> T\nT -> ( E )\n  -> id",
        "E −→ E + T ∣ T\nT −> (E)\n∣ id",
        "(1) E -> E + T\n(2) E -> T\n3. T -> ( E )\n4) T -> id",
        "\tE\t->\tE\u{a0}+ T | T  \rT -> ‘(’ E “)” | id\r",
    ] {
        assert_eq!(bnf(text).productions(), PLAIN, "{text}");
    }
}

#[test]
fn every_encoding_reads_alike() {
    let text = "# é\r\nE -> E + T | T\r\nT -> ( E ) | id\r\n";
    let marked = format!("\u{feff}{text}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let encodings: [Vec<u8>; 5] = [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        text.chars().map(|character| character as u8).collect(),
    ];
    for bytes in encodings {
        assert_eq!(File::new("grammar.txt", bytes).productions(), PLAIN);
    }
}

#[test]
fn only_a_symbol_in_a_legacy_code_page_gets_a_warning() {
    let warnings = |bytes: &[u8]| File::new("greek.bnf", bytes).run("sets", &[]).failed(0);
    assert_has(&warnings(b"# \xe1\nB -> b | \xeb"), &[":2:10", "read as Latin-1"]);
    assert_eq!(warnings(b"# \xe1\nB -> b"), "");
}

#[test]
fn names_marks_and_quotes() {
    for (text, productions) in [
        ("A -> λ | ε a | epsilon | '' b |", "A -> ε; A -> a; A -> ε; A -> b; A -> ε"),
        ("E -> λx.λy.E | aε | λέξη", "E -> 'λ' x . 'λ' y . E; E -> a; E -> λέξη"),
        ("⟨a b⟩ → ⟨a b⟩⟨c⟩ | ⟨ x ⟩\n<c> → z", "<a b> -> <a b> <c>; <a b> -> ⟨ x ⟩; <c> -> z"),
        ("S -> aS1 | 0S₂1\nS1 -> b\nS₂ -> S0", "S -> a S1; S -> 0 S₂ 1; S1 -> b; S₂ -> S 0"),
        ("E -> t E′\nE' -> E’’\nE'' -> x", "E -> t E'; E' -> E''; E'' -> x"),
        ("<if part> ::= <x><x> <= y\n<x> ::= z", "<if part> -> <x> <x> <= y; <x> -> z"),
        ("a-b -> end-if a-b | T-T\nT -> t", "a-b -> end-if a-b; a-b -> T - T; T -> t"),
        ("S -> '|' '#' 'S' 'ε' || -> '\\'", "S -> '|' '#' 'S' 'ε' || '->' \\"),
        ("S -> \" a \" | '\\'' | \"'\"", "S -> '\"' a '\"'; S -> \"'\"; S -> \"'\""),
        (r"S -> '\' | 'x y' '\u{20}z'", r"S -> \; S -> 'x y' '\u{20}z'"),
        ("S -> a S | Str", "S -> a S; S -> 'Str'"),
    ] {
        assert_eq!(bnf(text).productions().join("; "), productions);
    }
}

#[test]
fn symbols_that_run_together_are_parted_with_a_warning() {
    let file = bnf("S -> aSb | ab | TT'\nT -> id\nT' -> ε");
    assert_eq!(file.productions(), ["S -> a S b", "S -> a b", "S -> T T'", "T -> id", "T' -> ε"]);
    assert_has(&file.run("sets", &[]).err, &["warning: `aSb` is read as `a S b`", "but not `id`"]);
}

#[test]
fn another_notation_gets_a_warning() {
    for (text, place, advice) in [
        ("A -> 0 A 1 | B\nB -> #", ":2:6", "write `'#'`"),
        ("S -> #E#\nE -> n", ":1:6", "write `'#'`"),
        ("S -> 0#1", ":1:7", "write `'#'`"),
        ("S -> a S | ∈", ":1:12", "for the empty string"),
        ("S -> a S | \\epsilon", ":1:12", "for the empty string"),
        ("S → A b, A → a", ":1:12", "a line of its own"),
        ("S -> a S | b // the end", ":1:14", "start a comment with `#`"),
        ("S -> a T ;\nT -> b | c ;", ":1:10", "no end mark"),
        ("S -> a S / b", ":1:10", "`|` between alternatives"),
        ("<digit> ::= 0 | 1 | ... | 9", ":1:21", "every alternative"),
        ("S -> a S b | bSa", ":1:14", "spaces between its symbols"),
        ("S -> A B\nA -> a", ":1:8", "give it a rule"),
    ] {
        assert_has(&bnf(text).run("sets", &[]).failed(0), &["warning", place, advice]);
    }
}

#[test]
fn the_same_marks_in_earnest_get_none() {
    for text in [
        "S -> a S  # (1)\n  | b  #the end\n  | '#' | # nothing",
        "T → T -> T | x ∈ T | f ( ... ) | T / T | '//' | 'B'",
        "S -> id := E ;\nE -> n",
    ] {
        let file = bnf(text);
        assert_eq!(file.run("sets", &[]).failed(0), "");
    }
}

#[test]
fn the_added_symbols_keep_clear_of_the_grammars_own() {
    let states = bnf("S -> S' $\nS' -> a").run("states", &[]).fine();
    assert_has(&states, &["S'' -> • S ", "on $end: accept"]);
}

#[test]
fn directives() {
    let file = bnf("%start E\n%left -\n%right NEG\nT -> n\nE -> E - E | - E %prec NEG | T");
    let reductions = file.actions("-n-n", "lalr").into_iter().filter(|it| it.contains(" - "));
    assert_eq!(reductions.collect::<Vec<_>>(), ["reduce E -> - E", "reduce E -> E - E"]);
}

#[test]
fn faults_have_a_place_and_a_cause() {
    for (text, place, cause) in [
        ("A -> a\nB b", ":2:1", "no arrow"),
        ("A B -> a", ":1:1", "one nonterminal"),
        ("A -> 'a b", ":1:6", "no closing `'`"),
        ("%lfet +\nA -> a", ":1:1", "`%lfet` is no directive"),
        ("%left A\nA -> a", ":1:7", "has a rule"),
        ("%start B\nA -> a", ":1:8", "`B` has no rule"),
        ("A -> a %prec", ":1:8", "takes one terminal"),
        ("# nothing\n", ":1:1", "no rules"),
    ] {
        assert_has(&bnf(text).run("sets", &[]).failed(1), &[place, cause]);
    }
}
