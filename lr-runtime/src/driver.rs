//! The LR loop (Knuth, 1965): one copy for each grammar, with its tables and actions inlined.

use crate::error::Error;
use crate::parser::{Actions, Failure, Grammar, Text};
use crate::span::Span;
use crate::stack::Stack;
use core::hint::cold_path;

/// Why the driver did not go on to the next token.
pub(crate) enum Stop<E> {
    Accepted,
    /// The token is not possible here. Some reductions may have been made on it.
    Rejected,
    TooDeep,
    Failed(Failure<E>),
}

impl<E> Stop<E> {
    /// The outcome of a parse that stopped at the token at `span`.
    #[inline(always)]
    pub fn outcome<G: Grammar>(
        self,
        span: Span,
        rejected: impl FnOnce() -> Error<E>,
    ) -> Result<(), Error<E>> {
        match self {
            Self::Accepted => Ok(()),
            Self::Rejected => Err(rejected()),
            Self::TooDeep => Err(Error::too_deep(span, G::MAX_DEPTH)),
            Self::Failed(Failure { error, span }) => Err(Error::custom(error, span)),
        }
    }
}

/// Takes one token: makes the reductions that it calls for, shifts it, and makes the reductions
/// that need no lookahead. `keep` stores its value when it is shifted.
///
/// If the token is rejected, [`Stack::rewind`] gives the stack as it was.
#[inline(always)]
pub(crate) fn advance<'input, P, E, A: Actions<'input, P, E>>(
    parser: &mut P,
    values: &mut A,
    stack: &mut Stack<'_>,
    text: impl Text<'input>,
    terminal: usize,
    span: Span,
    keep: impl FnOnce(&mut A, &mut P) -> Result<(), Failure<E>>,
) -> Result<(), Stop<E>> {
    let tables = A::Grammar::TABLES;
    let mut action = tables.action(stack.top.state, terminal);
    if action >= tables.first_reduce() {
        stack.mark();
        loop {
            if action >= tables.accept() {
                cold_path();
                return Err(if action == tables.accept() {
                    Stop::Accepted
                } else {
                    Stop::Rejected
                });
            }
            go_to::<false, P, E, A>(parser, values, stack, text, action - tables.productions)?;
            action = tables.action(stack.top.state, terminal);
            if action < tables.first_reduce() {
                break;
            }
        }
    }
    if stack.top.depth >= A::Grammar::MAX_DEPTH {
        cold_path();
        return Err(Stop::TooDeep);
    }
    stack.shift(span, A::Grammar::KEEPS_TOKEN_SPANS);
    keep(values, parser).map_err(Stop::Failed)?;
    go_to::<true, P, E, A>(parser, values, stack, text, action)
}

/// Goes to the state `target`, or through the reductions that are fused into it.
#[inline(always)]
fn go_to<'input, const SHIFTED: bool, P, E, A: Actions<'input, P, E>>(
    parser: &mut P,
    values: &mut A,
    stack: &mut Stack<'_>,
    text: impl Text<'input>,
    mut target: usize,
) -> Result<(), Stop<E>> {
    let states = A::Grammar::TABLES.states;
    while target >= states {
        let reduced = values.reduce::<SHIFTED>(parser, stack, text, target - states);
        target = reduced.map_err(Stop::Failed)?;
    }
    stack.top.state = target;
    Ok(())
}
