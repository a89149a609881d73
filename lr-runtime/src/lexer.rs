//! Parses the tokens of the user's own lexer.

use crate::driver::advance;
use crate::error::Error;
use crate::expected::Expected;
use crate::parser::{Actions, Failure, Grammar, Tokens, fail};
use crate::span::Span;
use crate::stack::{Memory, Stack, Top};
use crate::tables::END;
use crate::trial::Trial;
use core::hint::cold_path;
use core::marker::PhantomData;
use core::ops::Range;

/// Turns a lexer's error `L` into the grammar's error `E`, or drops it.
pub trait LexErrors<L, E> {
    fn convert(error: L) -> Option<E>;
}

/// What becomes of a lexer's errors without `type LexError`.
pub struct Discard;

impl<L, E> LexErrors<L, E> for Discard {
    fn convert(_: L) -> Option<E> {
        None
    }
}

/// What becomes of a lexer's errors with `type LexError = L`.
pub struct Keep<L>(PhantomData<L>);

impl<L, E: From<L>> LexErrors<L, E> for Keep<L> {
    fn convert(error: L) -> Option<E> {
        Some(E::from(error))
    }
}

/// A lexer's error, if the grammar keeps it, and its span, if it came with one.
pub struct LexFailure<E> {
    pub(crate) error: Option<E>,
    pub(crate) span: Option<Span>,
}

/// The three shapes in which a lexer can yield a token. `Policy` is [`Discard`] or [`Keep`].
#[diagnostic::on_unimplemented(
    message = "a parser of `{Token}` tokens cannot read a lexer that yields `{Self}`",
    note = "yield `(Token, Range<usize>)`, `(Result<Token, E>, Range<usize>)` \
            or `Result<(usize, Token, usize), E>`"
)]
pub trait LexerItem<Token, Policy, E> {
    fn split(self) -> Result<(Token, Span), LexFailure<E>>;
}

impl<Token, Policy, E> LexerItem<Token, Policy, E> for (Token, Range<usize>) {
    #[inline(always)]
    fn split(self) -> Result<(Token, Span), LexFailure<E>> {
        Ok((self.0, self.1.into()))
    }
}

impl<Token, Policy: LexErrors<L, E>, L, E> LexerItem<Token, Policy, E>
    for (Result<Token, L>, Range<usize>)
{
    #[inline(always)]
    fn split(self) -> Result<(Token, Span), LexFailure<E>> {
        let span = self.1.into();
        match self.0 {
            Ok(token) => Ok((token, span)),
            Err(error) => Err(LexFailure { error: Policy::convert(error), span: Some(span) }),
        }
    }
}

impl<Token, Policy: LexErrors<L, E>, L, E> LexerItem<Token, Policy, E>
    for Result<(usize, Token, usize), L>
{
    #[inline(always)]
    fn split(self) -> Result<(Token, Span), LexFailure<E>> {
        match self {
            Ok((start, token, end)) => Ok((token, Span { start, end })),
            Err(error) => Err(LexFailure { error: Policy::convert(error), span: None }),
        }
    }
}

/// Parses `items` from the state `start`. `take` picks the result from the value stacks.
#[inline]
pub fn parse_tokens<P, E, A: Actions<'static, P, E> + Tokens<Token, P, E>, T, Token, Policy>(
    parser: &mut P,
    items: impl IntoIterator<Item: LexerItem<Token, Policy, E>>,
    _: PhantomData<Policy>,
    start: usize,
    take: fn(&mut A) -> T,
) -> Result<T, Error<E>> {
    run(parser, items.into_iter(), start).map(|mut values| take(&mut values))
}

/// Never inlined, so that all entry points share it.
#[inline(never)]
fn run<P, E, A: Actions<'static, P, E> + Tokens<Token, P, E>, Token, Policy>(
    parser: &mut P,
    items: impl Iterator<Item: LexerItem<Token, Policy, E>>,
    start: usize,
) -> Result<A, Error<E>> {
    // As locals, these take no register to address.
    let (mut items, mut values) = (items, A::new());
    let mut memory = Memory::default();
    let mut stack = Stack::new(&mut memory, Top::start(start));
    let mut last_end = 0;
    let expected = |trial: Trial<'_>| Expected::new::<A::Grammar>(trial, &|_| true);
    loop {
        let (terminal, token, span) = match items.next().map(LexerItem::split) {
            Some(Ok((token, span))) => {
                let can_shift = |terminal| stack.trial().takes(A::Grammar::TABLES, terminal);
                let (terminal, token) = A::classify(token, can_shift);
                (terminal, Some(token), span)
            }
            Some(Err(failure)) => return Err(failure.into_error(last_end, expected(stack.trial()))),
            None => {
                cold_path();
                (END, None, Span::empty_at(last_end))
            }
        };
        let keep =
            |values: &mut A, parser: &mut P| keep_token(values, parser, terminal, token, span);
        if let Err(stop) = advance(parser, &mut values, &mut stack, "", terminal, span, keep) {
            stop.outcome::<A::Grammar>(span, move || {
                stack.rewind();
                Error::unexpected(terminal, span, last_end, None, expected(stack.trial()))
            })?;
            return Ok(values);
        }
        last_end = span.end;
    }
}

/// Hands a token that was just shifted to the value stacks. Only the end of the input has none.
#[inline(always)]
pub(crate) fn keep_token<Token, P, E>(
    values: &mut impl Tokens<Token, P, E>,
    parser: &mut P,
    terminal: usize,
    token: Option<Token>,
    span: Span,
) -> Result<(), Failure<E>> {
    let Some(token) = token else { return Ok(()) };
    values.keep(parser, terminal, token).or_else(|error| fail(error, span))
}

impl<E> LexFailure<E> {
    #[cold]
    pub(crate) fn into_error(self, last_end: usize, expected: Expected) -> Error<E> {
        let span = self.span.unwrap_or(Span::empty_at(last_end));
        match self.error {
            Some(error) => Error::custom(error, span),
            None => Error::invalid(span, expected),
        }
    }
}
