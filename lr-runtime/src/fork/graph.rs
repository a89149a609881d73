//! The graph-structured stack. A node is a state, and a link is a symbol that leads down to the node
//! below it. Each path from a head to the bottom is one reading's stack.
//!
//! The real stack is its trunk, and is not copied. The graph keeps its buffers from one fork to the next,
//! so the usual short fork allocates nothing.

use super::budget::Budget;
use super::explorer::Status;
use super::log::{Log, Logs, Reading};
use super::reducer::Round;
use super::tie_break::pick_winners;
use crate::source::{Checkpoint, Token};
use crate::tables::{Fork, State, Target};
use alloc::vec::Vec;

/// Up to the depth of the real stack, the state on top of that many of its symbols. Beyond it, one of
/// the graph's own nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct NodeId(pub u32);

/// The end of a chain of indices.
pub(super) const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Link {
    pub below: NodeId,
    pub log: Log,
    /// The node's next link, as an index into [`Graph::links`].
    pub next: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub state: State,
    pub first: Link,
    /// The first of the reductions that wait here for more links, during the round that makes the node.
    pub waiting: u32,
    /// Set once several paths are known to lead down from here.
    pub has_several_paths: bool,
}

/// A token that a reading has shifted. Its node is made when the other readings have caught up.
#[derive(Clone, Copy)]
pub(super) struct Shift {
    pub below: NodeId,
    pub target: Target,
    pub log: Log,
    /// An index into [`Logs::tokens`].
    pub token: u32,
}

/// The furthest token that a reading could not take.
#[derive(Clone, Copy)]
pub(super) struct DeadEnd {
    pub token: Token,
    /// The end of the token before it.
    pub last_end: usize,
}

/// One reading's stack.
pub(crate) struct Path {
    /// How many symbols of the real stack it keeps.
    pub real_depth: usize,
    /// The symbols above them, from the top down: the state that each leads to, and its log.
    symbols: Vec<(State, Log)>,
}

impl Path {
    /// From the bottom up.
    #[inline]
    pub fn states(&self) -> impl Iterator<Item = State> {
        self.symbols.iter().rev().map(|symbol| symbol.0)
    }
}

#[derive(Clone, Default)]
pub struct Graph {
    /// The depth of the real stack.
    pub(super) trunk: u32,
    pub(super) nodes: Vec<Node>,
    /// All links but the first of each node.
    pub(super) links: Vec<Link>,
    pub(super) logs: Logs,
    /// The tops of the readings that are furthest behind. There are none unless a fork is open.
    pub(super) heads: Vec<NodeId>,
    /// The readings that are ahead of the heads.
    pub(super) shifts: Vec<Shift>,
    /// The readings that have accepted, as rivals.
    pub(super) accepted: Option<Log>,
    pub(super) dead_end: Option<DeadEnd>,
    /// The heads that failed at the dead end, and where each of them read its token.
    pub(super) failed: Vec<(NodeId, Checkpoint)>,
    /// The token that each head has read.
    pub(super) lookaheads: Vec<(NodeId, Token)>,
    pub(super) round: Round,
    pub(super) budget: Budget,
    pub(super) last_fork: Fork,
    /// The one that was left when the last fork ended.
    pub(crate) reading: Reading,
}

impl Graph {
    #[inline(always)]
    pub(crate) fn is_open(&self) -> bool {
        !self.heads.is_empty()
    }

    /// Starts with one reading: a real stack of `depth` symbols.
    #[inline]
    pub(super) fn open(&mut self, depth: usize) {
        self.trunk = depth as u32;
        self.nodes.clear();
        self.links.clear();
        self.logs.clear();
        (self.accepted, self.dead_end) = (None, None);
        self.heads.push(NodeId(self.trunk));
    }

    /// The index of `node` in [`Self::nodes`]. It is out of range for a part of the real stack.
    #[inline(always)]
    pub(super) fn index(&self, node: NodeId) -> usize {
        (node.0 as usize).wrapping_sub(self.trunk as usize + 1)
    }

    #[inline(always)]
    pub(super) fn node(&self, node: NodeId) -> Option<&Node> {
        self.nodes.get(self.index(node))
    }

    #[inline(always)]
    pub(super) fn id(&self, index: usize) -> NodeId {
        NodeId(self.trunk + 1 + index as u32)
    }

    #[inline(always)]
    pub(super) fn add_node(&mut self, state: State, below: NodeId, log: Log) -> NodeId {
        let first = Link { below, log, next: NONE };
        self.nodes.push(Node { state, first, waiting: NONE, has_several_paths: false });
        self.id(self.nodes.len() - 1)
    }

    #[inline(always)]
    pub(super) fn next_link(&self, link: Link) -> Option<Link> {
        self.links.get(link.next as usize).copied()
    }

    /// Whether one path alone leads down from `head`. One head is not enough for that, since readings
    /// merge at the top while they still differ below. Each node is walked over only once.
    #[inline]
    pub(super) fn is_single(&mut self, head: NodeId) -> bool {
        let mut end = head;
        let answer = loop {
            match self.node(end) {
                None => break true,
                Some(node) if node.has_several_paths || node.first.next != NONE => break false,
                Some(node) => end = node.first.below,
            }
        };
        let mut node = head;
        while node != end && !answer {
            let index = self.index(node);
            self.nodes[index].has_several_paths = true;
            node = self.nodes[index].first.below;
        }
        answer
    }

    /// The log of the first path down from `node`.
    #[inline]
    pub(super) fn log_below(&mut self, mut node: NodeId) -> Log {
        let mut log = Log::EMPTY;
        while let Some(&Node { first, .. }) = self.node(node) {
            (log, node) = (self.logs.join(first.log, log), first.below);
        }
        log
    }

    /// Ends the fork with the best reading in `log`.
    #[inline]
    pub(super) fn close(&mut self, log: Log) -> Status {
        self.heads.clear();
        if self.logs.has_rivals {
            pick_winners(&mut self.logs, log, &mut self.budget);
            if self.budget.is_spent() {
                return self.give_up();
            }
        }
        self.logs.write_out(log, &mut self.reading);
        Status::Decided
    }

    #[inline]
    pub(super) fn give_up(&mut self) -> Status {
        self.heads.clear();
        self.shifts.clear();
        let span = self.logs.tokens.last().map(|token| token.span);
        Status::TooAmbiguous(span.unwrap_or_default(), self.last_fork)
    }

    /// The token on which the open fork began.
    #[inline]
    pub(crate) fn first_token(&self) -> Option<Token> {
        self.logs.tokens.first().copied().filter(|_| self.is_open())
    }

    /// Ends any fork as if it had not begun.
    #[inline]
    pub(crate) fn abandon(&mut self) {
        self.heads.clear();
        self.shifts.clear();
    }

    /// Leaves only the readings of the heads.
    #[inline]
    pub(crate) fn drop_readings_ahead(&mut self) {
        self.shifts.clear();
        (self.accepted, self.dead_end) = (None, None);
    }

    /// Some of the readings, `limit` at most: the first path from each head, and then other paths.
    #[inline]
    pub(crate) fn paths(&self, limit: usize) -> Vec<Path> {
        let mut starts: Vec<_> = self.heads.iter().map(|&head| (head, Vec::new())).collect();
        let mut paths = Vec::new();
        while paths.len() < limit.min(starts.len()) {
            let (mut below, mut symbols) =
                (starts[paths.len()].0, core::mem::take(&mut starts[paths.len()].1));
            while let Some(&Node { state, first, .. }) = self.node(below) {
                let others =
                    core::iter::successors(self.next_link(first), |&it| self.next_link(it));
                for link in others.take(limit.saturating_sub(starts.len())) {
                    starts.push((link.below, [&symbols[..], &[(state, link.log)]].concat()));
                }
                symbols.push((state, first.log));
                below = first.below;
            }
            paths.push(Path { real_depth: below.0 as usize, symbols });
        }
        paths
    }

    /// Ends the fork with the reading along `path`.
    #[inline]
    pub(crate) fn choose(&mut self, path: &Path) -> Status {
        let log = path.symbols.iter().fold(Log::EMPTY, |log, symbol| self.logs.join(symbol.1, log));
        self.close(log)
    }

    /// Copies `head` once for each link of the first node below it that has several. Together the
    /// copies have the same paths as the head.
    #[inline]
    pub(super) fn split(&mut self, head: NodeId) {
        let (mut chain, mut below) = (Vec::new(), head);
        while let Some(&node) = self.node(below)
            && node.first.next == NONE
        {
            chain.push(node);
            below = node.first.below;
        }
        let Some(&Node { state, first, .. }) = self.node(below) else { return };
        let mut link = Some(first);
        while let Some(current) = link {
            let mut top = self.add_node(state, current.below, current.log);
            for node in chain.iter().rev() {
                top = self.add_node(node.state, top, node.first.log);
            }
            self.heads.push(top);
            self.budget.spend(1 + chain.len());
            link = self.next_link(current);
        }
    }
}
