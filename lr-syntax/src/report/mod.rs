//! Puts what the analysis found into words.

use crate::build::Outcome;
use crate::diagnostic::{Diagnostic, Place, error};
use crate::lower::Lowered;
use crate::tree::Tree;
use lr_analysis::faults::Fault;
use lr_analysis::grammar::{Nonterminal, ProductionId};
use proc_macro2::Span;

pub(crate) fn report(tree: &Tree, lowered: &Lowered, outcome: &Outcome) -> Vec<Diagnostic> {
    let at = |production: ProductionId| {
        lowered.sequence(production).map_or(Place::from(Span::call_site()), |it| it.place)
    };
    let about = |nonterminal: Nonterminal, what: &str| {
        let name = &lowered.grammar.nonterminal(nonterminal).name;
        error(lowered.nonterminals[nonterminal.index()].place, format!("`{name}` {what}"))
    };
    let fault = |fault: &Fault| match fault {
        Fault::Cycle { productions } => error(at(productions[0]), "this can derive itself"),
        Fault::HiddenLeftRecursion { productions, .. } => {
            error(at(productions[0]), "hidden left recursion")
        }
        Fault::NeverFinishes { nonterminals } => about(nonterminals[0], "can never finish"),
    };
    match outcome {
        Outcome::Invalid => Vec::new(),
        Outcome::Faulty(faults) => faults.iter().map(fault).collect(),
        Outcome::TooLarge(too_large) => vec![about(too_large.nonterminal, "needs too many states")],
        Outcome::Resolved { resolution, .. } => {
            let declared = tree.settings().and_then(|settings| settings.conflicts.as_ref());
            if declared.map(|it| it.value).unwrap_or_default() == resolution.counts {
                return Vec::new();
            }
            let conflict = |conflict: &lr_analysis::resolve::Conflict| {
                let kind = if conflict.shift { "shift/reduce" } else { "reduce/reduce" };
                let token = &lowered.grammar.terminal(conflict.terminal).name;
                error(at(conflict.productions[0]), format!("{kind} conflict on `{token}`"))
            };
            resolution.conflicts.iter().take(10).map(conflict).collect()
        }
    }
}
