//! The one machine under every kind of parse. It owns the stack and the gotos, takes tokens from a
//! source, and tells a sink of each step.
//!
//! [`Machine::run`] is the fast loop. It returns as soon as anything is unusual, with all its state
//! parked in the machine. Whoever called it deals with that, and may run it again.

mod expected;
mod forked;
mod lookahead;
mod probing;
mod readings;
mod reduction;
mod shortcuts;
mod stack;
mod step;
mod stopped;
mod trial;

pub(crate) use expected::{Expected, Gatherer, insert_by_key};
pub(crate) use forked::MAX_READINGS;
pub(crate) use lookahead::Verdict;
pub(crate) use readings::Readings;
pub use reduction::Reduction;
pub use stack::Symbols;
pub(crate) use stack::{Flag, Slot, span_of};
pub(crate) use stopped::candidates;
pub(crate) use trial::{Simulator, Trial};

use crate::fork::Forking;
use crate::grammar::Grammar;
use crate::sink::{Failure, Sink};
use crate::source::{Checkpoint, NoToken, Source, Token};
use crate::span::Span;
use crate::tables::{Fork, Next, State, Target, Terminal};
use alloc::vec::Vec;
use probing::StackProbe;
use stack::{Memory, Stack, Top};
use step::Stepper;

/// The most symbols, and the most tokens under a fork, of a machine that is copied.
const MAX_COPIED: usize = 1_000;

/// Why the machine does not go on.
pub(crate) enum Stop<E> {
    Accepted,
    /// The next token has not been pushed yet, or the machine has come to its pause.
    Pending,
    /// The token cannot come here. The states on the stack are as they were before it.
    Rejected(Token),
    /// At this token.
    TooDeep(Span),
    /// At this token, and after this fork.
    TooAmbiguous(Span, Fork),
    /// An action failed, perhaps on a token that recovery inserted.
    Failed {
        failure: Failure<E>,
        holds_insertion: bool,
    },
}

/// How far a parse has read.
#[derive(Clone, Copy)]
pub(crate) struct Progress {
    pub checkpoint: Checkpoint,
    /// The end of the last token that was taken.
    pub last_end: usize,
    /// How many tokens were taken. They are counted only where a budget of steps needs it.
    pub tokens: usize,
}

pub(crate) struct Machine<G: Grammar> {
    pub grammar: G,
    pub progress: Progress,
    /// A position at which to stop, if the parse is cautious and the grammar rehearses.
    pub pause: usize,
    memory: Memory,
    top: Top,
    /// The reductions that are due before the first token is read.
    start: Option<Target>,
    forking: G::Forking,
}

impl<G: Grammar> Machine<G> {
    /// `start` leads to the first state of an entry point.
    #[inline(always)]
    pub fn new(grammar: G, start: Target, checkpoint: Checkpoint) -> Self {
        let state = match grammar.tables().follow(start) {
            Next::State(state) | Next::Eager(state, _) => state,
            Next::Fused(_) => State::default(),
        };
        Self {
            grammar,
            progress: Progress { checkpoint, last_end: 0, tokens: 0 },
            pause: usize::MAX,
            memory: Memory::default(),
            top: Top { depth: 0, state },
            start: Some(start),
            forking: G::Forking::default(),
        }
    }

    /// Leaves the reductions at the start to the first token, which calls for them as any lookahead does.
    #[inline(always)]
    pub fn waiting(self) -> Self {
        Self { start: None, ..self }
    }

    /// A machine that would go on as this one does, unless there is too much to copy at each error.
    pub fn copy(&mut self) -> Option<Self> {
        let forking = self.forking.copy(MAX_COPIED).filter(|_| self.top.depth <= MAX_COPIED)?;
        let memory = Memory::holding(self.stack().slots());
        let Self { grammar, progress, top, start, .. } = *self;
        Some(Self { grammar, progress, pause: usize::MAX, memory, top, start, forking })
    }

    /// The stack. Under a fork, it is as it was when the fork began.
    #[inline(always)]
    pub fn stack(&mut self) -> Stack<'_> {
        Stack::new(&mut self.memory, self.top)
    }

    pub fn depth(&self) -> usize {
        self.top.depth
    }

    /// Parses until it has to stop.
    ///
    /// With `CAUTIOUS`, each token is tried before the sink hears of any reduction that it calls for.
    /// Actions cannot be undone, so only then can the parse go on after [`Stop::Rejected`].
    #[inline(always)]
    pub fn run<const CAUTIOUS: bool, K: Sink<Grammar = G>>(
        &mut self,
        source: &mut impl Source<K>,
        sink: &mut K,
    ) -> Stop<K::Error> {
        loop {
            let mut forked_on = None;
            if !self.is_forked() {
                match self.run_to_fork::<CAUTIOUS, K, _>(source, sink) {
                    Ok(token) => forked_on = Some(token),
                    Err(stop) => return stop,
                }
            }
            if G::Forking::FORKS
                && let Err(stop) = self.read_on(forked_on, !CAUTIOUS, source, sink)
            {
                return stop;
            }
        }
    }

    /// The fast loop. Returns the token on which it came to a fork.
    #[inline(always)]
    fn run_to_fork<const CAUTIOUS: bool, K: Sink<Grammar = G>, S: Source<K>>(
        &mut self,
        source: &mut S,
        sink: &mut K,
    ) -> Result<Token, Stop<K::Error>> {
        // These are locals, so that the compiler can keep them in registers.
        let Self { grammar, mut progress, pause, top, .. } = *self;
        let mut target = self.start.take().unwrap_or(top.state.into());
        let stack = Stack::new(&mut self.memory, top);
        let mut stepper = Stepper::<G, K, CAUTIOUS> { grammar, stack, sink };
        let mut cursor = source.cursor(progress.checkpoint);
        let mut answers = Vec::new();
        let result = loop {
            if let Err(stop) = stepper.follow_shift(target) {
                break Err(stop);
            }
            if CAUTIOUS && G::REHEARSES && progress.checkpoint.position >= pause {
                break Err(Stop::Pending);
            }
            let Stepper { stack, sink, .. } = &mut stepper;
            let (forking, answers) = (&mut self.forking, &mut answers);
            let mut probe = StackProbe { grammar, stack, forking, answers };
            let (token, value) = match source.next(&mut cursor, sink.parser(), &mut probe) {
                Ok(next) => next,
                Err(NoToken::Invalid(token)) => break Err(Stop::Rejected(token)),
                Err(NoToken::Pending) => break Err(Stop::Pending),
            };
            if S::DEFERS && token.terminal == Terminal::DEFERRED {
                source.put_back(token, value);
                if let Err(stop) = stepper.reduce_for_all(token, answers) {
                    break Err(stop);
                }
                (target, cursor) =
                    (stepper.stack.top.state.into(), source.cursor(progress.checkpoint));
                continue;
            }
            target = match stepper.prepare_for(token) {
                Ok(Some(target)) => target,
                Ok(None) => {
                    source.put_back(token, value);
                    break Ok(token);
                }
                Err(stop) => {
                    source.put_back(token, value);
                    break Err(stop);
                }
            };
            if let Err(stop) = stepper.shift(token, value) {
                break Err(stop);
            }
            let tokens = progress.tokens + usize::from(CAUTIOUS || G::Forking::FORKS);
            progress = Progress { checkpoint: token.after, last_end: token.span.end, tokens };
        };
        (self.top, self.progress) = (stepper.stack.top, progress);
        result
    }

    /// Takes a token that a trial has taken: one that was peeked at, one that recovery inserts, or
    /// `error`. It is the slow way in, for repairs.
    pub fn feed<K: Sink<Grammar = G>>(
        &mut self,
        token: Token,
        source: &mut impl Source<K>,
        sink: &mut K,
    ) -> Result<(), Stop<K::Error>> {
        let grammar = self.grammar;
        if G::Forking::FORKS
            && (self.is_forked()
                || self.stack().verdict_by_call(grammar, token.terminal) == Verdict::Forked)
        {
            return self.feed_readings(token, source, sink);
        }
        let tokens = self.progress.tokens + 1;
        self.progress = Progress { checkpoint: token.after, last_end: token.span.end, tokens };
        self.replay(&[token], &[], source, sink)
    }

    /// Takes `tokens`, and at each fork on the way the next of `branches`.
    #[inline(never)]
    fn replay<K: Sink<Grammar = G>>(
        &mut self,
        tokens: &[Token],
        branches: &[usize],
        source: &mut impl Source<K>,
        sink: &mut K,
    ) -> Result<(), Stop<K::Error>> {
        let (grammar, mut branches) = (self.grammar, branches.iter().copied());
        let mut stepper = Stepper::<G, K, true> { grammar, stack: self.stack(), sink };
        let result = tokens.iter().try_for_each(|&token| {
            let target = stepper.reduce_for(token, stepper.cell(token), || branches.next())?;
            stepper.shift(token, if token.was_read() { source.take(token) } else { None })?;
            if token.is_inserted() {
                stepper.stack.raise(Flag::Insertion);
            }
            stepper.follow_shift(target.ok_or(Stop::Rejected(token))?)
        });
        self.top = stepper.stack.top;
        result
    }

    /// Drops the top symbol. No fork may be open.
    pub fn pop<K: Sink>(&mut self, sink: &mut K) {
        let mut stack = self.stack();
        sink.pop(stack.top.state);
        stack.pop();
        self.top = stack.top;
    }
}
