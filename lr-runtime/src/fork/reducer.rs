//! One round of reductions in the graph: those on a lookahead, or those that follow a shift at once.
//!
//! Two readings that reach the same goto from the same node have the same future, and are merged. That
//! keeps a round polynomial, and nested forks linear.
//!
//! An empty production links two nodes of the same round, so a node can get a link after a reduction has
//! already passed through it. Tomita's first algorithm misses those paths (Nozohoor-Farshi, 1991). Here
//! each reduction that passes a node of the round waits there, and goes on along every later link.
//!
//! A round changes no node of an earlier round. So it can be undone by dropping what it added.

use super::explorer::Explorer;
use super::graph::{Graph, Link, Node, NodeId, Shift};
use super::log::{Entry, Log};
use crate::grammar::Grammar;
use crate::tables::{Action, Next, Production, State, Target, Terminal};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// How many gotos of a round are found by a linear search.
const MAX_LISTED: usize = 16;

/// A reduction on its way down.
#[derive(Clone, Copy)]
struct Descent {
    node: NodeId,
    /// How many symbols it has yet to pop.
    left: usize,
    production: Production,
    /// What happened above `node`.
    log: Log,
}

/// A token that a round reduces for.
#[derive(Clone, Copy)]
pub(super) struct Lookahead {
    pub terminal: Terminal,
    pub log: Log,
    /// An index into the logs' tokens.
    pub token: u32,
}

#[derive(Clone, Default)]
pub(super) struct Round {
    lookahead: Option<Lookahead>,
    /// The index of the round's first node.
    pub first_node: usize,
    descents: Vec<Descent>,
    /// Each with the index of the next one that waits at the same node.
    waiting: Vec<(Descent, u32)>,
    /// The log of each goto that was made. The first few are listed, and the rest are in the map.
    listed: Vec<((NodeId, Target), Log)>,
    mapped: BTreeMap<(NodeId, Target), Log>,
    /// The nodes that accept, each with the log of doing so.
    pub accepting: Vec<(NodeId, Log)>,
    /// Whether a reading failed, and whether a reduction came to a node with several links.
    pub has_failure: bool,
    pub has_join: bool,
    /// If they are asked for, the states that were on top.
    pub passed: Option<Vec<State>>,
}

impl<G: Grammar> Explorer<'_, G> {
    #[inline]
    pub(super) fn begin_round(&mut self, lookahead: Option<Lookahead>) {
        let round = &mut self.graph.round;
        (round.lookahead, round.first_node) = (lookahead, self.graph.nodes.len());
        (round.has_failure, round.has_join) = (false, false);
        round.descents.clear();
        round.waiting.clear();
        round.accepting.clear();
        round.listed.clear();
        if !round.mapped.is_empty() {
            round.mapped.clear();
        }
    }

    /// Makes all reductions that are due, unless the budget runs out.
    pub(super) fn finish_round(&mut self) {
        while !self.graph.budget.is_spent()
            && let Some(descent) = self.graph.round.descents.pop()
        {
            let (below, log) = self.descend(descent);
            self.go_to(below, self.goto(below, descent.production), log, false);
        }
    }

    /// Takes the actions of `node` on the lookahead.
    pub(super) fn act(&mut self, node: NodeId, action: Action) {
        let Action::Fork(fork) = action else { return self.take(node, action, Log::EMPTY) };
        let tables = self.grammar.tables();
        self.graph.last_fork = fork;
        for branch in 0..tables.branches(fork) {
            let log = self.graph.logs.add(Entry::Branch(branch as u32));
            self.take(node, tables.branch(fork, branch), log);
        }
    }

    #[inline(always)]
    fn take(&mut self, node: NodeId, action: Action, log: Log) {
        match (action, self.graph.round.lookahead) {
            (Action::Reduce(production), _) => {
                let left = self.grammar.tables().length(production);
                let log = self.with_priority(log, production);
                self.graph.round.descents.push(Descent { node, left, production, log });
            }
            (Action::Shift(target), Some(lookahead)) => {
                let log = self.graph.logs.join(log, lookahead.log);
                self.graph.shifts.push(Shift { below: node, target, log, token: lookahead.token });
            }
            (Action::Accept, Some(lookahead)) => {
                let log = self.graph.logs.join(log, lookahead.log);
                self.graph.round.accepting.push((node, log));
            }
            _ => self.graph.round.has_failure = true,
        }
    }

    /// Puts a symbol on `below`, which leads to `target`. While that only calls for more reductions, it
    /// gets no node. `is_unit` tells that the symbol is a token, or came from one symbol alone: readings
    /// multiply only where reductions are longer, so only there must they be merged at once.
    pub(super) fn go_to(
        &mut self,
        mut below: NodeId,
        mut target: Target,
        mut log: Log,
        mut is_unit: bool,
    ) {
        let tables = self.grammar.tables();
        loop {
            self.graph.budget.spend(1);
            let (state, action) = match tables.follow(target) {
                Next::Fused(production) => (None, Some(Action::Reduce(production))),
                Next::Eager(state, production) => (Some(state), Some(Action::Reduce(production))),
                Next::State(state) => (Some(state), self.action(state)),
            };
            let reduced = match action {
                Some(Action::Error) => return self.graph.round.has_failure = true,
                Some(Action::Reduce(production)) if tables.length(production) > 0 => {
                    Some(production)
                }
                _ => None,
            };
            if !is_unit || reduced.is_none() {
                let Some(merged) = self.merge(below, target, log) else { return };
                log = merged;
            }
            let Some(production) = reduced else {
                return self.link(state.unwrap_or_default(), action, below, log);
            };
            let left = tables.length(production) - 1;
            log = self.with_priority(log, production);
            is_unit = left == 0;
            if !is_unit {
                (below, log) = self.descend(Descent { node: below, left, production, log });
            }
            target = self.goto(below, production);
        }
    }

    /// The action of `state` on the lookahead, if the round has one.
    #[inline(always)]
    pub(super) fn action(&mut self, state: State) -> Option<Action> {
        let lookahead = self.graph.round.lookahead?;
        if let Some(passed) = &mut self.graph.round.passed {
            passed.push(state);
        }
        Some(self.grammar.tables().action(state, lookahead.terminal))
    }

    #[inline(always)]
    fn goto(&self, below: NodeId, production: Production) -> Target {
        let tables = self.grammar.tables();
        tables.goto(self.state(below), tables.left(production))
    }

    #[inline(always)]
    fn with_priority(&mut self, log: Log, production: Production) -> Log {
        match self.grammar.tables().priority(production) {
            0 => log,
            priority => {
                let priority = self.graph.logs.add(Entry::Priority(priority));
                self.graph.logs.join(log, priority)
            }
        }
    }

    /// Returns the log to go on with, or `None` if the round has made this goto before.
    #[inline(always)]
    fn merge(&mut self, below: NodeId, target: Target, log: Log) -> Option<Log> {
        let (round, logs, key) = (&mut self.graph.round, &mut self.graph.logs, (below, target));
        let is_full = round.listed.len() == MAX_LISTED;
        let listed = round.listed.iter().find(|goto| goto.0 == key).map(|goto| &goto.1);
        if let Some(&earlier) =
            listed.or_else(|| if is_full { round.mapped.get(&key) } else { None })
        {
            logs.add_rival(earlier, log);
            return None;
        }
        let log = logs.open_to_rivals(log);
        if is_full {
            round.mapped.insert(key, log);
        } else {
            round.listed.push((key, log));
        }
        Some(log)
    }

    /// Links the round's node for `state` to `below`. A new node takes its `action`.
    #[inline(always)]
    fn link(&mut self, state: State, action: Option<Action>, below: NodeId, log: Log) {
        let graph = &mut *self.graph;
        let Some(node) =
            graph.nodes[graph.round.first_node..].iter_mut().find(|it| it.state == state)
        else {
            let node = graph.add_node(state, below, log);
            return match action {
                Some(action) => self.act(node, action),
                None => graph.heads.push(node),
            };
        };
        graph.links.push(Link { below, log, next: node.first.next });
        node.first.next = graph.links.len() as u32 - 1;
        let mut waiting = node.waiting;
        while let Some(&(descent, next)) = graph.round.waiting.get(waiting as usize) {
            let log = graph.logs.join(log, descent.log);
            graph.round.descents.push(Descent {
                node: below,
                left: descent.left - 1,
                log,
                ..descent
            });
            graph.budget.spend(1);
            waiting = next;
        }
    }

    /// Follows first links to the end of `descent`, and leaves the other links for later.
    #[inline(always)]
    fn descend(&mut self, mut descent: Descent) -> (NodeId, Log) {
        let graph = &mut *self.graph;
        while descent.left > 0 {
            let index = graph.index(descent.node);
            let Some(&Node { first, waiting, .. }) = graph.nodes.get(index) else {
                return (NodeId(descent.node.0 - descent.left as u32), descent.log);
            };
            if index >= graph.round.first_node {
                graph.nodes[index].waiting = graph.round.waiting.len() as u32;
                graph.round.waiting.push((descent, waiting));
            }
            let along = |graph: &mut Graph, link: Link| {
                graph.budget.spend(1);
                let log = graph.logs.join(link.log, descent.log);
                Descent { node: link.below, left: descent.left - 1, log, ..descent }
            };
            let mut other = graph.next_link(first);
            while let Some(link) = other {
                let branch = along(graph, link);
                graph.round.descents.push(branch);
                graph.round.has_join |= index < graph.round.first_node;
                other = graph.next_link(link);
            }
            descent = along(graph, first);
        }
        (descent.node, descent.log)
    }
}
