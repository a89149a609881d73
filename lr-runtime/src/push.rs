//! A parser that is handed one token at a time.

use crate::driver::advance;
use crate::error::{BoxedError, Error};
use crate::expected::Expected;
use crate::lexer::keep_token;
use crate::parser::{Actions, Grammar, Tokens};
use crate::span::Span;
use crate::stack::{Memory, Stack, Top};
use crate::tables::END;
use core::fmt;
use core::ops::Range;

/// Leads from the user's struct to its value stacks, which users cannot name.
pub trait Pushable<Token, E>: Sized {
    type Values: Actions<'static, Self, E> + Tokens<Token, Self, E>;
}

/// A parse in progress that takes its tokens one at a time. `rule_push` makes one.
///
/// `P` is the parser's struct, `Token` its `type Token`, `T` the rule's type and `E` the grammar's
/// `type Error`. An unexpected token or end leaves it as it was, so that more can be pushed. After
/// a value or any other error it starts afresh.
///
/// ```
/// use lr_grammar::{ErrorKind, Push, grammar};
///
/// grammar! {
///     struct Depth;
///     type Token = char;
///     token "(" = '(';
///     token ")" = ')';
///     pub rule depth -> u32 { => 0, "(" inner:depth ")" => inner + 1 }
/// }
///
/// let mut parse: Push<Depth, char, u32> = Depth.depth_push();
/// parse.push('(', 0..1)?;
/// assert!(matches!(parse.finish().unwrap_err().kind(), ErrorKind::UnexpectedEnd));
/// parse.push(')', 1..2)?;
/// assert_eq!(parse.finish()?, 1);
/// # Ok::<(), lr_grammar::Error>(())
/// ```
pub struct Push<P: Pushable<Token, E>, Token, T, E = BoxedError> {
    parser: P,
    values: P::Values,
    memory: Memory,
    top: Top,
    last_end: usize,
    start: usize,
    take: fn(&mut P::Values) -> T,
}

/// Starts a parse from the state `start`. `take` picks the result from the value stacks.
pub fn start_push<P: Pushable<Token, E>, Token, T, E>(
    parser: P,
    start: usize,
    take: fn(&mut P::Values) -> T,
) -> Push<P, Token, T, E> {
    let (values, memory) = (P::Values::new(), Memory::default());
    Push { parser, values, memory, top: Top::start(start), last_end: 0, start, take }
}

impl<P: Pushable<Token, E>, Token, T, E> Push<P, Token, T, E> {
    /// Takes the next token, which covers `range` of the input, and runs the actions that are due.
    ///
    /// # Errors
    ///
    /// If the token cannot come here, an action fails, or the input is nested too deeply.
    pub fn push(&mut self, token: Token, range: Range<usize>) -> Result<(), Error<E>> {
        let stack = Stack::new(&mut self.memory, self.top);
        let tables = <P::Values as Actions<P, E>>::Grammar::TABLES;
        let (terminal, token) =
            P::Values::classify(token, |terminal| stack.trial().takes(tables, terminal));
        self.feed(terminal, Some(token), range.into())
    }

    /// Ends the input, and returns the rule's value.
    ///
    /// # Errors
    ///
    /// If the input is not finished yet, which is an `UnexpectedEnd`, or an action fails.
    pub fn finish(&mut self) -> Result<T, Error<E>> {
        self.feed(END, None, Span::empty_at(self.last_end))?;
        let value = (self.take)(&mut self.values);
        self.restart();
        Ok(value)
    }

    /// The parser's struct, as the actions have left it so far.
    pub fn get_mut(&mut self) -> &mut P {
        &mut self.parser
    }

    /// Gives up the parse, and returns the parser's struct.
    pub fn into_inner(self) -> P {
        self.parser
    }

    fn feed(&mut self, terminal: usize, token: Option<Token>, span: Span) -> Result<(), Error<E>> {
        type GrammarOf<A, P, E> = <A as Actions<'static, P, E>>::Grammar;
        let mut stack = Stack::new(&mut self.memory, self.top);
        let last_end = self.last_end;
        let unexpected = |stack: &Stack<'_>| {
            let expected = Expected::new::<GrammarOf<P::Values, P, E>>(stack.trial(), &|_| true);
            Error::unexpected(terminal, span, last_end, None, expected)
        };
        // Actions cannot be undone, so the token is tried before any of them runs.
        if !stack.trial().takes(GrammarOf::<P::Values, P, E>::TABLES, terminal) {
            return Err(unexpected(&stack));
        }
        let keep =
            |values: &mut _, parser: &mut P| keep_token(values, parser, terminal, token, span);
        match advance(&mut self.parser, &mut self.values, &mut stack, "", terminal, span, keep) {
            Ok(()) => {
                (self.top, self.last_end) = (stack.top, span.end);
                Ok(())
            }
            Err(stop) => stop
                .outcome::<GrammarOf<P::Values, P, E>>(span, || unexpected(&stack))
                .inspect_err(|_| self.restart()),
        }
    }

    fn restart(&mut self) {
        self.values = P::Values::new();
        self.top = Top::start(self.start);
        self.last_end = 0;
    }
}

impl<P: Pushable<Token, E>, Token, T, E> fmt::Debug for Push<P, Token, T, E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Push").field("depth", &self.top.depth).finish_non_exhaustive()
    }
}
