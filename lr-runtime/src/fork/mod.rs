//! Follows every reading at once, where one token cannot decide.
//!
//! The readings are paths in a `graph` of bare states that stands on the real stack (Tomita, 1985). The
//! `explorer` gives them tokens, `reducer` makes their reductions, and each link has a `log` of the
//! tokens and branches behind it. No action runs here. When one path is left, the machine replays its
//! log, as Bison replays its deferred actions, and goes back to plain LR, as Elkhound does.
//!
//! All here is generic or `#[inline]`, so that it is compiled only for a grammar that forks.

mod budget;
mod explorer;
mod graph;
mod log;
mod reducer;
mod tie_break;

pub(crate) use explorer::{Explorer, Status};
pub use graph::Graph;
pub(crate) use graph::Path;

use crate::sink::out_of_step;
use crate::source::Queue;

/// What a parse keeps for its forks. A grammar without any keeps nothing, and links none of this.
pub trait Forking: Default {
    const FORKS: bool;

    /// What a `Push` keeps between two tokens. Without forks that is nothing, so the `Push` can be
    /// `Send` though its tokens are not.
    type Waiting<T, E>: Default;

    fn graph(&mut self) -> &mut Graph;

    /// A copy for a parse that goes on by itself, unless an open fork holds more than so many `tokens`.
    fn copy(&self, tokens: usize) -> Option<Self>;

    fn suspend<T, E>(queue: Queue<T, E>) -> Self::Waiting<T, E>;

    fn resume<T, E>(waiting: &mut Self::Waiting<T, E>) -> Queue<T, E>;
}

#[derive(Default)]
pub struct NoForks;

impl Forking for NoForks {
    const FORKS: bool = false;

    type Waiting<T, E> = ();

    #[inline(always)]
    fn graph(&mut self) -> &mut Graph {
        out_of_step()
    }

    #[inline(always)]
    fn copy(&self, _: usize) -> Option<Self> {
        Some(Self)
    }

    #[inline(always)]
    fn suspend<T, E>(_: Queue<T, E>) {}

    #[inline(always)]
    fn resume<T, E>((): &mut ()) -> Queue<T, E> {
        Queue::default()
    }
}

impl Forking for Graph {
    const FORKS: bool = true;

    type Waiting<T, E> = Queue<T, E>;

    #[inline(always)]
    fn graph(&mut self) -> &mut Graph {
        self
    }

    #[inline]
    fn copy(&self, tokens: usize) -> Option<Self> {
        match self.is_open() {
            true => (self.logs.tokens.len() <= tokens).then(|| self.clone()),
            false => Some(Self { budget: self.budget, ..Self::default() }),
        }
    }

    fn suspend<T, E>(queue: Queue<T, E>) -> Queue<T, E> {
        queue
    }

    fn resume<T, E>(waiting: &mut Queue<T, E>) -> Queue<T, E> {
        core::mem::take(waiting)
    }
}
