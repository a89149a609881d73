//! Plans how the machine gets back to a mistake that it has already parsed past, without a `rehearsal`.
//!
//! No action may run twice, so it can only go back over tokens that have not been acted on, since they are
//! under an open fork, and over those that the repair deletes.

use super::planner::{Configuration, Move, Planner};
use super::slips::Slip;
use crate::diagnosis::{Mark, Trail};
use crate::machine::{Readings, Trial};
use crate::source::Token;
use crate::tables::{Action, Next, Tables};

/// How many places are tried to go back to.
const MAX_TRIES: usize = 3;

#[derive(Clone, Copy)]
pub(super) struct TakeBack {
    /// How many symbols stay.
    pub depth: usize,
    /// The index of the mark with which the parse goes on.
    pub index: usize,
}

/// The machine's own stack.
pub(super) struct Parsed<'stack> {
    pub stack: Trial<'stack>,
    /// If a fork is open, its first token, which is the first that `stack` does not hold.
    pub fork: Option<Token>,
    /// Whether a token may be deleted though an action has made a value of it. That is only for a grammar
    /// that has no other way back.
    pub may_drop_values: bool,
    /// Whether this is only a copy of the machine, which itself has read nothing since the last error.
    pub is_rehearsal: bool,
}

#[inline]
pub(super) fn plan(
    planner: &mut Planner<'_>,
    trail: &Trail,
    parsed: &Parsed<'_>,
    slip: &Slip<'_>,
) -> Option<TakeBack> {
    let (first, marks) = (trail.first_editable(), &trail.marks);
    // Several marks start at one offset if some are empty.
    let starting_at = |start: usize| {
        let from = first + marks[first..].partition_point(|mark| mark.token.span.start < start);
        (from..marks.len()).take_while(move |&index| marks[index].token.span.start == start)
    };
    let acted_on = match parsed.fork {
        Some(token) => {
            starting_at(token.span.start).find(|&it| marks[it].token.after == token.after)?
        }
        None => marks.len(),
    };
    let deleted_to = slip.configuration.checkpoint.position;
    let tables = planner.simulator.tables;
    let is_harmless = |back: TakeBack| {
        back.index == acted_on
            || back.index == slip.index
                && marks[acted_on - 1].token.span.start < deleted_to
                && (parsed.may_drop_values
                    || are_only_shifted(
                        tables,
                        &parsed.stack,
                        back.depth,
                        &marks[back.index..acted_on],
                    ))
    };
    let slots = parsed.stack.real();
    let symbols = (0..slots.len()).rev().take(2 * (marks.len() - first) + 1);
    let places = symbols.flat_map(|depth| {
        starting_at(slots[depth].start).map(move |index| TakeBack { depth, index })
    });
    let places = [TakeBack { depth: slots.len(), index: acted_on }].into_iter().chain(places);
    let mut places = places.filter(|it| it.index <= slip.index).take(MAX_TRIES);
    places.find(|&it| is_harmless(it) && leads_to(planner, trail, &parsed.stack, it, slip))
}

/// Whether the symbols of `stack` above `depth` are the tokens of `marks`, with no reduction among them.
#[inline]
fn are_only_shifted(tables: &Tables<'_>, stack: &Trial<'_>, depth: usize, marks: &[Mark]) -> bool {
    let states = (depth..).map(|depth| (stack.state_at(depth), stack.state_at(depth + 1)));
    depth + marks.len() == stack.depth()
        && marks.iter().zip(states).all(|(mark, (below, above))| {
            matches!(tables.action(below, mark.token.terminal), Action::Shift(target)
                if matches!(tables.follow(target), Next::State(state) if state == above))
        })
}

/// Whether going back so far makes the parse that `slip` stands for. It does not if the token that is
/// edited has called for a reduction which the new one does not.
#[inline]
fn leads_to(
    planner: &mut Planner<'_>,
    trail: &Trail,
    stack: &Trial<'_>,
    back: TakeBack,
    slip: &Slip<'_>,
) -> bool {
    let mut readings = Readings::one(stack.with_top(back.depth, core::iter::empty()));
    let mut meant: Configuration<'_> = slip.configuration.clone();
    let next = planner.read(&meant);
    let kept = trail.marks[back.index..slip.index].iter().map(|mark| mark.token.terminal);
    let inserted = slip.moves.iter().filter_map(Move::inserted);
    let mut terminals = kept.chain(inserted).chain([next.terminal]);
    terminals.all(|terminal| readings.take(&mut planner.simulator, terminal))
        && planner.shift(&mut meant, next)
        && meant.readings.iter().all(|trial| readings.iter().any(|it| it.has_same_states(trial)))
}
