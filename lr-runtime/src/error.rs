//! Why a parse failed, and where.

use crate::expected::Expected;
use crate::span::{Location, Span};
use crate::tables::{END, INVALID};
use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

/// What `?` in an action converts to, unless the grammar says `type Error = ..`.
pub type BoxedError = Box<dyn core::error::Error + Send + Sync>;

/// Why a parse failed, and where. `E` is the grammar's `type Error`.
#[derive(Clone, Debug)]
pub struct Error<E = BoxedError>(Box<Details<E>>);

#[derive(Clone, Debug)]
struct Details<E> {
    kind: ErrorKind<E>,
    span: Span,
    location: Option<Location>,
    expected: Vec<&'static str>,
    message: String,
}

/// The cause of an [`Error`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind<E = BoxedError> {
    /// A token that cannot come here.
    UnexpectedToken,
    /// The input ended too early.
    UnexpectedEnd,
    /// Text that is no token, or an error of the user's lexer.
    InvalidToken,
    /// The input is nested deeper than `#[max_depth]` allows.
    TooDeep,
    /// An action failed.
    Custom(E),
}

impl<E> Error<E> {
    /// The cause.
    pub fn kind(&self) -> &ErrorKind<E> {
        &self.0.kind
    }

    /// The cause, by value.
    pub fn into_kind(self) -> ErrorKind<E> {
        self.0.kind
    }

    /// The bytes at fault.
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// The line and column at which the span starts, or `None` with the user's lexer.
    pub fn location(&self) -> Option<Location> {
        self.0.location
    }

    /// Exactly the tokens that can come next.
    pub fn expected(&self) -> &[&'static str] {
        &self.0.expected
    }

    fn new(kind: ErrorKind<E>, span: Span, message: String) -> Self {
        Self(Box::new(Details { kind, span, location: None, expected: Vec::new(), message }))
    }

    fn syntax(kind: ErrorKind<E>, span: Span, found: &str, expected: Expected) -> Self {
        let words = |words: &[&'static str]| -> Vec<&'static str> {
            expected.terminals.iter().map(|&terminal| words[terminal]).collect()
        };
        let wanted = words(expected.vocabulary.phrases).join(" or ");
        let mut error = Self::new(kind, span, format!("expected {wanted}, found {found}"));
        error.0.expected = words(expected.vocabulary.spellings);
        error
    }

    /// The parser cannot take `terminal`. `text` is the input, unless the user's lexer read it.
    #[cold]
    pub(crate) fn unexpected(
        terminal: usize,
        span: Span,
        last_end: usize,
        text: Option<&str>,
        expected: Expected,
    ) -> Self {
        let (kind, span) = match terminal {
            END => (ErrorKind::UnexpectedEnd, Span::empty_at(last_end)),
            INVALID if text.is_some() => (ErrorKind::InvalidToken, span),
            _ => (ErrorKind::UnexpectedToken, span),
        };
        let found = match text {
            Some(text) if terminal != END => format!("`{}`", &text[span]),
            _ => expected.vocabulary.phrases[terminal].into(),
        };
        Self::syntax(kind, span, &found, expected)
    }

    /// The user's lexer failed.
    #[cold]
    pub(crate) fn invalid(span: Span, expected: Expected) -> Self {
        Self::syntax(ErrorKind::InvalidToken, span, "an invalid token", expected)
    }

    #[cold]
    pub(crate) fn too_deep(span: Span, limit: usize) -> Self {
        let message = format!("the input is nested deeper than `#[max_depth({limit})]` allows");
        Self::new(ErrorKind::TooDeep, span, message)
    }

    #[cold]
    pub(crate) fn custom(error: E, span: Span) -> Self {
        Self::new(ErrorKind::Custom(error), span, String::new())
    }

    #[cold]
    pub(crate) fn located_in(mut self, text: &str) -> Self {
        self.0.location = Some(Location::of(text, self.0.span.start));
        self
    }
}

impl<E: fmt::Display> fmt::Display for Error<E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.location {
            Some(location) => write!(formatter, "{location}: ")?,
            None => write!(formatter, "{}..{}: ", self.0.span.start, self.0.span.end)?,
        }
        match &self.0.kind {
            ErrorKind::Custom(error) => error.fmt(formatter),
            _ => formatter.write_str(&self.0.message),
        }
    }
}

impl<E: fmt::Display + fmt::Debug> core::error::Error for Error<E> {}
