//! Makes a whole tree of a parse that has ended early: deletes the rest, and finishes what is open.
//!
//! The tables may have no way to the end: precedence can bar it, and so can the limit on depth. The
//! grammar always has one, since every kernel item of a state is a production that can be finished from
//! there. Finishing an item with one symbol before its dot leaves the stack as deep as it was, so at each
//! depth Dijkstra's algorithm finds the cheapest items that lead to a lower one.

use super::record::{Record, Recorder};
use super::schema::{Item, TreeGrammar};
use crate::machine::Machine;
use crate::recovery::RecoveringParse;
use crate::sink::Sink;
use crate::source::{Checkpoint, Source, Token};
use crate::tables::{Next, Nonterminal, Production, State, Tables, Target, Terminal};
use alloc::vec::Vec;

/// Settles an open fork on its first reading, whose tokens then need not be deleted.
#[cold]
pub(super) fn end_fork<S: Source<K>, K: Sink>(parse: &mut RecoveringParse<S, K>) {
    // It can only stop at the limit on depth, and the rest is then deleted from there.
    let _ = parse.machine.choose(0, &mut parse.source, &mut parse.sink);
}

/// Deletes all tokens after the last one that was shifted.
#[cold]
pub(super) fn delete_rest<'a, G: TreeGrammar, P>(
    source: &mut impl Source<Recorder<'a, G, P>>,
    Recorder { parser, record }: &mut Recorder<'a, G, P>,
) {
    record.delete_popped();
    let position = record.last_end().max(source.start().position);
    record.deleted.retain(|token| token.span.start < position);
    let layout = record.checkpoint.unwrap_or_default().layout;
    let mut checkpoint = Checkpoint { position, modes: record.modes(), layout };
    while let Some(token) = source.peek(checkpoint, parser, &mut |_| true)
        && token.terminal != Terminal::END
    {
        checkpoint = if source.is_too_deep(token) { token.after_deleting() } else { token.after };
        if token.span.start < token.span.end {
            record.delete(Token { before: checkpoint, ..token });
        }
    }
}

/// Records the missing tokens and the reductions that take the stack of `machine` to the end.
#[cold]
pub(super) fn finish_productions<G: TreeGrammar>(machine: &mut Machine<G>, record: &mut Record<G>) {
    let (tables, stack) = (G::GRAMMAR.tables(), machine.stack());
    let (mut slots, mut top) = (stack.slots(), Target::from(stack.top.state));
    let mut search = Search::default();
    loop {
        let below = slots.last().map(|slot| slot.below());
        let Some(items) = search.way_down::<G>(tables, below, top) else {
            // Precedence has left a state without a row, and the tables then tell only one of its items.
            record.pop();
            record.delete_popped();
            (slots, top) = (&slots[..slots.len() - 1], below.unwrap_or_default().into());
            continue;
        };
        for item in items {
            insert_rest(item, record);
            if is_accepting::<G>(item) {
                return;
            }
            record.reduce(item.production);
            slots = &slots[..slots.len() + 1 - item.dot];
            top = tables.goto(slots[slots.len() - 1].below(), tables.left(item.production));
        }
    }
}

/// Whether `item` is of an entry point's `S' -> S`, for which the nonterminal has no shortest production.
fn is_accepting<G: TreeGrammar>(item: Item) -> bool {
    G::ENDINGS.shortest(G::GRAMMAR.tables().left(item.production)).0
        == G::GRAMMAR.tables().productions
}

/// Records a shortest derivation of the symbols after the dot.
fn insert_rest<G: TreeGrammar>(item: Item, record: &mut Record<G>) {
    enum Task {
        Derive(usize),
        Reduce(Production),
    }
    let endings = G::ENDINGS;
    let mut tasks: Vec<_> =
        endings.rest(item.production, item.dot).rev().map(Task::Derive).collect();
    while let Some(task) = tasks.pop() {
        match task {
            Task::Reduce(production) => record.reduce(production),
            Task::Derive(symbol) => match symbol.checked_sub(G::GRAMMAR.tables().terminals) {
                None => record.insert(Terminal(symbol)),
                Some(nonterminal) => {
                    let production = endings.shortest(Nonterminal(nonterminal));
                    tasks.push(Task::Reduce(production));
                    tasks.extend(endings.rest(production, 0).rev().map(Task::Derive));
                }
            },
        }
    }
}

/// An item that can be finished after the one at `previous`.
#[derive(Clone, Copy)]
struct Way {
    item: Item,
    previous: Option<usize>,
    cost: usize,
    is_followed: bool,
}

/// Buffers that serve all depths.
#[derive(Default)]
struct Search {
    ways: Vec<Way>,
    reached: Vec<Target>,
    path: Vec<Item>,
}

impl Search {
    /// The items to finish from `top`, of which the last lowers the stack or accepts.
    fn way_down<G: TreeGrammar>(
        &mut self,
        tables: &Tables<'_>,
        below: Option<State>,
        top: Target,
    ) -> Option<impl Iterator<Item = Item>> {
        self.ways.clear();
        self.reached.clear();
        self.reach::<G>(tables, top, None, 0);
        let last = loop {
            let open = self.ways.iter_mut().enumerate().filter(|(_, way)| !way.is_followed);
            let (index, way) = open.min_by_key(|(_, way)| way.cost)?;
            way.is_followed = true;
            let Way { item, cost, .. } = *way;
            match below.filter(|_| item.dot == 1 && !is_accepting::<G>(item)) {
                Some(below) => {
                    let target = tables.goto(below, tables.left(item.production));
                    self.reach::<G>(tables, target, Some(index), cost);
                }
                None => break index,
            }
        };
        let backwards = core::iter::successors(Some(last), |&index| self.ways[index].previous);
        self.path.extend(backwards.map(|index| self.ways[index].item));
        Some(self.path.drain(..).rev())
    }

    fn reach<G: TreeGrammar>(
        &mut self,
        tables: &Tables<'_>,
        target: Target,
        previous: Option<usize>,
        cost: usize,
    ) {
        if self.reached.contains(&target) {
            return;
        }
        self.reached.push(target);
        let way = |item: Item| Way { item, previous, cost: cost + item.cost, is_followed: false };
        match tables.follow(target) {
            Next::State(state) | Next::Eager(state, _) => {
                self.ways.extend(G::ENDINGS.kernel(state).map(way));
            }
            Next::Fused(production) => {
                self.ways.push(way(Item { production, dot: tables.length(production), cost: 0 }));
            }
        }
    }
}
