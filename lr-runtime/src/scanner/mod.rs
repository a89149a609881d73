//! What a generated scanner implements, and the pieces that it is made of.
//!
//! A scanner has two tiers. Its direct code, made of [`peek`], [`Run`] and [`Keywords`], finds the
//! common tokens and never backs up. It leaves all else to its [`Automaton`], which starts the token
//! again and knows every rule. Both read bytes, and ask a [`Judge`] what those alone cannot tell.

mod automaton;
mod builtins;
mod choice;
mod functions;
mod glance;
mod guards;
mod input;
mod keywords;
mod lexeme;
mod memo;
mod runs;
mod unfinished;

pub use automaton::{Automaton, Outcome, ScanRule};
pub use builtins::BuiltinTokens;
pub use core::hint::cold_path;
pub(crate) use functions::UserJudge;
pub use functions::{Functions, Judge, Match, apply_scan, apply_when};
pub use glance::Glance;
pub(crate) use guards::Guards;
pub use input::InputSlice;
pub use keywords::Keywords;
pub use lexeme::{Lexeme, MAIN_MODE, ModeChange};
pub use memo::Memo;
pub use runs::{Run, peek};
pub(crate) use unfinished::{Delimited, Unfinished};

use crate::tables::Terminal;

/// A generated scanner is an empty struct. That of `cargo lr` holds what it interprets.
pub trait Scanner: Copy {
    type Input: InputSlice + ?Sized;

    /// Whether any token or skip changes the mode.
    const HAS_MODES: bool;
    /// Whether [`Self::builtins`] has any.
    const HAS_BUILTINS: bool = false;
    /// Whether [`Self::scan`] can give [`Terminal::DEFERRED`].
    const DEFERS: bool = false;

    /// Starts to scan at `position`, which may be any character boundary, in any order.
    fn glance(self, input: &[u8], position: usize, mode: usize) -> Glance;

    /// The first lexeme from where the `glance` was taken, in the same mode.
    ///
    /// It is `END`, and empty, at the end of the input. It is `INVALID` for one character or byte that
    /// starts nothing, or for an opener whose `#[scan]` function fails. A soft token is chosen only if
    /// the parser can shift it, or if nothing else matches, so that the error can name it.
    fn scan(
        self,
        input: &[u8],
        glance: Glance,
        mode: usize,
        memo: &mut Memo,
        judge: &mut impl Judge,
    ) -> Lexeme;

    #[inline(always)]
    fn builtins(self) -> &'static BuiltinTokens {
        &BuiltinTokens::NONE
    }

    /// The tables of a generated scanner.
    #[inline(always)]
    fn automaton() -> Option<&'static Automaton> {
        None
    }

    /// What `terminal` does to the mode when it is read in `mode`, or `None` if it cannot be.
    fn mode_change(self, mode: usize, terminal: Terminal) -> Option<ModeChange>;

    /// A shortest text of `terminal`, for its action, or `None` for a `#[scan]` token.
    fn shortest_text(_terminal: Terminal) -> Option<&'static Self::Input> {
        None
    }

    /// Whether recovery can make up a token of `terminal`.
    #[inline]
    fn is_insertable(self, terminal: Terminal) -> bool {
        Self::shortest_text(terminal).is_some()
    }
}
