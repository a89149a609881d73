//! What a generated scanner implements, and the pieces that it is made of.

use crate::span::Span;

/// The mode in which scanning starts.
pub const MAIN_MODE: usize = 0;

/// The `terminal` of skipped text that changes the mode. Other skipped text is never reported.
pub const SKIPPED: usize = usize::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    Stay,
    Push(usize),
    Pop,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub terminal: usize,
    pub span: Span,
    pub change: ModeChange,
}

/// What failed scans have learnt about one text. It changes no result, and keeps scanning linear.
#[derive(Debug, Default)]
pub struct Memo {}

pub trait Scanner {
    /// Whether any token or skip changes the mode.
    const HAS_MODES: bool;

    /// The first lexeme at or after `position`, which may be any character boundary, in any order.
    ///
    /// It is `END`, and empty, at the end of the text. It is `INVALID` for one character that starts
    /// nothing, or for an opener whose `#[scan]` function fails. A soft token is chosen only if
    /// `can_shift` agrees.
    fn scan(
        text: &str,
        position: usize,
        mode: usize,
        memo: &mut Memo,
        can_shift: impl FnMut(usize) -> bool,
    ) -> Lexeme;

    /// What `terminal` does to the mode when it is read in `mode`, or `None` if it cannot be.
    fn mode_change(mode: usize, terminal: usize) -> Option<ModeChange>;

    /// A shortest text of `terminal`, or `None` for a `#[scan]` token.
    fn shortest_text(terminal: usize) -> Option<&'static str>;
}
