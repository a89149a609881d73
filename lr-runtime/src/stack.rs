//! The parser's stack of states and spans.
//!
//! A slot stands for one symbol and holds the state *below* it; the state on top is kept apart. So
//! reducing a non-empty production writes no state into the slots, and the reductions made on one
//! token are undone by restoring two numbers. Only an empty production overwrites a slot, and it
//! saves what it overwrites. Exact expected lists rest on that undoing.

use crate::span::Span;
use crate::trial::Trial;
use alloc::vec::Vec;

/// The `start` of a symbol that holds no token. A token may be empty, so the length cannot tell.
pub(crate) const NO_TOKEN: usize = usize::MAX;

const FIRST_CAPACITY: usize = 16;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Slot {
    pub below: usize,
    pub start: usize,
    /// The end of the symbol's last token, or of the token before it if it holds none.
    pub end: usize,
}

/// The heap behind a [`Stack`].
#[derive(Debug)]
pub(crate) struct Memory {
    /// Never shrinks: slots above the depth are spare.
    slots: Vec<Slot>,
    /// The states that empty productions overwrote since the mark, from the mark's depth down.
    overwritten: Vec<usize>,
    /// The depth below which no slot was overwritten since the mark.
    intact: usize,
    mark: Top,
}

/// All of a stack but its [`Memory`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Top {
    pub depth: usize,
    pub state: usize,
}

impl Top {
    #[inline]
    pub fn start(state: usize) -> Self {
        Self { depth: 0, state }
    }
}

/// A stack in use. It owns nothing, so that its top can live in registers.
pub struct Stack<'memory> {
    memory: &'memory mut Memory,
    pub(crate) top: Top,
}

impl<'memory> Stack<'memory> {
    #[inline(always)]
    pub(crate) fn new(memory: &'memory mut Memory, top: Top) -> Self {
        Self { memory, top }
    }

    #[inline(always)]
    pub fn symbols(&self) -> Symbols<'_> {
        Symbols { slots: &self.memory.slots, depth: self.top.depth }
    }

    #[inline(always)]
    pub(crate) fn trial(&self) -> Trial<'_> {
        Trial::new(&self.memory.slots, self.top)
    }

    /// Pushes a token. The caller sets the new state.
    #[inline(always)]
    pub(crate) fn shift(&mut self, Span { start, end }: Span) {
        self.push(Slot { below: self.top.state, start, end });
    }

    /// The state below the top `length` symbols.
    #[inline(always)]
    pub fn below(&self, length: usize) -> usize {
        if length == 0 { self.top.state } else { self.symbols().slot(length).below }
    }

    /// Replaces the top `length` symbols by one. With `spans`, the new symbol gets their span; a
    /// grammar whose actions see no spans saves that work. The caller sets the new state.
    #[inline(always)]
    pub fn reduce(&mut self, length: usize, spans: bool) {
        if length == 0 {
            let end = if spans { self.symbols().span(0, 0).end } else { 0 };
            if self.top.depth < self.memory.intact {
                self.memory.save_down_to(self.top.depth);
            }
            return self.push(Slot { below: self.top.state, start: NO_TOKEN, end });
        }
        let (depth, slots) = (self.top.depth, &mut self.memory.slots[..]);
        let first = depth - length;
        if spans && length > 1 {
            slots[first].end = slots[depth - 1].end;
            if slots[first].start == NO_TOKEN {
                slots[first].start = first_start(&slots[first..depth]);
            }
        }
        self.top.depth = first + 1;
    }

    #[inline(always)]
    fn push(&mut self, slot: Slot) {
        match self.memory.slots.get_mut(self.top.depth) {
            Some(spare) => *spare = slot,
            None => self.memory.grow(slot.below, slot.start, slot.end),
        }
        self.top.depth += 1;
    }

    /// Drops the top symbol.
    pub(crate) fn pop(&mut self) {
        self.top = Top { depth: self.top.depth - 1, state: self.symbols().slot(1).below };
    }

    /// Notes the stack as it is, for [`Self::rewind`].
    #[inline(always)]
    pub(crate) fn mark(&mut self) {
        self.memory.mark = self.top;
        self.memory.intact = self.top.depth;
    }

    /// Undoes the reductions since the mark. Only the states come back, not the spans or values.
    #[inline(always)]
    pub(crate) fn rewind(&mut self) {
        self.top = self.memory.rewind();
    }
}

impl Default for Memory {
    #[inline]
    fn default() -> Self {
        let slots = Vec::from([Slot::default(); FIRST_CAPACITY]);
        Self { slots, overwritten: Vec::new(), intact: 0, mark: Top::default() }
    }
}

impl Memory {
    #[cold]
    fn grow(&mut self, below: usize, start: usize, end: usize) {
        self.slots.resize(2 * self.slots.len(), Slot { below, start, end });
    }

    #[inline(never)]
    fn save_down_to(&mut self, depth: usize) {
        self.overwritten.truncate(self.mark.depth - self.intact);
        self.overwritten.extend(self.slots[depth..self.intact].iter().rev().map(|slot| slot.below));
        self.intact = depth;
    }

    fn rewind(&mut self) -> Top {
        let damaged = self.slots[self.intact..self.mark.depth].iter_mut().rev();
        for (slot, &below) in damaged.zip(&self.overwritten) {
            slot.below = below;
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
    /// The span of the token at `position`. One that recovery inserted starts at `NO_TOKEN`.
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
        NO_TOKEN => Span::empty_at(end),
        start => Span { start, end },
    }
}

#[inline]
fn first_start(slots: &[Slot]) -> usize {
    slots.iter().find(|slot| slot.start != NO_TOKEN).map_or(NO_TOKEN, |slot| slot.start)
}
