//! Picks the messages for whatever came of building a grammar's automaton.

use super::conflict::explain_conflicts;
use super::faults;
use super::fixes::Effort;
use super::source::Source;
use crate::build::Outcome;
use crate::diagnostic::Diagnostic;
use lr_analysis::automaton::Algorithm;
use lr_analysis::resolve::ConflictCounts;

pub struct Settings<P> {
    /// The one that gave the outcome.
    pub algorithm: Algorithm,
    /// The conflicts that the author has accepted, and where they say so.
    pub accepted: Option<(ConflictCounts, P)>,
    pub effort: Effort,
}

/// The errors and warnings about `outcome`, which is that of the source's grammar.
pub fn report<S: Source>(
    source: &S,
    outcome: &Outcome,
    settings: Settings<S::Place>,
) -> Vec<Diagnostic<S::Place>> {
    match outcome {
        Outcome::Invalid => Vec::new(),
        Outcome::Faulty(found) => found.iter().map(|fault| faults::word(source, fault)).collect(),
        Outcome::TooLarge(cause) => vec![faults::too_large(source, settings.algorithm, *cause)],
        Outcome::Resolved { automaton, resolution } => match settings.accepted {
            Some((counts, place)) if counts != resolution.counts => {
                vec![faults::wrong_counts(source, counts, resolution.counts, place)]
            }
            None if !resolution.conflicts.is_empty() => {
                explain_conflicts(source, automaton, resolution, settings.effort).into_diagnostics()
            }
            _ => faults::never_reduced(source, resolution),
        },
    }
}
