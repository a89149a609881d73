//! The input as recovery sees it: tokens that can be read ahead, and read again.

use crate::error::Error;
use crate::expected::Expected;
use crate::parser::{Failure, Text};
use crate::span::Span;

/// A place between two tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cursor {
    /// A byte offset in a text, or a count of a lexer's items.
    pub position: usize,
    /// Stands for the scanner's stack of modes. Equal stacks have equal numbers.
    pub modes: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub terminal: usize,
    pub span: Span,
    /// After any skipped text that changed the mode.
    pub before: Cursor,
    pub after: Cursor,
}

impl Token {
    /// Where reading goes on if the token is deleted, and so changes no mode.
    pub fn after_deleting(self) -> Cursor {
        Cursor { position: self.after.position, modes: self.before.modes }
    }
}

/// What planning needs of the input.
pub(super) trait Input {
    /// The token at `cursor`. A soft terminal is chosen only if `can_shift` agrees.
    fn read(&mut self, cursor: Cursor, can_shift: &mut dyn FnMut(usize) -> bool) -> Token;

    /// Whether `terminal` can be read at `cursor`.
    fn is_scannable(&self, cursor: Cursor, terminal: usize) -> bool;

    /// Whether a value can be made up for `terminal`.
    fn is_insertable(&self, terminal: usize) -> bool;

    /// Where reading goes on after a scannable `terminal` was inserted at `cursor`.
    fn after_inserting(&mut self, cursor: Cursor, terminal: usize) -> Cursor;

    /// The input's text, unless the user's lexer reads it.
    fn source(&self) -> Option<&str>;
}

/// What the parse itself needs of the input. It shifts or drops each token once, in order.
pub(super) trait Feed<'input, P, E, A>: Input {
    fn start(&self) -> Cursor;

    fn text(&self) -> impl Text<'input> + use<'input, P, E, A, Self>;

    /// Whether `token` takes the stack of modes past its limit.
    fn is_too_deep(&self, token: Token) -> bool;

    /// The error for `token`, which the parser cannot take.
    fn reject(&mut self, token: Token, last_end: usize, expected: Expected) -> Error<E>;

    /// Hands over the value of `token`, which was just shifted.
    fn keep(&mut self, token: Token, values: &mut A, parser: &mut P) -> Result<(), Failure<E>>;

    /// Drops the next token. If it is an error of the user's lexer that was not rejected, returns it.
    fn drop_token(&mut self, expected: &dyn Fn() -> Expected) -> Option<Error<E>>;
}
