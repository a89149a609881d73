//! What a machine that has stopped can tell: the error, and what could have come instead.

use super::{Expected, Gatherer, Machine, Readings, Simulator, Stop, Trial};
use crate::diagnosis::diagnose;
use crate::error::Error;
use crate::fork::Forking;
use crate::grammar::{Grammar, Vocabulary};
use crate::sink::{Sink, out_of_step};
use crate::source::{Checkpoint, Lexicon, Reader, Source, Token};
use crate::span::Span;
use crate::tables::{Tables, Terminal};
use alloc::vec::Vec;

impl<G: Grammar> Machine<G> {
    /// The error for `stop`, if it is one.
    #[inline(always)]
    pub fn check<K: Sink>(
        &mut self,
        stop: Stop<K::Error>,
        source: &mut impl Source<K>,
        parser: &K::Parser,
    ) -> Result<(), Error<K::Error>> {
        match stop {
            Stop::Accepted | Stop::Pending => Ok(()),
            stop => self.error(stop, source, parser).map_or(Ok(()), Err),
        }
    }

    #[cold]
    fn error<K: Sink>(
        &mut self,
        stop: Stop<K::Error>,
        source: &mut impl Source<K>,
        parser: &K::Parser,
    ) -> Option<Error<K::Error>> {
        // An inserted token is shown at the end of the token before it.
        let too_deep = |span: Span| {
            Error::too_deep(
                Span { start: span.start.min(span.end), ..span },
                self.grammar.max_depth(),
            )
        };
        let mut error = match stop {
            Stop::Rejected(token) if source.is_too_deep(token) => too_deep(token.span),
            Stop::TooDeep(span) => too_deep(span),
            Stop::Rejected(token) => {
                let expected = self.expected(token.before, source);
                let (vocabulary, last_end) = (expected.vocabulary, self.progress.last_end);
                let mut error = source.reject(token, last_end, expected);
                let (_, trials, mut simulator) = self.trials();
                let readings = Readings::of(trials.into_iter()).unwrap_or_else(|| out_of_step());
                let (parse, input) =
                    ((&readings, &mut simulator), &mut Reader::<_, K> { source, parser });
                diagnose(error.description(), vocabulary, parse, input, token, last_end);
                error
            }
            Stop::TooAmbiguous(span, fork) if G::Forking::FORKS => {
                let span = Span { start: span.start.min(span.end), ..span };
                Error::too_ambiguous(span, self.grammar.vocabulary().rule_of(fork))
            }
            Stop::Failed { failure, .. } => Error::custom(failure.error, failure.span),
            _ => return None,
        };
        error.add_remarks(K::remarks);
        Some(error)
    }

    /// If a fork is open, the token on which it began.
    pub fn fork_start(&mut self) -> Option<Token> {
        if G::Forking::FORKS { self.forking.graph().first_token() } else { None }
    }

    /// Goes back to when the stack held `depth` symbols, and `token` came after one that ended at `last_end`.
    pub fn take_back<K: Sink>(
        &mut self,
        depth: usize,
        token: Token,
        last_end: usize,
        sink: &mut K,
    ) {
        if G::Forking::FORKS {
            self.forking.graph().abandon();
        }
        let mut stack = self.stack();
        while stack.top.depth > depth {
            sink.take_back(stack.top.state);
            stack.pop();
        }
        self.top = stack.top;
        (self.progress.checkpoint, self.progress.last_end) = (token.before, last_end);
    }

    /// What the parser could take at `checkpoint`.
    pub fn expected(&mut self, checkpoint: Checkpoint, lexicon: &impl Lexicon) -> Expected {
        let (tables, vocabulary) = (self.grammar.tables(), self.grammar.vocabulary());
        let is_scannable = |checkpoint, terminal| lexicon.is_scannable(checkpoint, terminal);
        if G::Forking::FORKS {
            return self.explorer().expected(checkpoint, &is_scannable);
        }
        let (trial, mut simulator) = self.stack().into_trial(tables);
        let candidates = candidates(tables, &|terminal| is_scannable(checkpoint, terminal));
        expected_by(&trial, &mut simulator, vocabulary, candidates)
    }
}

/// The end of the input, and the terminals that the scanner's mode can yield.
pub(crate) fn candidates(
    tables: &Tables<'_>,
    is_scannable: &dyn Fn(Terminal) -> bool,
) -> Vec<Terminal> {
    tables.tokens().filter(|&it| is_scannable(it)).chain([Terminal::END]).collect()
}

#[cold]
fn expected_by(
    trial: &Trial<'_>,
    simulator: &mut Simulator<'_>,
    vocabulary: &'static Vocabulary,
    candidates: Vec<Terminal>,
) -> Expected {
    let mut gatherer = Gatherer::new(vocabulary);
    trial.each_taken(simulator, candidates.clone(), &mut |_, taken| {
        gatherer.add(taken.terminal, &[taken.passed, &[taken.trial.state]]);
    });
    gatherer.finish(&candidates)
}
