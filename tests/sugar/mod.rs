//! Random grammars full of sugar, against the same grammars written out without any.

mod generator;
mod written_out;

use crate::support::{UserCrate, analyse, succeeded};
use generator::Sugared;
use lr_analysis::grammar::{Grammar, Symbol};
use lr_syntax::lower::Role;
use regex::Regex;

/// The grammars, sugared and written out, whose written-out form has no error.
fn sound_pairs(seed: u64, attempts: usize) -> impl Iterator<Item = (String, String)> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..attempts).filter_map(move |_| {
        let sugared = Sugared::random(&mut random);
        let plain = written_out::text(&sugared)?;
        (!analyse(&plain).has_errors()).then(|| (sugared.to_string(), plain))
    })
}

#[test]
fn sugar_causes_no_conflict_that_writing_it_out_avoids() {
    let mut checked = 0;
    for (sugared, _) in sound_pairs(1, 250) {
        let analysis = analyse(&sugared);
        assert!(!analysis.has_errors(), "{sugared}\n{:#?}", analysis.diagnostics);
        checked += 1;
    }
    assert!(checked >= 50, "only {checked} grammars had no conflict");
}

#[test]
fn sugar_gives_the_same_values_spans_actions_and_errors() {
    let mut random = fastrand::Rng::with_seed(2);
    let (mut modules, mut calls, mut with_tails) = (String::new(), String::new(), 0);
    let pairs = sound_pairs(3, 1_000).filter(|(sugared, _)| sugared.len() > 700);
    for (index, (sugared, plain)) in pairs.take(16).enumerate() {
        let productions = analyse(&sugared).lowered.productions;
        with_tails += usize::from(productions.iter().any(|it| matches!(it.role, Role::Head)));
        let grammar = analyse(&plain).lowered.grammar;
        let texts: Vec<_> = (0..40).map(|_| sentence(&grammar, &mut random)).collect();
        for (name, grammar) in [("sugared", sugared), ("plain", plain)] {
            modules += &format!(
                "mod {name}{index} {{ use super::*; grammar! {{ {grammar} }} run!(); }}\n"
            );
        }
        calls += &format!(
            "for text in {texts:?} {{ sugared{index}::run(text); plain{index}::run(text); }}\n"
        );
    }
    assert!(with_tails >= 2, "only {with_tails} grammars had an alternative too wide to write out");

    let user = UserCrate::new("sugar");
    user.write(
        "src/main.rs",
        &format!("{}\n{modules}\nfn main() {{ {calls} }}", include_str!("harness.rs")),
    );
    let output = succeeded(&mut user.cargo("run"));
    // The written-out form knows only that a span is empty, not where it sits.
    let span = Regex::new(r"Span \{ start: (\d+), end: (\d+) \}").unwrap();
    let output = span.replace_all(&output, |span: &regex::Captures<'_>| match span[1] == span[2] {
        true => "empty".to_owned(),
        false => format!("{}..{}", &span[1], &span[2]),
    });
    let lines: Vec<_> = output.lines().collect();
    assert_eq!(lines.len(), 16 * 40 * 2);
    for [sugared, plain] in lines.as_chunks().0 {
        assert_eq!(sugared, plain);
    }
    let accepted = lines.iter().filter(|line| line.contains("gives")).count();
    assert!(
        (lines.len() / 2..lines.len() * 9 / 10).contains(&accepted),
        "{accepted} were accepted"
    );
}

/// A random sentence, now and then with a token left out. A long one is cut short.
fn sentence(grammar: &Grammar, random: &mut fastrand::Rng) -> String {
    let mut tokens = Vec::new();
    let mut pending = vec![Symbol::Nonterminal(grammar.entries[0].nonterminal)];
    while let Some(symbol) = pending.pop().filter(|_| tokens.len() < 60) {
        match symbol {
            Symbol::Terminal(_) => tokens.push(grammar.name(symbol)),
            Symbol::Nonterminal(rule) => {
                let production = random.choice(&grammar.nonterminal(rule).productions).unwrap();
                pending.extend(grammar.production(*production).right.iter().rev());
            }
        }
    }
    if !tokens.is_empty() && random.u8(..3) == 0 {
        tokens.remove(random.usize(..tokens.len()));
    }
    format!(" {} ", tokens.join("  "))
}
