//! What generated code implements: all that the runtime knows of a grammar.

use crate::span::Span;
use crate::stack::Stack;
use crate::tables::Tables;
use crate::values::out_of_step;

/// The constants of a grammar.
pub trait Grammar {
    const TABLES: &'static Tables<'static>;
    const VOCABULARY: &'static Vocabulary;
    const MAX_DEPTH: usize;
    /// Whether any action can see a token's span, or the text that is cut by it.
    const KEEPS_TOKEN_SPANS: bool;
}

/// The words that errors are made of.
#[derive(Debug)]
pub struct Vocabulary {
    /// Each terminal as the grammar spells it: `+`, `Num`.
    pub spellings: &'static [&'static str],
    /// Each terminal as a message calls it: `` `+` ``, `Num`, `a number`.
    pub phrases: &'static [&'static str],
    pub named_rules: &'static [NamedRule],
}

/// A rule with a `#[name]`. Its sets hold element `n` in bit `n % 8` of byte `n / 8`.
#[derive(Debug)]
pub struct NamedRule {
    pub name: &'static str,
    /// The states in which the rule can begin.
    pub states: &'static [u8],
    /// The terminals with which it can begin.
    pub first: &'static [u8],
}

/// The value stacks of a parse, and the actions that work on them. `P` is the user's struct.
pub trait Actions<'input, P, E> {
    type Grammar: Grammar;

    fn new() -> Self;

    /// Runs the action of `production` and replaces its right side by its left side, on `stack` and
    /// on the value stacks. Returns the goto, which may call for another reduction.
    ///
    /// `SHIFTED` tells whether this follows a shift, or comes before one. Most productions can only
    /// be reduced at one of those times, so each of the driver's two calls holds about half of them.
    fn reduce<const SHIFTED: bool>(
        &mut self,
        parser: &mut P,
        stack: &mut Stack<'_>,
        text: impl Text<'input>,
        production: usize,
    ) -> Result<usize, Failure<E>>;

    /// Drops the value, if it has one, of the symbol that led to `state`.
    fn discard(&mut self, state: usize);
}

/// What the value stacks also do when the tokens come from the user's lexer.
pub trait Tokens<Token, P, E> {
    /// Finds the terminal of a token, or `INVALID`. A soft terminal is chosen only if `can_shift`
    /// agrees. The token is handed through because its patterns may bind by value.
    fn classify(token: Token, can_shift: impl FnMut(usize) -> bool) -> (usize, Token);

    /// Whether some action needs the value of `terminal`.
    fn has_value(terminal: usize) -> bool;

    /// Makes and stores the value of a token that was just shifted, if its terminal has one.
    fn keep(&mut self, parser: &mut P, terminal: usize, token: Token) -> Result<(), E>;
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

/// Where the values of scanned tokens are cut from.
pub trait Text<'input>: Copy {
    fn token(self, span: Span, terminal: usize) -> &'input str;
}

impl<'input> Text<'input> for &'input str {
    #[inline(always)]
    fn token(self, span: Span, _terminal: usize) -> &'input str {
        // In this common case `get` has fewer cases to test.
        if span.start < span.end && span.end < self.len() {
            self.get(span.start..span.end).unwrap_or_else(|| out_of_step())
        } else {
            core::hint::cold_path();
            self.get(span.start..span.end).unwrap_or_else(|| out_of_step())
        }
    }
}
