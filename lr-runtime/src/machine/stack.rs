//! The parser's stack of states and spans.
//!
//! A slot stands for one symbol and holds the state *below* it; the state on top is kept apart. So
//! reducing a non-empty production writes no state into the slots, and the reductions made on one
//! token are undone by restoring two numbers. Only an empty production overwrites a slot, and it
//! saves what it overwrites. Exact expected lists rest on that undoing.

use super::shortcuts::Shortcuts;
use crate::sink::out_of_step;
use crate::span::Span;
use crate::tables::State;
use alloc::boxed::Box;
use alloc::vec::Vec;

const FIRST_CAPACITY: usize = 16;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Slot {
    /// The state below the symbol in the low half, and the slot's [`Flag`]s in the high half. So one
    /// store sets the state and clears the flags.
    word: u64,
    pub start: usize,
    /// The end of the symbol's last token, or of the token before it if it holds none.
    pub end: usize,
}

impl Slot {
    #[inline(always)]
    pub fn new(below: State, Span { start, end }: Span) -> Self {
        Self { word: below.0 as u64, start, end }
    }

    #[inline(always)]
    pub fn below(&self) -> State {
        State(self.word as u32 as usize)
    }

    #[inline]
    pub fn has(&self, flag: Flag) -> bool {
        self.word & flag as u64 != 0
    }
}

/// Says that a slot was in use at some event, and has been ever since. A push clears all flags, and a
/// reduction keeps those of its first slot. So the fast loop does no work for them.
#[derive(Clone, Copy)]
#[repr(u64)]
pub(crate) enum Flag {
    /// The shortcuts were brought up to date.
    Shortcuts = 1 << 32,
    /// Recovery looked for the states that shift `error`.
    ErrorStates = 1 << 33,
    /// Recovery inserted a token. A reduction from this slot up holds that token.
    Insertion = 1 << 34,
    /// The symbol ends in an empty rule. Only a grammar with a `loose_end` keeps this up to date.
    LooseEnd = 1 << 40,
}

/// What a [`Stack`] borrows.
///
/// The slots are in the last of a chain of buffers, each twice the size of the one before. The first
/// needs no allocation. With a chain, the stack can add a buffer while it still borrows the last one,
/// so it can hold its slots as a plain slice.
#[derive(Debug, Default)]
pub(crate) struct Memory {
    first: [Slot; FIRST_CAPACITY],
    larger: Larger,
    notes: Notes,
}

/// What the fast loop seldom reads, behind one pointer.
#[derive(Debug, Default)]
pub(super) struct Notes {
    undo: Undo,
    pub shortcuts: Shortcuts,
}

#[derive(Debug, Default)]
struct Larger(Option<Box<(Vec<Slot>, Larger)>>);

#[derive(Debug, Default)]
struct Undo {
    mark: Top,
    /// The states that empty productions overwrote since the mark, from the mark's depth down.
    overwritten: Vec<State>,
    /// The depth below which no slot was overwritten since the mark.
    intact: usize,
}

/// All of a stack but its [`Memory`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Top {
    pub depth: usize,
    pub state: State,
}

/// A stack in use. It owns nothing, so that its top can live in registers.
pub(crate) struct Stack<'memory> {
    /// Those above the depth are spare.
    pub(super) slots: &'memory mut [Slot],
    /// The end of the chain. It is only `None` while the stack grows.
    larger: Option<&'memory mut Larger>,
    pub(super) notes: &'memory mut Notes,
    pub top: Top,
}

impl Memory {
    /// The memory of a stack with the states and spans of `slots`.
    #[inline]
    pub fn holding(slots: &[Slot]) -> Self {
        let mut memory = Self::default();
        let mut stack = Stack::new(&mut memory, Top::default());
        for slot @ &Slot { start, end, .. } in slots {
            stack.push(Slot::new(slot.below(), Span { start, end }), true);
        }
        memory
    }
}

impl<'memory> Stack<'memory> {
    #[inline(always)]
    pub fn new(memory: &'memory mut Memory, top: Top) -> Self {
        let Memory { first, larger, notes } = memory;
        let (mut slots, mut larger) = (&mut first[..], larger);
        while let Larger(Some(next)) = larger {
            (slots, larger) = (&mut next.0, &mut next.1);
        }
        Self { slots, larger: Some(larger), notes, top }
    }

    #[inline(always)]
    pub fn symbols(&self) -> Symbols<'_> {
        Symbols { slots: self.slots, depth: self.top.depth }
    }

    /// The slots in use, from the bottom up.
    #[inline(always)]
    pub fn slots(&self) -> &[Slot] {
        &self.slots[..self.top.depth]
    }

    #[inline(always)]
    pub fn into_slots(self) -> &'memory [Slot] {
        &self.slots[..self.top.depth]
    }

    /// Pushes a token, with its span if `spans` is set. The caller sets the new state.
    #[inline(always)]
    pub fn shift(&mut self, span: Span, spans: bool) {
        self.push(Slot::new(self.top.state, span), spans);
    }

    /// The state below the top `length` symbols.
    #[inline(always)]
    pub fn below(&self, length: usize) -> State {
        if length == 0 { self.top.state } else { self.symbols().slot(length).below() }
    }

    /// Replaces the top `length` symbols by one. With `spans`, the new symbol gets their span; a
    /// grammar whose actions see no spans saves that work. The caller sets the new state.
    #[inline(always)]
    pub fn reduce(&mut self, length: usize, spans: bool) {
        if length == 0 {
            let end = if spans { self.symbols().span(0, 0).end } else { 0 };
            if self.top.depth < self.notes.undo.intact {
                self.notes.undo.save_down_to(self.slots, self.top.depth);
            }
            // The start is written in any case, so that recovery never finds that of an earlier symbol.
            return self.shift(Span { start: Span::NO_TOKEN, end }, true);
        }
        let (depth, slots) = (self.top.depth, &mut *self.slots);
        let first = depth - length;
        if spans {
            slots[first].end = slots[depth - 1].end;
            if slots[first].start == Span::NO_TOKEN {
                slots[first].start = first_start(&slots[first..depth]);
            }
        }
        self.top.depth = first + 1;
    }

    /// Says whether the symbol on top ends in an empty rule.
    #[inline(always)]
    pub fn set_loose_end(&mut self, is_loose: bool) {
        let (word, flag) = (&mut self.slots[self.top.depth - 1].word, Flag::LooseEnd as u64);
        *word = *word & !flag | if is_loose { flag } else { 0 };
    }

    #[inline(always)]
    fn push(&mut self, slot: Slot, spans: bool) {
        match self.slots.get_mut(self.top.depth) {
            Some(spare) if spans => *spare = slot,
            Some(spare) => spare.word = slot.word,
            None => {
                (self.slots, self.larger) =
                    grow(self.slots, self.larger.take(), slot.word, slot.start, slot.end)
            }
        }
        self.top.depth += 1;
    }

    /// Drops the top symbol.
    #[inline]
    pub fn pop(&mut self) {
        self.top = Top { depth: self.top.depth - 1, state: self.symbols().slot(1).below() };
    }

    /// See [`raise`].
    #[inline]
    pub fn raise(&mut self, flag: Flag) -> usize {
        raise(&mut self.slots[..self.top.depth], flag)
    }

    /// Notes the stack as it is, for [`Self::rewind`].
    #[inline(always)]
    pub fn mark(&mut self) {
        self.notes.undo.mark = self.top;
        self.notes.undo.intact = self.top.depth;
    }

    /// Undoes the reductions since the mark. Only the states come back, not the spans or values.
    #[inline(always)]
    pub fn rewind(&mut self) {
        self.top = self.notes.undo.rewind(self.slots);
    }
}

/// Sets `flag` on all of `slots`, and returns how many of the lowest had it already. Those are as they
/// were when it was last set. Each push pays for one step of this.
pub(crate) fn raise(slots: &mut [Slot], flag: Flag) -> usize {
    let unchanged = slots.iter().rposition(|slot| slot.has(flag)).map_or(0, |last| last + 1);
    slots[unchanged..].iter_mut().for_each(|slot| slot.word |= flag as u64);
    unchanged
}

/// Adds a buffer to the chain, with the slots of `full` and one more. It takes no reference to the
/// stack, since the compiler could then no longer keep that in registers.
#[cold]
fn grow<'memory>(
    full: &[Slot],
    larger: Option<&'memory mut Larger>,
    word: u64,
    start: usize,
    end: usize,
) -> (&'memory mut [Slot], Option<&'memory mut Larger>) {
    let Some(larger) = larger else { out_of_step() };
    let mut slots = alloc::vec![Slot { word, start, end }; 2 * full.len()];
    slots[..full.len()].copy_from_slice(full);
    let (slots, larger) = &mut **larger.0.insert(Box::new((slots, Larger::default())));
    (slots, Some(larger))
}

impl Undo {
    #[inline(never)]
    fn save_down_to(&mut self, slots: &[Slot], depth: usize) {
        self.overwritten.truncate(self.mark.depth - self.intact);
        self.overwritten.extend(slots[depth..self.intact].iter().rev().map(Slot::below));
        self.intact = depth;
    }

    fn rewind(&mut self, slots: &mut [Slot]) -> Top {
        let damaged = slots[self.intact..self.mark.depth].iter_mut().rev();
        for (slot, &below) in damaged.zip(&self.overwritten) {
            slot.word = below.0 as u64;
        }
        self.intact = self.mark.depth;
        self.mark
    }
}

/// The spans of the symbols on the stack. Positions count down from the top, which is 1.
#[derive(Clone, Copy)]
pub struct Symbols<'stack> {
    slots: &'stack [Slot],
    depth: usize,
}

impl Symbols<'_> {
    /// The span of the token at `position`. One that recovery inserted starts at `Span::NO_TOKEN`.
    #[inline(always)]
    pub fn token(self, position: usize) -> Span {
        let Slot { start, end, .. } = self.slot(position);
        Span { start, end }
    }

    /// The span of `count` symbols, from the one at `position` up.
    #[inline]
    pub fn span(self, position: usize, count: usize) -> Span {
        let first = self.depth - position;
        span_of(&self.slots[..first + count], first)
    }

    /// Where the last token before the top `count` symbols ends, or 0.
    #[inline]
    pub fn last_end(self, count: usize) -> usize {
        self.span(count, 0).end
    }

    /// Where the first token in the top `count` symbols starts. If they hold none, it is the
    /// `lookahead`, or else where the last token ends.
    #[inline]
    pub fn next_start(self, count: usize, lookahead: Option<usize>) -> usize {
        match first_start(&self.slots[self.depth - count..self.depth]) {
            Span::NO_TOKEN => lookahead.unwrap_or_else(|| self.last_end(count)),
            start => start,
        }
    }

    /// [`Self::last_end`], or [`Self::next_start`] after a symbol that ends in an empty rule.
    #[inline]
    pub fn loose_end(self, count: usize, lookahead: Option<usize>) -> usize {
        if self.ends_loosely(count) {
            self.next_start(count, lookahead)
        } else {
            self.last_end(count)
        }
    }

    /// Whether the symbol before the top `count` ends in an empty rule.
    #[inline(always)]
    pub(crate) fn ends_loosely(self, count: usize) -> bool {
        self.before(count).is_some_and(|slot| slot.has(Flag::LooseEnd))
    }

    /// The slot below the top `count`, unless they are all.
    #[inline(always)]
    pub(crate) fn before(self, count: usize) -> Option<Slot> {
        self.slots[..self.depth - count].last().copied()
    }

    #[inline(always)]
    pub(crate) fn slot(self, position: usize) -> Slot {
        self.slots[self.depth - position]
    }
}

/// The span of `slots[first..]`. The slots before it tell where an empty span sits.
#[inline]
pub(crate) fn span_of(slots: &[Slot], first: usize) -> Span {
    let end = slots.last().map_or(0, |slot| slot.end);
    match first_start(&slots[first..]) {
        Span::NO_TOKEN => Span::empty_at(end),
        start => Span { start, end },
    }
}

#[inline]
fn first_start(slots: &[Slot]) -> usize {
    slots.iter().find(|slot| slot.start != Span::NO_TOKEN).map_or(Span::NO_TOKEN, |slot| slot.start)
}
