//! From a checked tree to a resolved automaton, or as far as the grammar's faults allow.

use crate::check::Scope;
use crate::diagnostic::Diagnostic;
use crate::lower::{Lowered, NonterminalKind, lower};
use crate::tree::Tree;
use lr_analysis::automaton::{Algorithm, Automaton, TooLarge};
use lr_analysis::faults::{Fault, find_faults};
use lr_analysis::grammar::Grammar;
use lr_analysis::resolve::{Resolution, resolve};

#[derive(Debug)]
pub enum Outcome {
    /// The tree has errors, which were reported.
    Invalid,
    Faulty(Vec<Fault>),
    TooLarge(TooLarge),
    /// Conflicts may remain.
    Resolved {
        automaton: Automaton,
        resolution: Resolution,
    },
}

/// Lowers `tree` and builds its automaton, unless `diagnostics` has or gets an error.
///
/// A list is shared by all alternatives that hold it, so `#[prefer_shift]` on one of them must not
/// change it for the others. It gets a greedy copy of the list, but only once the list turns out to
/// be in a conflict: two copies at the same point would be a conflict themselves.
pub fn build(
    tree: &Tree,
    scope: &Scope,
    algorithm: Algorithm,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Lowered, Outcome) {
    let mut greedy_lists = Vec::new();
    loop {
        let lowered = lower(tree, scope, &greedy_lists, diagnostics);
        let outcome = outcome(&lowered.grammar, algorithm);
        let known = greedy_lists.len();
        if let Outcome::Resolved { resolution, .. } = &outcome {
            add_lists_in_conflict(&lowered, resolution, &mut greedy_lists);
        }
        if greedy_lists.len() == known {
            return (lowered, outcome);
        }
    }
}

/// Builds the automaton of a plain grammar, whatever it was read from.
pub fn outcome(grammar: &Grammar, algorithm: Algorithm) -> Outcome {
    if grammar.entries.is_empty() {
        return Outcome::Invalid;
    }
    let faults = find_faults(grammar);
    if !faults.is_empty() {
        return Outcome::Faulty(faults);
    }
    match Automaton::build(grammar, algorithm) {
        Ok(automaton) => Outcome::Resolved { resolution: resolve(grammar, &automaton), automaton },
        Err(too_large) => Outcome::TooLarge(too_large),
    }
}

fn add_lists_in_conflict(lowered: &Lowered, resolution: &Resolution, lists: &mut Vec<String>) {
    let conflicts = resolution.conflicts.iter().filter(|conflict| conflict.shift);
    for &production in conflicts.flat_map(|conflict| &conflict.productions) {
        let Some(list) = lowered.owner(production) else { continue };
        let name = &lowered.grammar.nonterminal(list).name;
        let kind = lowered.nonterminals[list.index()].kind;
        if kind == (NonterminalKind::List { under_prefer_shift: true }) && !lists.contains(name) {
            lists.push(name.clone());
        }
    }
}
