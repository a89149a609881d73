//! Refuses what is nested so deeply that recursing into it could overflow the compiler's stack.

use super::cursor::Read;
use crate::diagnostic::error;
use crate::limits::NESTING;
use proc_macro2::{TokenStream, TokenTree};

/// Checks the brackets of the whole grammar. Every later stage may then recurse into groups.
pub(super) fn check_brackets(tokens: &TokenStream) -> Read<()> {
    let mut open = vec![tokens.clone().into_iter()];
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            Some(TokenTree::Group(group)) if open.len() > NESTING => {
                let message = format!("brackets are nested more than {NESTING} deep here");
                return Err(error(group.span_open(), message).into());
            }
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(open.pop()),
        }
    }
    Ok(())
}

/// Checks a type, a pattern or a struct before `syn` reads it, which also recurses at each `<` and at
/// each prefix such as `&`.
pub(super) fn check_operators(tokens: TokenStream, what: &str) -> Read<()> {
    check_from(0, tokens, what)
}

fn check_from(outer: usize, tokens: TokenStream, what: &str) -> Read<()> {
    // The depth just inside each `<` that is still open.
    let mut angles = Vec::new();
    let (mut depth, mut previous) = (outer, ' ');
    for token in tokens {
        let sign = if let TokenTree::Punct(punct) = &token { punct.as_char() } else { ' ' };
        match sign {
            '<' => {
                depth += 1;
                angles.push(depth);
            }
            '>' if previous != '-' => depth = angles.pop().map_or(depth, |inside| inside - 1),
            '&' | '*' | '-' | '@' => depth += 1,
            ',' | '|' => depth = angles.last().copied().unwrap_or(outer),
            _ => {}
        }
        if depth > NESTING {
            let message = format!("this {what} is nested more than {NESTING} deep");
            return Err(error(token.span(), message).into());
        }
        if let TokenTree::Group(group) = token {
            check_from(depth, group.stream(), what)?;
        }
        previous = sign;
    }
    Ok(())
}
