//! Finds whether the user's code uses the struct.

use proc_macro2::{Span, TokenStream, TokenTree};

/// The first `self` in `code` that is a value, and not the start of a path.
pub fn receiver_in(code: &TokenStream) -> Option<Span> {
    let mut tokens = code.clone().into_iter().peekable();
    while let Some(token) = tokens.next() {
        let starts_path =
            matches!(tokens.peek(), Some(TokenTree::Punct(it)) if it.as_char() == ':');
        let found = match token {
            TokenTree::Ident(word) if word == "self" && !starts_path => Some(word.span()),
            TokenTree::Group(group) => receiver_in(&group.stream()),
            _ => None,
        };
        if found.is_some() {
            return found;
        }
    }
    None
}
