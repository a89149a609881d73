//! The machine under a fork. It leaves its stack alone while the readings go on in a graph. When one
//! is left, it replays that one's tokens and branches, and so the sink hears of no other.

use super::stack::Stack;
use super::{Machine, Simulator, Stop, Trial};
use crate::fork::{Explorer, Forking, Path, Status};
use crate::grammar::Grammar;
use crate::sink::Sink;
use crate::source::{Source, Token};
use alloc::vec;
use alloc::vec::Vec;

/// The most readings that recovery starts from.
pub(crate) const MAX_READINGS: usize = 16;

impl<G: Grammar> Machine<G> {
    #[inline(always)]
    pub fn is_forked(&mut self) -> bool {
        G::Forking::FORKS && self.forking.graph().is_open()
    }

    #[inline(always)]
    pub(super) fn explorer(&mut self) -> Explorer<'_, G> {
        let slots = Stack::new(&mut self.memory, self.top).into_slots();
        Explorer::new(self.grammar, self.forking.graph(), slots, self.top.state)
    }

    /// Follows all readings until one is left. A new fork starts with the token `first`, and
    /// `has_reduced` tells whether the stack may have been reduced on that token already.
    #[inline(never)]
    pub(super) fn read_on<K: Sink<Grammar = G>>(
        &mut self,
        first: Option<Token>,
        has_reduced: bool,
        source: &mut impl Source<K>,
        sink: &mut K,
    ) -> Result<(), Stop<K::Error>> {
        let (mut progress, pause) = (self.progress, self.pause);
        let mut explorer = self.explorer();
        let mut status = match first {
            Some(token) => explorer.feed(token, &mut progress),
            None => Status::Open,
        };
        while let Status::Open = status {
            status = explorer.read(&mut progress, |checkpoint, can_shift| {
                if G::REHEARSES && checkpoint.position >= pause {
                    return None;
                }
                source.peek(checkpoint, sink.parser(), can_shift)
            });
        }
        self.progress = progress;
        if matches!(status, Status::Rejected(_)) && has_reduced && !self.is_forked() {
            let mut stack = self.stack();
            stack.rewind();
            self.top = stack.top;
        }
        self.act_on(status, source, sink)
    }

    /// Ends the readings that have got further into the input than the machine, which is to be edited here.
    pub fn drop_readings_ahead(&mut self) {
        if G::Forking::FORKS {
            self.forking.graph().drop_readings_ahead();
        }
    }

    /// Gives `token` to all readings.
    pub(super) fn feed_readings<K: Sink<Grammar = G>>(
        &mut self,
        token: Token,
        source: &mut impl Source<K>,
        sink: &mut K,
    ) -> Result<(), Stop<K::Error>> {
        let mut progress = self.progress;
        let status = self.explorer().feed(token, &mut progress);
        self.progress = progress;
        self.act_on(status, source, sink)
    }

    /// A trial on the real stack, and one for each reading.
    pub fn trials(&mut self) -> (Trial<'_>, Vec<Trial<'_>>, Simulator<'_>) {
        let is_forked = G::Forking::FORKS && self.is_forked();
        let paths = is_forked.then(|| self.forking.graph().paths(MAX_READINGS));
        let tables = self.grammar.tables();
        let (trial, simulator) = self.stack().into_trial(tables);
        let along = |path: &Path| trial.with_top(path.real_depth, path.states());
        let readings = match paths {
            Some(paths) => paths.iter().map(along).collect(),
            None => vec![trial.clone()],
        };
        (trial, readings, simulator)
    }

    /// Ends any fork with the reading that has this index among the [`Self::trials`].
    pub fn choose<K: Sink<Grammar = G>>(
        &mut self,
        reading: usize,
        source: &mut impl Source<K>,
        sink: &mut K,
    ) -> Result<(), Stop<K::Error>> {
        if !G::Forking::FORKS || !self.is_forked() {
            return Ok(());
        }
        let graph = self.forking.graph();
        let status = graph.choose(&graph.paths(MAX_READINGS)[reading]);
        self.act_on(status, source, sink)
    }

    #[inline]
    fn act_on<K: Sink<Grammar = G>>(
        &mut self,
        status: Status,
        source: &mut impl Source<K>,
        sink: &mut K,
    ) -> Result<(), Stop<K::Error>> {
        match status {
            Status::Open => Ok(()),
            Status::Pending => Err(Stop::Pending),
            Status::Rejected(token) => Err(Stop::Rejected(token)),
            Status::TooAmbiguous(span, fork) => Err(Stop::TooAmbiguous(span, fork)),
            Status::Decided => {
                let reading = core::mem::take(&mut self.forking.graph().reading);
                let result = self.replay(&reading.tokens, &reading.branches, source, sink);
                // Its buffers serve the next fork.
                self.forking.graph().reading = reading;
                result
            }
        }
    }
}
