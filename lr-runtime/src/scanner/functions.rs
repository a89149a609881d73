//! The user's `#[when]` and `#[scan]` functions, and how a scanner reaches them.

use super::{Guards, InputSlice, Scanner};
use crate::sink::out_of_step;
use crate::source::Probe;
use crate::span::Span;
use crate::tables::Terminal;

/// What a `#[when]` function is asked about. In a grammar with `#[bytes]`, `T` is `[u8]`.
///
/// ```
/// use lr_grammar::{Match, grammar};
///
/// fn starts_line(it: Match<'_>) -> bool {
///     it.before.is_empty() || it.before.ends_with('\n')
/// }
///
/// grammar! {
///     struct Headings;
///     skip r"[^#]+|#";
///     #[when(starts_line)]
///     token Heading = r"#.*";
///     pub rule headings -> Vec<&'input str> { Heading* }
/// }
///
/// assert_eq!(Headings.headings("# One\nno #2\n# Three")?, ["# One", "# Three"]);
/// # Ok::<(), lr_grammar::Error>(())
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct Match<'input, T: ?Sized = str> {
    /// The input before the match. A text's byte-order mark is left out.
    pub before: &'input T,
    /// What the pattern matched.
    pub text: &'input T,
    /// The input after the match.
    pub rest: &'input T,
}

impl<T: ?Sized> Clone for Match<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Match<'_, T> {}

/// Calls the functions of the lexicon's rules, by their numbers. `P` is the user's struct.
pub trait Functions<'input, P>: Scanner {
    fn call_when(_parser: &P, _rule: usize, _found: Match<'input, Self::Input>) -> bool {
        out_of_step()
    }

    fn call_scan(_parser: &P, _rule: usize, _opener: Match<'input, Self::Input>) -> Option<usize> {
        out_of_step()
    }
}

/// Gives a `#[when]` closure the type of its parameter.
#[inline(always)]
pub fn apply_when<'input, T: ?Sized>(
    found: Match<'input, T>,
    function: impl FnOnce(Match<'input, T>) -> bool,
) -> bool {
    function(found)
}

/// Gives a `#[scan]` closure the types of its parameters.
#[inline(always)]
pub fn apply_scan<'input, T: ?Sized>(
    opener: Match<'input, T>,
    function: impl FnOnce(&'input T, &'input T) -> Option<usize>,
) -> Option<usize> {
    function(opener.text, opener.rest)
}

/// Settles what the input alone cannot. It is the parser, and the user's functions.
pub trait Judge: Probe {
    /// What the `#[when]` function of `rule` says of its match at `span`.
    fn when(&mut self, rule: usize, span: Span) -> bool;

    /// Where the token of `rule` ends whose opener is at `span`, or `None` if its function fails. The
    /// function is shown the input up to `limit`.
    fn scan(&mut self, rule: usize, span: Span, limit: usize) -> Option<usize>;
}

/// The judge of a generated parser.
pub(crate) struct UserJudge<'a, 'input, S: Scanner, P, Q> {
    pub input: &'input S::Input,
    pub parser: &'a P,
    pub probe: &'a mut Q,
    /// Where the answers of guards are kept, if they can change.
    pub guards: Option<&'a mut Guards>,
}

impl<'input, S: Scanner, P, Q> UserJudge<'_, 'input, S, P, Q> {
    #[inline(always)]
    fn found(&self, span: Span) -> Match<'input, S::Input> {
        let part = |start, end| self.input.slice(Span { start, end }).unwrap_or(S::Input::EMPTY);
        Match {
            before: part(self.input.first_position(), span.start),
            text: part(span.start, span.end),
            rest: part(span.end, self.input.bytes().len()),
        }
    }
}

impl<S: Scanner, P, Q: Probe> Probe for UserJudge<'_, '_, S, P, Q> {
    #[inline(always)]
    fn can_shift(&mut self, terminal: Terminal) -> bool {
        self.probe.can_shift(terminal)
    }

    #[inline(always)]
    fn defers(&mut self, answers: &[Terminal]) -> bool {
        self.probe.defers(answers)
    }
}

impl<'input, S: Functions<'input, P>, P, Q: Probe> Judge for UserJudge<'_, 'input, S, P, Q> {
    #[inline(always)]
    fn when(&mut self, rule: usize, span: Span) -> bool {
        if let Some(agrees) = self.guards.as_ref().and_then(|it| it.recall(span.start, rule)) {
            return agrees;
        }
        let agrees = S::call_when(self.parser, rule, self.found(span));
        if let Some(guards) = &mut self.guards {
            guards.note(span.start, rule, agrees);
        }
        agrees
    }

    #[inline(always)]
    fn scan(&mut self, rule: usize, span: Span, limit: usize) -> Option<usize> {
        let up_to = |end| self.input.slice(Span { start: span.end, end });
        let rest = (span.end..=limit).rev().find_map(up_to)?;
        let more = S::call_scan(self.parser, rule, Match { rest, ..self.found(span) })?;
        rest.slice(Span { start: 0, end: more }).map(|_| span.end + more)
    }
}
