//! The search for one sentence with two trees that part at a clash.
//!
//! As in Isradisaikul and Myers (2015), two derivations grow outwards from the two items over the
//! same symbols, until both are one nonterminal over one stretch. Unlike theirs, each grows as a
//! left-corner parser does: it picks a parent only for a finished tree, when the other side's next
//! symbol can rule most parents out, and it never unfolds left recursion on a guess. What lies under
//! the point of decision is shared, and is chosen only as far down as some parent reaches.
//!
//! Short sentences are tried first. Ambiguity is undecidable, so finding none proves nothing.

use super::clash::Clash;
use super::context::{Context, Fuel};
use super::derivation::Builder;
use super::frontier::{Frame, Frontier, LEAF, Move, Pair, Side};
use super::suffixes::{Suffix, Suffixes};
use crate::automaton::{Item, StateId};
use crate::grammar::{Nonterminal, Symbol};
use crate::ordered::{Map, sort_by_key};
use std::rc::Rc;

/// The cost of a leaf that is not the highest symbol which both sides can start with.
const DETOUR: usize = 3 * LEAF;

/// The most leaves tried for one pair of heads. Hundreds of keywords tend to act alike.
const MAX_LEAVES: usize = 24;

/// Two finished trees of one nonterminal, with the same leaves.
pub(super) struct Twins<'a> {
    pub builders: [Builder<'a>; 2],
    pub nonterminal: Nonterminal,
    /// The states that they can start in.
    pub states: Vec<StateId>,
    /// Whether they hold the terminal of the clash. If not, it must come right after them.
    pub hold_terminal: bool,
}

pub(super) struct Search<'a> {
    context: &'a Context<'a>,
    clash: Clash,
    suffixes: Suffixes,
    frontier: Frontier,
    leaves: Map<[Symbol; 2], Rc<[(Symbol, usize)]>>,
}

impl<'a> Search<'a> {
    pub fn new(context: &'a Context<'a>, clash: Clash) -> Self {
        let (suffixes, frontier) = (Suffixes::new(clash.state), Frontier::default());
        let mut search = Self { context, clash, suffixes, frontier, leaves: Map::new() };
        let sides = clash.items(context.grammar).map(|item| {
            let side = search.spine(Suffixes::EMPTY, item);
            search.due(side, item)
        });
        search.frontier.add(Pair { sides, cost: 0, past_mark: false }, None);
        search
    }

    /// The next twins, while the fuel lasts.
    pub fn next(&mut self, fuel: &mut Fuel) -> Option<Twins<'a>> {
        while !fuel.is_spent() {
            let (index, pair) = self.frontier.take(fuel)?;
            self.erase_heads(index, pair);
            match pair.sides.map(|side| self.frontier.top(side)) {
                [Frame::Spine(one), Frame::Spine(other)] if one == other => {
                    return Some(self.twins(index, pair, fuel));
                }
                [Frame::Spine((_, one)), Frame::Spine((_, other))] => {
                    // Only the side that starts later can catch up with the other.
                    let depths = [one, other].map(|suffix| self.suffixes.depth(suffix));
                    for side in (0..2).filter(|&side| depths[side] <= depths[1 - side]) {
                        self.grow(index, pair, side, fuel);
                    }
                }
                [Frame::Rest(_), Frame::Rest(_)] => self.match_heads(index, pair, fuel),
                [Frame::Rest(_), _] | [Frame::Spine(_), Frame::Corner { .. }] => {
                    self.grow(index, pair, 1, fuel);
                }
                _ => self.grow(index, pair, 0, fuel),
            }
        }
        None
    }

    /// Tries each parent for the finished tree of one side.
    fn grow(&mut self, index: usize, pair: Pair, side: usize, fuel: &mut Fuel) {
        let (context, own) = (self.context, pair.sides[side]);
        let next = match pair.past_mark {
            true => self.head(pair.sides[1 - side]),
            false => Some(Symbol::Terminal(self.clash.terminal)),
        };
        let fits = |parent: &&Item| next.is_none_or(|next| can_come_next(context, **parent, next));
        match self.frontier.top(own) {
            Frame::Corner { goal, grown } => {
                let below = self.frontier.below(own);
                if grown == goal {
                    self.frontier.add(pair.with(side, below), Some((index, Move::Arrive(side))));
                }
                let parents = context.corners.parents(grown);
                fuel.spend(parents.len() / 2);
                for &parent in parents.iter().filter(fits) {
                    let grown = Symbol::Nonterminal(context.left(parent));
                    if context.corners.is_corner(grown, goal) {
                        let base =
                            self.frontier.push(Some(below), Frame::Corner { goal, grown }, 0);
                        self.climb(index, pair, side, base, parent);
                    }
                }
            }
            Frame::Spine((nonterminal, suffix)) => {
                let depth = self.suffixes.depth(suffix);
                let other = self.frontier.root(pair.sides[1 - side]).1;
                let known = self.suffixes.symbols_below(other, depth);
                let parents = self.suffixes.parents(context, suffix, nonterminal, fuel);
                fuel.spend(parents.len() / 2 + known.len() / 4);
                for &parent in parents.iter().filter(fits) {
                    let before = &context.grammar.production(parent.production).right[..parent.dot];
                    if before.iter().rev().zip(known.iter().rev()).all(|(one, other)| one == other)
                    {
                        let cost = pair.cost + LEAF * before.len().saturating_sub(known.len());
                        let base = self.spine(suffix, parent);
                        self.climb(index, Pair { cost, ..pair }, side, base, parent);
                    }
                }
            }
            Frame::Rest(_) => {}
        }
    }

    fn climb(&mut self, index: usize, pair: Pair, side: usize, base: Side, parent: Item) {
        let climbed = self.due(base, Item { dot: parent.dot + 1, ..parent });
        self.frontier.add(pair.with(side, climbed), Some((index, Move::Climb(side, parent))));
    }

    /// Tries each head as empty. All other moves may thus take it to have a leaf.
    fn erase_heads(&mut self, index: usize, pair: Pair) {
        for side in 0..2 {
            if self.head(pair.sides[side]).is_some_and(|head| self.context.is_nullable(head)) {
                let rest = self.advance(pair.sides[side]);
                self.frontier.add(pair.with(side, rest), Some((index, Move::Erase(side))));
            }
        }
    }

    /// Starts both heads with one leaf.
    fn match_heads(&mut self, index: usize, pair: Pair, fuel: &mut Fuel) {
        let [Some(one), Some(other)] = pair.sides.map(|side| self.head(side)) else { return };
        let (heads, rests) = ([one, other], pair.sides.map(|side| self.advance(side)));
        let terminal = Symbol::Terminal(self.clash.terminal);
        let leaves = match pair.past_mark {
            true if self.context.start_alike(one, other) || one == other => {
                self.leaves(heads, fuel)
            }
            false if heads.iter().all(|&head| self.context.start_alike(head, terminal)) => {
                Rc::new([(terminal, 0)])
            }
            _ => return,
        };
        for &(leaf, extra) in leaves.iter() {
            let sides = [0, 1].map(|side| {
                let corner = Frame::Corner { goal: heads[side], grown: leaf };
                self.frontier.push(Some(rests[side]), corner, 0)
            });
            let pair = Pair { sides, cost: pair.cost + LEAF + extra, past_mark: true };
            self.frontier.add(pair, Some((index, Move::Descend(leaf))));
        }
    }

    /// The leaves that both `heads` can start with, and what each costs beyond a leaf.
    fn leaves(&mut self, heads: [Symbol; 2], fuel: &mut Fuel) -> Rc<[(Symbol, usize)]> {
        let (context, [one, other]) = (self.context, heads);
        let found = self.leaves.entry(heads).or_insert_with(|| {
            let mut highest = context.corners.shared(one, other);
            highest.extend(context.corners.shared(other, one));
            fuel.spend(20 + highest.len());
            let is_head = |leaf: &Symbol| heads.contains(leaf);
            sort_by_key(&mut highest, |leaf| (!is_head(leaf), matches!(leaf, Symbol::Terminal(_))));
            let extra = if highest.iter().any(is_head) { LEAF } else { 0 };
            let highest = highest.iter().map(|leaf| (*leaf, if is_head(leaf) { 0 } else { extra }));
            let first = context.sets.first_of(&[one]);
            let terminals = first.iter().map(Symbol::Terminal);
            let lowest =
                terminals.filter(|&it| context.start_alike(it, other)).take(MAX_LEAVES / 3);
            let mut leaves: Vec<(Symbol, usize)> = Vec::new();
            for leaf in highest.chain(lowest.map(|terminal| (terminal, DETOUR))) {
                if leaves.len() < MAX_LEAVES && leaves.iter().all(|known| known.0 != leaf.0) {
                    leaves.push(leaf);
                }
            }
            leaves.into()
        });
        found.clone()
    }

    /// A side whose outermost node is that of `item`, which has its dot under `suffix`.
    fn spine(&mut self, suffix: Suffix, item: Item) -> Side {
        let production = self.context.grammar.production(item.production);
        let suffix = self.suffixes.extend(suffix, &production.right[..item.dot]);
        self.frontier.push(None, Frame::Spine((production.left, suffix)), 0)
    }

    /// `side`, with the symbols of `item` from its dot on due first.
    fn due(&mut self, side: Side, item: Item) -> Side {
        let rest = &self.context.grammar.production(item.production).right[item.dot..];
        if rest.is_empty() {
            return side;
        }
        let leaves = rest.iter().filter(|&&symbol| !self.context.is_nullable(symbol)).count();
        self.frontier.push(Some(side), Frame::Rest(item), leaves)
    }

    fn head(&self, side: Side) -> Option<Symbol> {
        let Frame::Rest(item) = self.frontier.top(side) else { return None };
        item.next_symbol(self.context.grammar)
    }

    /// `side` without its head.
    fn advance(&mut self, side: Side) -> Side {
        let Frame::Rest(item) = self.frontier.top(side) else { return side };
        self.due(self.frontier.below(side), Item { dot: item.dot + 1, ..item })
    }

    fn twins(&mut self, index: usize, pair: Pair, fuel: &mut Fuel) -> Twins<'a> {
        let context = self.context;
        let items = self.clash.items(context.grammar);
        let mut builders = items.map(|item| Builder::new(context.grammar, item));
        for step in self.frontier.moves_to(index) {
            match step {
                Move::Climb(side, parent) => builders[side].climb(parent),
                Move::Arrive(side) => builders[side].arrive(),
                Move::Erase(side) => builders[side].erase(),
                Move::Descend(leaf) => builders.iter_mut().for_each(|side| side.descend(leaf)),
            }
        }
        let (nonterminal, suffix) = self.frontier.root(pair.sides[0]);
        let mut states = self.suffixes.states(context, suffix, fuel).to_vec();
        fuel.spend(states.len());
        if !context.is_start(nonterminal) {
            states.retain(|&state| context.automaton.state(state).goto(nonterminal).is_some());
        }
        Twins { builders, nonterminal, states, hold_terminal: pair.past_mark }
    }
}

/// Whether what starts like `next` can come after the symbol at the dot of `parent`.
fn can_come_next(context: &Context, parent: Item, next: Symbol) -> bool {
    let beyond = context.beyond(parent);
    context.can_start(beyond, next)
        || context.sets.all_nullable(beyond) && {
            let follow = context.sets.follow(context.left(parent));
            match next {
                Symbol::Terminal(terminal) => follow.contains(terminal),
                Symbol::Nonterminal(next) => follow.intersects(context.sets.first(next)),
            }
        }
}
