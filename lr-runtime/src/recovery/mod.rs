//! Parses on after errors.
//!
//! `parse` is the loop. It tries each token before the driver sees it, so no action runs on a bad
//! one. At an error it asks for a plan, which is made on trial stacks alone, and carries it out:
//!
//! 1. `yacc`: an `error` alternative, if one applies;
//! 2. `search`: or the cheapest inserts and deletes, of which `rank` picks one;
//! 3. `skip`: or, once the `budget` is spent, skipping to a token that fits, with the help of
//!    `complete`, which closes what is open.
//!
//! Planning is not generic: it reads an `input`, which is a `text` or the user's `lexer`, through
//! a trait object. Nothing outside this folder refers to it, so the linker drops all of it from a
//! program that calls no `*_recovering` method.
//!
//! All here is generic or `#[inline]`, not for speed, but so that it is only compiled for a program
//! that calls it. That saves every other a second of its first build.

mod blame;
mod budget;
mod complete;
mod explain;
mod input;
mod lexer;
mod parse;
mod planner;
mod rank;
mod search;
mod skip;
mod text;
mod yacc;

use crate::error::{BoxedError, Error, ErrorKind};
use crate::lexer::LexerItem;
use crate::parser::{Actions, Tokens};
use crate::scanner::Scanner;
use alloc::vec::Vec;
use core::marker::PhantomData;
use lexer::LexerInput;
use text::TextInput;

/// What a `*_recovering` method returns.
///
/// ```
/// use lr_grammar::{Recovered, grammar};
///
/// grammar! {
///     struct List;
///     skip r"\s+";
///     token Name = "[a-z]+";
///     pub rule list -> Vec<&'input str> { "[" separated<Name, ","> "]" }
/// }
///
/// let Recovered { value, errors } = List.list_recovering("[a b, c, d");
/// assert_eq!(value, Some(vec!["a", "b", "c", "d"]));
/// assert_eq!(errors[0].repair()[0].to_string(), "insert `,`");
/// assert_eq!(errors[1].repair()[0].to_string(), "insert `]`");
/// ```
#[derive(Clone, Debug)]
#[must_use = "it may hold errors"]
pub struct Recovered<T, E = BoxedError> {
    /// The rule's value, unless the parse ended early. Then there is at least one error.
    pub value: Option<T>,
    /// The errors in the order of the input, but one from an action comes
    /// last. There are at most 1,000.
    pub errors: Vec<Error<E>>,
}

/// Parses `text` from the state `start`. `take` picks the result from the value stacks.
pub fn recover_text<'input, P, E, A: Actions<'input, P, E, Grammar: Scanner>, T>(
    parser: &mut P,
    text: &'input str,
    start: usize,
    take: fn(&mut A) -> T,
) -> Recovered<T, E> {
    let (values, mut errors) = parse::run(parser, TextInput::<A::Grammar>::new(text), start);
    // An inserted token can change how the skipped text before the bad one is read, and so bring an
    // earlier error to light.
    errors.sort_by_key(|it| (matches!(it.kind(), ErrorKind::Custom(_)), it.span().start));
    Error::locate_all(&mut errors, text);
    Recovered { value: values.map(|mut values| take(&mut values)), errors }
}

/// Parses `items` from the state `start`. `take` picks the result from the value stacks.
pub fn recover_tokens<P, E, A: Actions<'static, P, E> + Tokens<Token, P, E>, T, Token, Policy>(
    parser: &mut P,
    items: impl IntoIterator<Item: LexerItem<Token, Policy, E>>,
    _: PhantomData<Policy>,
    start: usize,
    take: fn(&mut A) -> T,
) -> Recovered<T, E> {
    let input = LexerInput::<P, A, _, _, _>::new(items.into_iter().map(LexerItem::split));
    let (values, errors) = parse::run(parser, input, start);
    Recovered { value: values.map(|mut values| take(&mut values)), errors }
}
