//! Parses on after errors.
//!
//! `parse` runs the machine cautiously, so that no action runs on a bad token. At an error it asks for
//! a `plan`, which is made on trial stacks alone, and carries it out:
//!
//! 1. `yacc`: an `error` alternative, if one applies;
//! 2. `choose`: or the likeliest of the `slips`, which are single mistakes that are here or behind. They
//!    have `costs`, and `rank` finds how far each gets. For one that is behind, see `rehearsal`
//!    and `take_back`;
//! 3. `search`: or the fewest inserts and deletes;
//! 4. `skip`: or, once the `budget` is spent, skipping to a token that fits, with the help of
//!    `complete`, which closes what is open.
//!
//! Planning is not generic: it reads its input through a trait object. Nothing outside this folder
//! refers to it, so the linker drops all of it from a program that calls no `*_recovering` method.
//!
//! All here is generic or `#[inline]`, not for speed, but so that it is only compiled for a program
//! that calls it. That saves a second in the first build of every other program.

mod budget;
mod choose;
mod complete;
mod costs;
mod cuts;
mod explain;
mod foreign;
mod likeness;
mod parse;
mod plan;
mod planner;
mod rank;
mod rehearsal;
mod repeats;
mod search;
mod skip;
mod slips;
mod spelling;
mod take_back;
mod yacc;

use crate::error::{BoxedError, Columns, Error, ErrorKind};
use crate::machine::insert_by_key;
use crate::scanner::{InputSlice, Scanner};
use crate::sink::{ActionSink, InputOf, OnText, OnTokens};
use crate::source::{Lexer, LexerItem, Queue, Text};
use crate::tables::Target;
use alloc::vec::Vec;
use core::marker::PhantomData;
pub(crate) use parse::RecoveringParse;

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

/// Parses `text` from the entry point `start`. `take` picks the result from the value stacks.
pub fn recover_text<'input, P, E, A: OnText<'input, P, E>, R>(
    parser: &mut P,
    text: &'input InputOf<A, P, E>,
    start: Target,
    take: fn(&mut A) -> R,
) -> Recovered<R, E> {
    let grammar = A::grammar(parser);
    let sink = ActionSink::<_, _, P, E, ()>::new(parser, A::new(text));
    let mut parse = RecoveringParse::new(grammar, start, Text::new(grammar, text), sink);
    let value = parse.run_on_text().then(|| take(&mut parse.sink.actions));
    Recovered { value, errors: in_order(parse.errors, grammar, text) }
}

/// The `errors` of a parse of `text`, sorted and with their locations.
pub(crate) fn in_order<E, S: Scanner>(
    found: Vec<Error<E>>,
    scanner: S,
    text: &S::Input,
) -> Vec<Error<E>> {
    // An inserted token can change how the skipped text before the bad one is read, and so bring an
    // earlier error to light.
    let key = |error: &Error<E>| (matches!(error.kind(), ErrorKind::Custom(_)), error.span().start);
    let mut errors = Vec::with_capacity(found.len());
    for error in found {
        insert_by_key(&mut errors, error, key);
    }
    Error::locate_in(&mut errors, text.bytes(), Columns::of(text), scanner.builtins().line_ends());
    errors
}

/// Parses `items` from the entry point `start`. `take` picks the result from the value stacks.
pub fn recover_tokens<P, E, A: OnTokens<P, E, T>, R, T, Policy>(
    parser: &mut P,
    items: impl IntoIterator<Item: LexerItem<T, Policy, E>>,
    policy: PhantomData<Policy>,
    start: Target,
    take: fn(&mut A) -> R,
) -> Recovered<R, E> {
    let source = Lexer::<_, A, P, T, E, true>::new((items.into_iter(), policy), Queue::default());
    let grammar = A::grammar(parser);
    let sink = ActionSink::<_, _, P, E, T>::new(parser, A::new());
    let mut parse = RecoveringParse::new(grammar, start, source, sink);
    let value = parse.run().then(|| take(&mut parse.sink.actions));
    Error::share_places(&mut parse.errors);
    Recovered { value, errors: parse.errors }
}
