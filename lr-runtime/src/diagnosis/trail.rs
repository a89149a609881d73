//! The tokens that led to an error. The fast loop keeps none, so they are read again, on bare states.
//!
//! Under a fork, a soft token parts the readings that take it from those that see other tokens. The trail
//! follows the first, and goes back to the others if that leads nowhere.

use crate::grammar::{Brackets, Role};
use crate::machine::{Readings, Simulator};
use crate::source::{Checkpoint, Input, Token};
use crate::tables::State;
use crate::tables::Terminal;
use alloc::vec::Vec;
use core::cell::Cell;

/// At least so many of the last tokens are kept.
const WINDOW: usize = 1 << 14;
/// The tokens from one snapshot to the next. A stack that is deeper than this is copied less often.
const BETWEEN_SNAPSHOTS: usize = 32;
/// A deeper stack is not copied after an error.
const MAX_DEPTH: usize = 1_000;
/// How many states may be copied for each token, to ask about soft ones.
const STATES_FOR_A_TOKEN: usize = 500;
/// How many of the groups into which readings have parted are remembered.
const MAX_SIDES: usize = 16;
/// How often the text may be read over in search of the readings that get to the error.
const MAX_PASSES: usize = 4;
const TAB_STOP: usize = 8;

/// Some readings, and where they read on.
pub(super) type Head = (Readings<'static>, Checkpoint);

#[derive(Clone, Copy)]
pub(crate) struct Mark {
    pub token: Token,
    /// The closer that it waits for.
    pub opens: Option<Terminal>,
    /// Its indentation, if it is the first token of its line.
    pub indent: Option<usize>,
}

impl Mark {
    pub fn closes(&self, closer: Terminal) -> bool {
        self.token.terminal == closer && self.opens.is_none()
    }
}

#[derive(Default)]
pub(crate) struct Trail {
    pub marks: Vec<Mark>,
    /// The stack before some of the marks, by their index. They start after the last error.
    snapshots: Vec<(usize, Readings<'static>)>,
    /// The stack after the last mark, and where reading goes on. `None` if the trail is lost.
    head: Option<Head>,
    /// The readings that were set aside and not yet followed, with the index of their first mark.
    untried: Vec<(usize, Head)>,
    /// Both sides of the last places where readings parted, on the trail or not.
    pub(super) sides: Vec<Head>,
    /// How many bytes were scanned in search of unfinished tokens.
    pub(super) scanned_ahead: Cell<usize>,
}

impl Trail {
    /// Starts at the start of the text, under all that `readings` hold. The user's lexer cannot be
    /// read again, and leaves no trail.
    pub fn begin(&mut self, readings: &Readings<'_>, input: &mut dyn Input) {
        if input.text().is_some() {
            let mut start = readings.first.clone();
            start.truncate(0);
            self.resume(&Readings::one(start), input.lexicon().start());
        }
    }

    /// The index of the first mark since the last error.
    pub fn first_editable(&self) -> usize {
        self.snapshots.first().map_or(self.marks.len(), |first| first.0)
    }

    /// Goes on from `checkpoint`, where the parser's stack is that of `readings`.
    pub fn resume(&mut self, readings: &Readings<'_>, checkpoint: Checkpoint) {
        self.snapshots.clear();
        self.untried.clear();
        self.sides.clear();
        self.head =
            (readings.first.depth() <= MAX_DEPTH).then(|| (readings.detached(), checkpoint));
    }

    /// Reads on to `bad`. If it does not get there, as when a `#[scan]` answers otherwise by now, the
    /// trail is empty.
    pub fn follow(
        &mut self,
        simulator: &mut Simulator<'_>,
        brackets: &Brackets,
        input: &mut dyn Input,
        bad: Token,
    ) {
        let mut next = self.head.take();
        let start = next.as_ref().map_or(0, |head| head.1.position);
        let mut bytes_left = MAX_PASSES * (bad.span.end.saturating_sub(start) + 1_000);
        while let Some(head) = next {
            let arrives = |before| before == bad.before;
            let Some(stuck) = self.walk(simulator, brackets, input, head, bad.span.start, &arrives)
            else {
                return;
            };
            next = self.go_back().filter(|(_, checkpoint)| {
                let again = stuck.span.start.saturating_sub(checkpoint.position);
                bytes_left = bytes_left.saturating_sub(1 + again);
                bytes_left > 0
            });
        }
        self.marks.clear();
        self.snapshots.clear();
    }

    /// The trail of one of the [`Self::sides`] alone, and the token that it cannot take, if that starts
    /// by `limit`.
    pub(super) fn of_side(
        side: &Head,
        simulator: &mut Simulator<'_>,
        brackets: &Brackets,
        input: &mut dyn Input,
        limit: usize,
    ) -> Option<(Self, Token)> {
        let mut trail = Self::default();
        let stuck = trail.walk(simulator, brackets, input, side.clone(), limit, &|_| false)?;
        (stuck.span.start <= limit).then_some((trail, stuck))
    }

    /// Reads on until it `arrives`. Or else it returns the token at which it is stuck: one that no
    /// reading takes, or that starts after `limit`.
    fn walk(
        &mut self,
        simulator: &mut Simulator<'_>,
        brackets: &Brackets,
        input: &mut dyn Input,
        (mut readings, mut checkpoint): Head,
        limit: usize,
        arrives: &dyn Fn(Checkpoint) -> bool,
    ) -> Option<Token> {
        let mut states_left = 100 * STATES_FOR_A_TOKEN;
        loop {
            let index = self.marks.len();
            let since = self.snapshots.last().map_or(usize::MAX, |last| index - last.0);
            if since >= BETWEEN_SNAPSHOTS.max(readings.size()) {
                self.snapshots.push((index, readings.clone()));
            }
            // Several readings may yet part at the last token.
            if arrives(checkpoint) && readings.iter().nth(1).is_none() {
                return None;
            }
            let token = input.read(checkpoint, &mut |soft| {
                states_left = states_left.saturating_sub(readings.size());
                self.offer(soft, &mut readings, checkpoint, simulator)
            });
            if arrives(checkpoint) || arrives(token.before) {
                return None;
            }
            let is_astray =
                token.terminal == Terminal::END || token.span.start > limit || states_left == 0;
            if is_astray || !readings.take(simulator, token.terminal) {
                return Some(token);
            }
            let mut states = readings.iter().map(|trial| opened(brackets, token, trial.state));
            let opens = states.next().flatten().filter(|&it| states.all(|other| other == Some(it)));
            let indent = indent(input.text().unwrap_or_default(), token);
            self.push(Mark { token, opens, indent });
            (checkpoint, states_left) = (token.after, states_left + STATES_FOR_A_TOKEN);
        }
    }

    /// Whether one of `readings` takes the `soft` terminal. If some do not, they are set aside.
    fn offer(
        &mut self,
        soft: Terminal,
        readings: &mut Readings<'static>,
        checkpoint: Checkpoint,
        simulator: &mut Simulator<'_>,
    ) -> bool {
        let (takers, others): (Vec<_>, Vec<_>) = (readings.iter().cloned())
            .partition(|trial| Readings::one(trial.clone()).take(simulator, soft));
        let Some(takers) = Readings::of(takers.into_iter()) else { return false };
        if let Some(others) = Readings::of(others.into_iter()) {
            push_recent(&mut self.untried, (self.marks.len(), (others.clone(), checkpoint)));
            push_recent(&mut self.sides, (others, checkpoint));
            push_recent(&mut self.sides, (takers.clone(), checkpoint));
            *readings = takers;
        }
        true
    }

    /// Goes back to the readings that were last set aside.
    fn go_back(&mut self) -> Option<Head> {
        let (index, head) = self.untried.pop()?;
        self.marks.truncate(index);
        self.snapshots.retain(|snapshot| snapshot.0 < index);
        self.snapshots.push((index, head.0.clone()));
        Some(head)
    }

    /// Notes a token that a repair has shifted or inserted, which led to `state`.
    #[inline]
    pub fn note(&mut self, token: Token, state: State, brackets: &Brackets, text: &[u8]) {
        self.push(Mark {
            token,
            opens: opened(brackets, token, state),
            indent: indent(text, token),
        });
    }

    fn push(&mut self, mark: Mark) {
        self.marks.push(mark);
        if self.marks.len() == 2 * WINDOW {
            self.marks.drain(..WINDOW);
            // A mark that can be edited needs the one before it.
            self.snapshots.retain(|snapshot| snapshot.0 > WINDOW);
            self.snapshots.iter_mut().for_each(|snapshot| snapshot.0 -= WINDOW);
            self.untried.retain(|side| side.0 > WINDOW);
            self.untried.iter_mut().for_each(|side| side.0 -= WINDOW);
        }
    }

    /// The stack before the mark at `index`, unless that is too far back.
    pub fn before(&self, simulator: &mut Simulator<'_>, index: usize) -> Option<Readings<'static>> {
        let (from, readings) = self.snapshots.iter().rfind(|snapshot| snapshot.0 <= index)?;
        let mut readings = readings.clone();
        let mut marks = self.marks[*from..index].iter();
        marks.all(|mark| readings.take(simulator, mark.token.terminal)).then_some(readings)
    }
}

fn push_recent<T>(recent: &mut Vec<T>, item: T) {
    if recent.len() == MAX_SIDES {
        recent.remove(0);
    }
    recent.push(item);
}

/// The closer that `token` waits for, if it led to `state`.
fn opened(brackets: &Brackets, token: Token, state: State) -> Option<Terminal> {
    match brackets.role(state)? {
        Role::Opens(closer) => brackets.pair(token.terminal, closer).then_some(closer),
        Role::Closes(_) => None,
    }
}

/// The indentation of `token`, if it is the first of its line.
pub(crate) fn indent(text: &[u8], token: Token) -> Option<usize> {
    let before = text.get(..token.span.start).filter(|_| token.span.start < token.span.end)?;
    let start = before.iter().rposition(|byte| !matches!(byte, b' ' | b'\t'));
    let blanks = &before[start.map_or(0, |start| start + 1)..];
    let column = |column: usize, &blank: &u8| match blank {
        b'\t' => (column + 1).next_multiple_of(TAB_STOP),
        _ => column + 1,
    };
    start
        .is_none_or(|it| matches!(before[it], b'\n' | b'\r'))
        .then(|| blanks.iter().fold(0, column))
}
