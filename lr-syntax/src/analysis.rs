//! All that the macro and the command find out about a grammar.

use crate::build::{Outcome, build};
use crate::check::{Scope, check};
use crate::diagnostic::Diagnostic;
use crate::lexicon::{self, Scanning};
use crate::lower::Lowered;
use crate::modes::misplaced_tokens;
use crate::report::{Effort, Notation, Settings, report};
use crate::tree::Tree;
use crate::unused::Unused;
use lr_analysis::automaton::Algorithm;
use lr_analysis::ordered::sort_by_key;
use proc_macro2::Span;

/// What differs between the macro and the command.
#[derive(Clone, Copy)]
pub struct Options {
    /// Overrides the grammar's `#[algorithm]`.
    pub algorithm: Option<Algorithm>,
    /// How hard to try at explaining conflicts.
    pub effort: Effort,
    /// The line of a span, from 1. Only the caller knows what kind of span it is.
    pub line_of: fn(Span) -> usize,
}

#[derive(Debug)]
pub struct Analysis {
    pub scope: Scope,
    pub lowered: Lowered,
    /// `None` with the user's lexer, or after an error in a token.
    pub scanning: Option<Scanning>,
    pub outcome: Outcome,
    pub diagnostics: Vec<Diagnostic>,
}

impl Analysis {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

/// Analyses `tree`, in whose reading `diagnostics` were found.
pub fn analyse(tree: &Tree, mut diagnostics: Vec<Diagnostic>, options: Options) -> Analysis {
    let scope = check(tree, &mut diagnostics);
    let algorithm = options.algorithm.unwrap_or_else(|| tree.algorithm());
    let (lowered, outcome) = build(tree, &scope, algorithm, &mut diagnostics);
    let scanning = if tree.has_own_lexer() {
        None
    } else {
        lexicon::build(tree, &scope, &lowered, &mut diagnostics)
    };
    let scanner = scanning.as_ref().map(|scanning| &scanning.scanner);
    let source =
        Notation { tree, scope: &scope, lowered: &lowered, scanner, line_of: options.line_of };
    let accepted = tree.settings().and_then(|settings| settings.conflicts.as_ref());
    let accepted = accepted.map(|counts| (counts.value, counts.place));
    diagnostics.extend(report(
        &source,
        &outcome,
        Settings { algorithm, accepted, effort: options.effort },
    ));
    if let Outcome::Resolved { resolution, .. } = &outcome
        && !diagnostics.iter().any(Diagnostic::is_error)
    {
        Unused { tree, scope: &scope, lowered: &lowered, diagnostics: &mut diagnostics }
            .warn(resolution, scanning.as_ref());
        if let Some(scanning) = &scanning {
            diagnostics.extend(misplaced_tokens(tree, &scope, &lowered, &scanning.lexicon));
        }
    }
    sort_by_key(&mut diagnostics, |diagnostic| (options.line_of)(diagnostic.place.first));
    Analysis { scope, lowered, scanning, outcome, diagnostics }
}
