//! Places in the input.

use alloc::string::String;
use core::fmt;
use core::ops::{Index, Range};

/// A range of bytes in the input.
///
/// ```
/// use lr_grammar::Span;
///
/// let span = Span { start: 4, end: 7 };
/// assert_eq!(&"let one = 1"[span], "one");
/// assert_eq!(Span::from(4..7), span);
/// assert_eq!(std::ops::Range::from(span), 4..7);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset just past the last byte.
    pub end: usize,
}

impl Span {
    #[inline]
    pub(crate) fn empty_at(offset: usize) -> Self {
        Self { start: offset, end: offset }
    }
}

impl From<Range<usize>> for Span {
    #[inline]
    fn from(Range { start, end }: Range<usize>) -> Self {
        Self { start, end }
    }
}

impl From<Span> for Range<usize> {
    #[inline]
    fn from(span: Span) -> Self {
        span.start..span.end
    }
}

impl Index<Span> for str {
    type Output = str;

    #[inline]
    fn index(&self, span: Span) -> &str {
        &self[span.start..span.end]
    }
}

impl Index<Span> for String {
    type Output = str;

    #[inline]
    fn index(&self, span: Span) -> &str {
        &self.as_str()[span]
    }
}

/// A line and a column, as an editor counts them. It displays as `line:column`.
///
/// ```
/// use lr_grammar::Location;
///
/// assert_eq!(Location { line: 2, column: 7 }.to_string(), "2:7");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    /// From 1. A line ends at `\n`.
    pub line: usize,
    /// From 1, in characters. A byte-order mark at the start of the text is not counted.
    pub column: usize,
}

impl Location {
    pub(crate) fn of(text: &str, offset: usize) -> Self {
        let before = text.get(..offset).unwrap_or(text);
        let before = before.strip_prefix('\u{feff}').unwrap_or(before);
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        Self {
            line: 1 + before.bytes().filter(|&byte| byte == b'\n').count(),
            column: 1 + before[line_start..].chars().count(),
        }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}", self.line, self.column)
    }
}
