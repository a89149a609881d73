//! Tells whether recovery may parse a text ahead of the actions, to find each mistake before they get to it.

use lr_syntax::tree::{Action, Tree, receiver_in};

/// It may not if the tokens can depend on the actions: the user's lexer may listen to them, and so may a
/// `#[when]` or `#[scan]` that shares the struct with them. Without repairs it has no reason to.
pub(crate) fn is_possible(tree: &Tree) -> bool {
    tree.allows_repair() && !tree.input.is_lexer() && !scanner_hears_actions(tree)
}

pub(crate) fn scanner_hears_actions(tree: &Tree) -> bool {
    let attributes = tree.tokens.iter().map(|token| &token.attributes);
    let mut functions = attributes.flat_map(|it| [&it.when, &it.scan]).flatten();
    functions.any(|function| receiver_in(&function.value).is_some())
        && actions(tree).any(|action| receiver_in(&action.code).is_some())
}

fn actions(tree: &Tree) -> impl Iterator<Item = &Action> {
    let alternatives = tree.rules.iter().flat_map(|rule| &rule.alternatives);
    let of_tokens = tree.tokens.iter().map(|token| &token.action);
    alternatives.map(|alternative| &alternative.action).chain(of_tokens).flatten()
}
