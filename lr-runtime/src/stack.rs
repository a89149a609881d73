//! The parser's stack of states and spans.
//!
//! A slot stands for one symbol and holds the state *below* it; the state on top is kept apart. So
//! reducing a non-empty production writes no state into the slots, and the reductions made on one
//! token are undone by restoring two numbers. Only an empty production overwrites a slot, and it
//! saves what it overwrites. Exact expected lists rest on that undoing.

use crate::span::Span;
use crate::values::out_of_step;
use alloc::boxed::Box;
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

/// What a [`Stack`] borrows. Its slots are the last of a chain, each twice the size of the one before.
/// The first needs no allocation, and a chain lets the stack grow while it holds them as a plain slice.
#[derive(Debug, Default)]
pub(crate) struct Memory {
    first: [Slot; FIRST_CAPACITY],
    larger: Larger,
    undo: Undo,
}

#[derive(Debug, Default)]
struct Larger(Option<Box<(Vec<Slot>, Larger)>>);

#[derive(Debug, Default)]
struct Undo {
    mark: Top,
    /// The states that empty productions overwrote since the mark, from the mark's depth down.
    overwritten: Vec<usize>,
    /// The depth below which no slot was overwritten since the mark.
    intact: usize,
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
    /// Those above the depth are spare.
    slots: &'memory mut [Slot],
    /// The end of the chain. It is only `None` while the stack grows.
    larger: Option<&'memory mut Larger>,
    undo: &'memory mut Undo,
    pub(crate) top: Top,
}

impl<'memory> Stack<'memory> {
    #[inline(always)]
    pub(crate) fn new(memory: &'memory mut Memory, top: Top) -> Self {
        let Memory { first, larger, undo } = memory;
        let (mut slots, mut larger) = (&mut first[..], larger);
        while let Larger(Some(next)) = larger {
            (slots, larger) = (&mut next.0, &mut next.1);
        }
        Self { slots, larger: Some(larger), undo, top }
    }

    #[inline(always)]
    pub fn symbols(&self) -> Symbols<'_> {
        Symbols { slots: self.slots, depth: self.top.depth }
    }

    /// The slots in use, from the bottom up.
    #[inline(always)]
    pub(crate) fn slots(&self) -> &[Slot] {
        &self.slots[..self.top.depth]
    }

    /// Pushes a token, with its span if `spans` is set. The caller sets the new state.
    #[inline(always)]
    pub(crate) fn shift(&mut self, Span { start, end }: Span, spans: bool) {
        self.push(Slot { below: self.top.state, start, end }, spans);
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
            if self.top.depth < self.undo.intact {
                self.undo.save_down_to(self.slots, self.top.depth);
            }
            return self.push(Slot { below: self.top.state, start: NO_TOKEN, end }, spans);
        }
        let (depth, slots) = (self.top.depth, &mut *self.slots);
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
    fn push(&mut self, slot: Slot, spans: bool) {
        match self.slots.get_mut(self.top.depth) {
            Some(spare) if spans => *spare = slot,
            Some(spare) => spare.below = slot.below,
            None => {
                (self.slots, self.larger) =
                    grow(self.slots, self.larger.take(), slot.below, slot.start, slot.end)
            }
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
        self.undo.mark = self.top;
        self.undo.intact = self.top.depth;
    }

    /// Undoes the reductions since the mark. Only the states come back, not the spans or values.
    #[inline(always)]
    pub(crate) fn rewind(&mut self) {
        self.top = self.undo.rewind(self.slots);
    }
}

/// Makes the next link of the chain, with one more slot in use. It takes no reference to the stack,
/// which would force that into memory.
#[cold]
fn grow<'memory>(
    full: &[Slot],
    larger: Option<&'memory mut Larger>,
    below: usize,
    start: usize,
    end: usize,
) -> (&'memory mut [Slot], Option<&'memory mut Larger>) {
    let Some(larger) = larger else { out_of_step() };
    let mut slots = alloc::vec![Slot { below, start, end }; 2 * full.len()];
    slots[..full.len()].copy_from_slice(full);
    let (slots, larger) = &mut **larger.0.insert(Box::new((slots, Larger::default())));
    (slots, Some(larger))
}

impl Undo {
    #[inline(never)]
    fn save_down_to(&mut self, slots: &[Slot], depth: usize) {
        self.overwritten.truncate(self.mark.depth - self.intact);
        self.overwritten.extend(slots[depth..self.intact].iter().rev().map(|slot| slot.below));
        self.intact = depth;
    }

    fn rewind(&mut self, slots: &mut [Slot]) -> Top {
        let damaged = slots[self.intact..self.mark.depth].iter_mut().rev();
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
