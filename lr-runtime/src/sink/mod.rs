//! What hears of a parse. The machine knows no value, and a sink knows no table.

mod actions;
mod list;
mod silent;
mod tails;
mod values;

pub(crate) use actions::{ActionSink, Actions, InputOf, OnText, OnTokens};
pub(crate) use silent::Silent;
pub(crate) use values::out_of_step;

/// What generated actions are made of.
pub(crate) mod generated {
    pub use super::actions::{Actions, OnText, OnTokens, token_text};
    pub use super::list::List;
    pub use super::tails::Parked;
    pub use super::values::{Gives, Values, never, out_of_step};
    pub use super::{Failure, fail};
}

use crate::error::remarks::Remarks;
use crate::grammar::Grammar;
use crate::machine::Reduction;
use crate::source::Token;
use crate::span::Span;
use crate::tables::{State, Target};

/// Hears of the shifts and reductions of one reading, once each and in order.
pub(crate) trait Sink {
    type Grammar: Grammar;
    /// The user's struct.
    type Parser;
    /// What a token from the user's lexer brings along.
    type Value;
    type Error;

    /// Whether `reduce` passes each number that is no production to [`Reduction::enter_eager_state`]. A
    /// `match` tests for those anyway, so the machine then need not.
    const MATCHES_PRODUCTIONS: bool = false;

    /// What a source may consult to tell one token from another.
    fn parser(&self) -> &Self::Parser;

    /// `token` is now on top of the stack. It may be `error`, or one that recovery inserted.
    fn shift(&mut self, token: Token, value: Option<Self::Value>) -> Result<(), Self::Error>;

    /// The reductions that follow are those that `token` calls for.
    #[inline(always)]
    fn look_ahead(&mut self, _token: Token) {}

    /// `AFTER_SHIFT` tells whether this follows a shift at once, or was called for by a lookahead.
    /// Most productions are reduced at only one of those times, so each of the machine's two calls
    /// needs the code of only about half of them.
    fn reduce<const AFTER_SHIFT: bool>(
        &mut self,
        reduction: Reduction<'_, '_, Self::Grammar>,
    ) -> Result<Target, Failure<Self::Error>>;

    /// Recovery drops the top symbol, which led to `state`.
    fn pop(&mut self, state: State);

    /// Recovery takes back the top symbol, which led to `state`. Its tokens will come again, shifted or
    /// deleted. It holds none that recovery has inserted or deleted before.
    fn take_back(&mut self, state: State) {
        self.pop(state);
    }

    /// Recovery drops a token of the input. Under a fork, earlier tokens may be shifted only later.
    fn delete(&mut self, token: Token);

    /// What `error` says besides its message.
    fn remarks(_error: &Self::Error) -> Remarks {
        Remarks::default()
    }
}

/// The error of an action, with the span of its alternative.
#[derive(Debug)]
pub struct Failure<E> {
    pub error: E,
    pub span: Span,
}

#[cold]
pub fn fail<T, E>(error: E, span: Span) -> Result<T, Failure<E>> {
    Err(Failure { error, span })
}
