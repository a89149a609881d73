//! The user's lexer as recovery's input. What planning reads ahead waits in a queue.

use super::input::{Cursor, Feed, Input, Token};
use crate::error::Error;
use crate::expected::Expected;
use crate::lexer::{LexFailure, keep_token};
use crate::parser::{Failure, Text, Tokens};
use crate::span::Span;
use crate::tables::{END, INVALID};
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::iter::Fuse;
use core::marker::PhantomData;

pub(super) struct LexerInput<P, A, I, T, E> {
    items: Fuse<I>,
    waiting: VecDeque<Item<T, E>>,
    /// How many items have left the queue.
    gone: usize,
    /// The end of the last item that entered it.
    last_end: usize,
    values: PhantomData<(P, A)>,
}

struct Item<T, E> {
    /// The soft terminals that match, best first.
    soft: Vec<usize>,
    /// What it is if the parser takes none of them.
    terminal: usize,
    span: Span,
    token: Option<T>,
    failure: Option<LexFailure<E>>,
}

impl<P, A: Tokens<T, P, E>, I: Iterator<Item = Result<(T, Span), LexFailure<E>>>, T, E>
    LexerInput<P, A, I, T, E>
{
    pub fn new(items: I) -> Self {
        let (items, waiting) = (items.fuse(), VecDeque::new());
        Self { items, waiting, gone: 0, last_end: 0, values: PhantomData }
    }

    fn pull(&mut self) {
        let (span, soft) = (Span::empty_at(self.last_end), Vec::new());
        let mut item = Item { soft, terminal: END, span, token: None, failure: None };
        match self.items.next() {
            Some(Ok((token, span))) => {
                let (terminal, token) = A::classify(token, |soft| {
                    item.soft.push(soft);
                    false
                });
                (item.terminal, item.span, item.token) = (terminal, span, Some(token));
            }
            Some(Err(mut failure)) => {
                item.span = *failure.span.get_or_insert(span);
                (item.terminal, item.failure) = (INVALID, Some(failure));
            }
            None => {}
        }
        self.last_end = item.span.end;
        self.waiting.push_back(item);
    }

    fn pop(&mut self) -> Option<Item<T, E>> {
        self.gone += 1;
        self.waiting.pop_front()
    }
}

impl<P, A: Tokens<T, P, E>, I: Iterator<Item = Result<(T, Span), LexFailure<E>>>, T, E> Input
    for LexerInput<P, A, I, T, E>
{
    fn read(&mut self, before: Cursor, can_shift: &mut dyn FnMut(usize) -> bool) -> Token {
        while self.gone + self.waiting.len() <= before.position {
            self.pull();
        }
        let item = &self.waiting[before.position - self.gone];
        let terminal = item.soft.iter().copied().find(|&it| can_shift(it)).unwrap_or(item.terminal);
        let after = Cursor { position: before.position + 1, ..before };
        Token { terminal, span: item.span, before, after }
    }

    fn is_scannable(&self, _: Cursor, _: usize) -> bool {
        true
    }

    fn is_insertable(&self, terminal: usize) -> bool {
        !A::has_value(terminal)
    }

    fn after_inserting(&mut self, cursor: Cursor, _: usize) -> Cursor {
        cursor
    }

    fn source(&self) -> Option<&str> {
        None
    }
}

impl<P, A: Tokens<T, P, E>, I: Iterator<Item = Result<(T, Span), LexFailure<E>>>, T, E>
    Feed<'static, P, E, A> for LexerInput<P, A, I, T, E>
{
    fn start(&self) -> Cursor {
        Cursor { position: 0, modes: 0 }
    }

    fn text(&self) -> impl Text<'static> + use<P, A, I, T, E> {
        ""
    }

    fn is_too_deep(&self, _: Token) -> bool {
        false
    }

    fn reject(&mut self, token: Token, last_end: usize, expected: Expected) -> Error<E> {
        match self.waiting.front_mut().and_then(|item| item.failure.take()) {
            Some(failure) => failure.into_error(last_end, expected),
            None => Error::unexpected(token.terminal, token.span, last_end, None, expected),
        }
    }

    fn keep(&mut self, token: Token, values: &mut A, parser: &mut P) -> Result<(), Failure<E>> {
        keep_token(values, parser, token.terminal, self.pop().and_then(|it| it.token), token.span)
    }

    fn drop_token(&mut self, expected: &dyn Fn() -> Expected) -> Option<Error<E>> {
        let Item { span, failure, .. } = self.pop()?;
        Some(failure?.into_error(span.start, expected()))
    }
}
