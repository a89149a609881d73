//! Where tokens come from: a `text` and its scanner, or the user's `lexer`.
//!
//! All the state of a source is in a [`Checkpoint`]. So recovery and forks can read ahead from any
//! checkpoint that they have seen, in any order, and nothing has to be undone.

mod builtins;
mod input;
mod items;
mod layout;
mod lexer;
mod modes;
mod probe;
mod queue;
mod text;
mod tokenizer;

pub(crate) use input::{Input, Reader};
pub(crate) use items::LexFailure;
pub use items::{Discard, Keep, LexerItem};
pub(crate) use layout::Layout;
pub use lexer::Classify;
pub(crate) use lexer::{Lexer, Pulled, Supply};
pub(crate) use modes::{ModeStack, ModeStacks};
pub use probe::{Answers, Probe};
pub use queue::Queue;
pub(crate) use text::Text;
pub use tokenizer::Tokenizer;

use crate::error::Error;
use crate::machine::Expected;
use crate::scanner::Unfinished;
use crate::sink::Sink;
use crate::span::Span;
use crate::tables::Terminal;

/// A place between two tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Checkpoint {
    /// A byte offset in a text, or a count of a lexer's items.
    pub position: usize,
    pub modes: ModeStack,
    pub layout: Layout,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub terminal: Terminal,
    pub span: Span,
    /// After any skipped text that changed the mode.
    pub before: Checkpoint,
    pub after: Checkpoint,
}

impl Token {
    /// Where reading goes on if the token is deleted, and so changes no mode.
    #[inline]
    pub fn after_deleting(self) -> Checkpoint {
        let layout = self.before.layout.after_deleting(self.after.layout);
        Checkpoint { position: self.after.position, modes: self.before.modes, layout }
    }

    /// Whether it comes from the source, and not from recovery.
    #[inline]
    pub fn was_read(self) -> bool {
        self.span.start != Span::NO_TOKEN && self.terminal != Terminal::ERROR
    }

    /// Whether a repair made it up.
    #[inline]
    pub fn is_inserted(self) -> bool {
        self.span.start == Span::NO_TOKEN && self.terminal != Terminal::ERROR
    }
}

/// Why a source gives no token to shift.
pub(crate) enum NoToken {
    /// No parser can take what comes next.
    Invalid(Token),
    /// The next token has not been pushed yet.
    Pending,
}

/// What a source can tell without reading.
pub(crate) trait Lexicon {
    fn start(&self) -> Checkpoint;

    /// Whether `terminal` can be read at `checkpoint`.
    fn is_scannable(&self, checkpoint: Checkpoint, terminal: Terminal) -> bool;

    /// Whether a value can be made up for `terminal`.
    fn is_insertable(&self, terminal: Terminal) -> bool;

    /// Where reading goes on after a scannable `terminal` was inserted at `checkpoint`.
    fn after_inserting(&mut self, checkpoint: Checkpoint, terminal: Terminal) -> Checkpoint;

    /// Whether `token` takes the stack of modes past its limit.
    fn is_too_deep(&self, token: Token) -> bool;

    /// Until it is called again, the text before the offset `end` is read as it was the first time,
    /// though the user's struct has changed since.
    fn recall_to(&mut self, _end: usize) {}

    /// The input's text, unless the user's lexer reads it.
    fn text(&self) -> Option<&[u8]> {
        None
    }

    /// A shortest text of `terminal`, if the built-in scanner knows one.
    fn shortest_text(&self, _terminal: Terminal) -> Option<&[u8]> {
        None
    }

    /// A longer token or skip that starts with `token`, and reads on at least to `least_stop`.
    fn unfinished(&self, _token: Token, _least_stop: usize) -> Option<Unfinished> {
        None
    }
}

/// Gives tokens for the sink `K`. A soft terminal is chosen only if `can_shift` agrees.
///
/// The machine's fast loop takes each token and its value in one step, by `next`. The cold paths
/// `peek` at tokens, and later `take` or `delete` each one that they have settled on.
pub(crate) trait Source<K: Sink>: Lexicon {
    /// A checkpoint, and whatever else the fast loop should keep in registers.
    type Cursor;

    /// Whether `next` can give [`Terminal::DEFERRED`].
    const DEFERS: bool;

    fn cursor(&self, checkpoint: Checkpoint) -> Self::Cursor;

    fn next(
        &mut self,
        cursor: &mut Self::Cursor,
        parser: &K::Parser,
        probe: &mut impl Probe,
    ) -> Result<(Token, Option<K::Value>), NoToken>;

    /// Undoes the last `next`, whose token was not shifted.
    fn put_back(&mut self, token: Token, value: Option<K::Value>);

    /// The token at `checkpoint`, or `None` if it has not been pushed yet.
    fn peek(
        &mut self,
        checkpoint: Checkpoint,
        parser: &K::Parser,
        can_shift: &mut dyn FnMut(Terminal) -> bool,
    ) -> Option<Token>;

    /// The value of a token that was peeked at.
    fn take(&mut self, token: Token) -> Option<K::Value>;

    /// Drops a token that was peeked at. Returns the error of the user's lexer that it stands for,
    /// unless that has been reported.
    fn delete(&mut self, token: Token) -> Option<LexFailure<K::Error>>;

    /// The error for `token`, which the parser cannot take. The token before it ends at `last_end`.
    fn reject(&mut self, token: Token, last_end: usize, expected: Expected) -> Error<K::Error>;

    /// Reads on to the next error of the user's lexer that has not been reported.
    fn next_failure(&mut self) -> Option<LexFailure<K::Error>>;
}
