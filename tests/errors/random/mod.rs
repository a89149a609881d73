//! Checks expected lists and repairs on random grammars: under every algorithm, with dense and
//! sparse tables, with a soft token, and both with modes and with the user's lexer.

mod alphabet;
#[path = "../../../lr-macros/src/tables.rs"]
mod emitter;
mod generator;
mod oracle;

use crate::support::{ROOT, succeeded};
use fastrand::Rng;
use lr_analysis::automaton::{Algorithm, Automaton};
use lr_analysis::pack::{LayoutKind, PackedTables, pack_as};
use lr_analysis::resolve::resolve;
use oracle::{Oracle, Rejection};
use quote::quote;
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

const TEXTS_FOR_AN_ENTRY: usize = 3;

#[test]
fn expected_lists_are_exact_and_repairs_give_valid_input() {
    let random = &mut Rng::with_seed(6);
    let grammars =
        [LayoutKind::Dense, LayoutKind::Sparse].map(|it| (it, generator::grammar(random, 30)));
    let mut analyses = Vec::new();
    for (layout, grammar) in &grammars {
        let idle: Vec<_> =
            grammar.productions.iter().map(|it| it.right.len() == 1 && random.bool()).collect();
        for algorithm in Algorithm::ALL {
            let automaton = Automaton::build(grammar, algorithm).unwrap();
            let resolution = resolve(grammar, &automaton);
            let tables = pack_as(*layout, grammar, &automaton, &resolution, &idle);
            analyses.push((tables, grammar, automaton, resolution));
        }
    }

    let (mut queries, mut cases) = (String::new(), Vec::new());
    for (table, (tables, grammar, automaton, resolution)) in analyses.iter().enumerate() {
        for (entry, start) in tables.starts.iter().enumerate() {
            for (is_text, front) in [(true, "text"), (false, "lexer")].repeat(TEXTS_FOR_AN_ENTRY) {
                let oracle = Oracle { grammar, automaton, resolution, entry, is_text };
                let text = random_text(random, &oracle);
                queries += &format!("{table} {start} {front} {text}\n");
                cases.push((oracle, text));
            }
        }
    }

    let tables: Vec<_> = analyses.iter().map(|analysis| &analysis.0).collect();
    let answers = run_harness(&tables, &queries);
    assert_eq!(answers.lines().count(), cases.len());
    let mut repaired = 0;
    for (((oracle, text), answer), query) in cases.iter().zip(answers.lines()).zip(queries.lines())
    {
        let [error, has_value, edited] = answer.split('|').collect::<Vec<_>>()[..] else {
            panic!()
        };
        let summary = |Rejection { offset, expected }| format!("{offset} {expected:?}");
        assert_eq!(error, oracle.parse(text).err().map(summary).unwrap_or_default(), "{query}");
        // Precedence and modes can lead a parser into a dead end, from which nothing is accepted.
        if has_value == "true" {
            assert!(oracle.parse(edited).is_ok(), "{query} was repaired to {edited}");
            repaired += usize::from(edited != text);
        }
    }
    assert!(repaired > cases.len() / 2, "only {repaired} of {} were repaired", cases.len());
}

/// A prefix that the parser takes, then a few letters at random.
fn random_text(random: &mut Rng, oracle: &Oracle<'_>) -> String {
    let mut text = String::new();
    for _ in 0..random.usize(..8) {
        let Err(Rejection { expected, .. }) = oracle.parse(&format!("{text}?")) else { panic!() };
        let letters: Vec<_> = expected.into_iter().filter(|token| token.len() == 1).collect();
        text += match random.choice(letters) {
            Some("a") if random.bool() => "s",
            letter => letter.unwrap_or_default(),
        };
    }
    text.extend(
        (0..random.usize(..4)).filter_map(|_| random.choice(b"abcdoxs?").map(|&it| char::from(it))),
    );
    text
}

fn run_harness(tables: &[&PackedTables], queries: &str) -> String {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("expected-lists");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("parsers.rs"), source(tables)).unwrap();
    fs::write(folder.join("queries"), queries).unwrap();
    let rustc = |path: &str| {
        let mut command = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
        command.current_dir(ROOT);
        command.args(["--edition=2024", "--out-dir"]).arg(&folder).arg(path);
        command
    };
    succeeded(
        rustc("lr-runtime/src/lib.rs").args(["--crate-type=rlib", "--crate-name=lr_runtime"]),
    );
    let mut harness = rustc("tests/errors/random/harness.rs");
    succeeded(
        harness
            .args(["--extern=lr_runtime", "-L"])
            .arg(&folder)
            .env("PARSERS", folder.join("parsers.rs")),
    );
    succeeded(
        Command::new(folder.join("harness")).stdin(File::open(folder.join("queries")).unwrap()),
    )
}

fn source(tables: &[&PackedTables]) -> String {
    let numbers: Vec<_> = (0..tables.len()).collect();
    let tables = tables.iter().map(|tables| emitter::emit(tables));
    let source = quote! {
        #(impl Grammar for Parser<#numbers> {
            type Forking = NoForks;
            const KEEPS_TOKEN_SPANS: bool = true;
            const KEEPS_RULE_SPANS: bool = true;
            const REHEARSES: bool = #numbers % 2 == 0;
            fn tables(self) -> &'static Tables<'static> { #tables }
            fn vocabulary(self) -> &'static Vocabulary { VOCABULARY }
            fn max_depth(self) -> usize { 1000 }
        })*
        const PARSERS: &[fn(usize, bool, &str) -> Answer] = &[#(parse::<#numbers>),*];
    };
    source.to_string()
}
