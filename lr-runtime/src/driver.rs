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
#[inline(always)]
pub(crate) fn advance<'input, P, E, A: Actions<'input, P, E>>(
    parser: &mut P,
    values: &mut A,
    stack: &mut Stack<'_>,
    text: impl Text<'input>,
    terminal: usize,
    span: Span,
    mut keep: impl FnMut(&mut A),
) -> Result<(), Stop<E>> {
    let tables = A::Grammar::TABLES;
    loop {
        let mut target = tables.action(stack.top.state, terminal);
        let shifts = target < tables.first_reduce();
        if shifts {
            if stack.top.depth >= A::Grammar::MAX_DEPTH {
                cold_path();
                return Err(Stop::TooDeep);
            }
            stack.shift(span);
            keep(values);
        } else if target < tables.accept() {
            target -= tables.productions;
        } else {
            cold_path();
            return Err(if target == tables.accept() { Stop::Accepted } else { Stop::Rejected });
        }
        while target >= tables.states {
            target =
                values.reduce(parser, stack, text, target - tables.states).map_err(Stop::Failed)?;
        }
        stack.top.state = target;
        if shifts {
            return Ok(());
        }
    }
}
