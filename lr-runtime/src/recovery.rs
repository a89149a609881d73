//! What a recovering parse returns.

use crate::error::{BoxedError, Error};
use crate::lexer::{LexerItem, parse_tokens};
use crate::parser::{Actions, Tokens};
use crate::scanner::Scanner;
use crate::text::parse_text;
use alloc::vec::Vec;
use core::marker::PhantomData;

/// What a `*_recovering` method returns.
#[derive(Clone, Debug)]
pub struct Recovered<T, E = BoxedError> {
    /// The rule's value, unless recovery gave up.
    pub value: Option<T>,
    /// Every error, in the order of the input.
    pub errors: Vec<Error<E>>,
}

/// One step of a repair.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Edit {}

/// Parses `text` from the state `start`. For now it ends at the first error.
pub fn recover_text<'input, P, E, A: Actions<'input, P, E, Grammar: Scanner>, T>(
    parser: &mut P,
    text: &'input str,
    start: usize,
    take: fn(&mut A) -> T,
) -> Recovered<T, E> {
    first_error(parse_text(parser, text, start, take))
}

/// Parses `items` from the state `start`. For now it ends at the first error.
pub fn recover_tokens<P, E, A: Actions<'static, P, E> + Tokens<Token>, T, Token, Policy>(
    parser: &mut P,
    items: impl IntoIterator<Item: LexerItem<Token, Policy, E>>,
    policy: PhantomData<Policy>,
    start: usize,
    take: fn(&mut A) -> T,
) -> Recovered<T, E> {
    first_error(parse_tokens(parser, items, policy, start, take))
}

fn first_error<T, E>(result: Result<T, Error<E>>) -> Recovered<T, E> {
    match result {
        Ok(value) => Recovered { value: Some(value), errors: Vec::new() },
        Err(error) => Recovered { value: None, errors: alloc::vec![error] },
    }
}
