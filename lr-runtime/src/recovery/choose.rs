//! Chooses the repair for an error, and what to tell of it.
//!
//! The likeliest single slip after which the parse gets furthest is taken for what happened. If none
//! gets it back in step, the cheapest sequence of edits is searched for, and at last input is skipped.

use super::budget::{Budget, LEAST_STEPS};
use super::costs::{self, Class, class};
use super::planner::{Configuration, Move, Planner, SHIFTS_TO_RECOVER};
use super::rank::{Reach, best, in_order, race};
use super::repeats::{is_one_of_many, repeated};
use super::slips::{Finder, Slip};
use super::take_back::{self, Parsed, TakeBack};
use super::{search, skip};
use crate::diagnosis::{Nesting, OpenToken, Trail};
use crate::source::Token;
use crate::tables::Terminal;
use alloc::vec::Vec;

/// The steps for parsing on from slips to the bad token, for each token since the last error.
const STEPS_TO_CATCH_UP: usize = 8;

/// An error within so many tokens of a repair may be its fault.
const SOON: usize = 1_000;

/// Edits that start at some token.
#[derive(Clone)]
pub(super) struct Edits {
    /// The index of that token in the trail. The bad token comes after the last mark.
    pub index: usize,
    pub moves: Vec<Move>,
}

/// What is likely to have been meant.
pub(super) struct Guess {
    /// `None` if they are those of the repair, which may be too many to copy.
    pub edits: Option<Edits>,
    /// Whether it ends a string or comment.
    pub ends_token: bool,
    /// What a repair inserts that is about as likely and as good.
    pub rival: Rival,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rival {
    None,
    /// Another token in the same place, in a repair that is no likelier or a little less so.
    Inserts {
        terminal: Terminal,
        is_tie: bool,
    },
    /// A repair of another shape is as likely.
    Other,
}

pub(super) struct Choice {
    pub repair: Edits,
    pub take_back: Option<TakeBack>,
    /// It differs from the repair if the machine cannot go back so far.
    pub guess: Option<Guess>,
    /// An error before this offset is only a consequence of this one.
    pub covers: usize,
}

pub(super) struct Situation<'a, 'stack> {
    pub start: &'a Configuration<'stack>,
    pub bad: Token,
    pub trail: &'a Trail,
    pub nesting: &'a Nesting,
    pub open_token: Option<&'a OpenToken>,
    pub parsed: Parsed<'stack>,
    /// Whether this error is a consequence of the last, which has explained what came before.
    pub is_covered: bool,
    /// Whether there have been so many errors that a run of like mistakes should count as one.
    pub is_crowded: bool,
    /// Whether the last error was only a few tokens ago.
    pub follows_closely: bool,
    pub has_stray_modes: bool,
}

/// Returns the choice, and what was left of the budget before any skipping.
#[inline]
pub(super) fn choose(
    planner: &mut Planner<'_>,
    situation: &Situation<'_, '_>,
) -> (Option<Choice>, Budget) {
    let here = situation.trail.marks.len();
    let (slips, reaches) = ranked_slips(planner, situation);
    let mut choice = Choice {
        repair: Edits { index: here, moves: Vec::new() },
        take_back: None,
        guess: None,
        covers: 0,
    };
    let unclosed =
        || (0..slips.len()).find(|&it| is_unclosed_token(planner, situation, &slips[it]));
    let mut winner = best(&reaches, &|_| true).or_else(unclosed);
    let is_local = |it: usize| slips[it].index == here;
    let goes_on = |&it: &usize| is_local(it) && reaches[it].shifts > 0;
    // In `[1 2 3]` two commas are missing, though a comma in place of the `2` is only one edit.
    let mut one_of_many = None;
    if winner
        .is_none_or(|it| slips[it].cost > costs::USUAL && deletes_value(planner, &slips[it].moves))
    {
        let mut likelier = (0..winner.unwrap_or(slips.len())).filter(goes_on);
        one_of_many = likelier.find(|&it| is_one_of_many(planner, &slips[it], winner.is_some()));
        winner.take_if(|_| one_of_many.is_some());
    }
    let is_doubtful = |&it: &usize| is_local(it) && slips[it].cost >= costs::USUAL;
    let outdone =
        winner.filter(is_doubtful).and_then(|it| outdo(planner, situation.start, &slips[it].moves));
    if let Some(winner) = winner.filter(|_| outdone.is_none()) {
        let slip = &slips[winner];
        choice.guess = Some(guess(&slips, &reaches, winner));
        let is_within_reach = slip.index == here || situation.parsed.is_rehearsal;
        if !is_within_reach {
            choice.take_back = take_back::plan(planner, situation.trail, &situation.parsed, slip);
        }
        if is_within_reach || choice.take_back.is_some() {
            choice.repair = Edits { index: slip.index, moves: slip.moves.clone() };
            // Whatever is open at the end of the text may have been closed inside the token.
            if slip.ends_token && planner.read(&slip.configuration).terminal == Terminal::END {
                choice.covers = usize::MAX;
            }
            return (Some(choice), planner.budget);
        }
        choice.covers = next_error(planner, slip.configuration.clone());
    }

    let (moves, slip) = match (outdone, one_of_many.or_else(|| best(&reaches, &is_local))) {
        (Some(moves), _) => (Some(moves), None),
        (None, local) => {
            let keeping =
                (0..slips.len()).filter(goes_on).find(|&it| keeps_input(planner, &slips[it]));
            edits_here(planner, situation, &slips, local, keeping)
        }
    };
    let left = planner.budget;
    let Some(moves) =
        moves.or_else(|| skip::skip(planner, situation.start, situation.has_stray_modes))
    else {
        return (None, left);
    };
    choice.repair.moves = moves;
    choice.guess = choice.guess.or_else(|| match slip {
        Some(slip) => Some(guess(&slips, &reaches, slip)),
        None => is_evident(planner, &choice.repair.moves).then_some(Guess {
            edits: None,
            ends_token: false,
            rival: Rival::None,
        }),
    });
    (Some(choice), left)
}

/// Edits from the bad token on, and the slip that they undo, if they do. They are those of the slip
/// `likeliest`, or else the cheapest that a search finds, or else those of the slip `last_resort`.
#[inline]
fn edits_here(
    planner: &mut Planner<'_>,
    situation: &Situation<'_, '_>,
    slips: &[Slip<'_>],
    likeliest: Option<usize>,
    last_resort: Option<usize>,
) -> (Option<Vec<Move>>, Option<usize>) {
    if likeliest.is_none()
        && let Some(moves) = search::cheapest(planner, situation.start)
    {
        return (Some(moves), None);
    }
    let Some(slip) = likeliest.or(last_resort) else { return (None, None) };
    let moves = repeated(planner, &slips[slip], situation);
    match outdo(planner, situation.start, &moves) {
        Some(better) => (Some(better), None),
        None => (Some(moves), Some(slip)),
    }
}

/// The slips that get as far as the bad token, the likeliest first, and how far they get from there.
#[inline]
fn ranked_slips<'stack>(
    planner: &mut Planner<'_>,
    situation: &Situation<'_, 'stack>,
) -> (Vec<Slip<'stack>>, Vec<Reach>) {
    let Situation { start, bad, trail, nesting, .. } = *situation;
    let count = trail.marks.len();
    let first = match situation.is_covered {
        true => count,
        false if planner.budget.0 <= LEAST_STEPS => {
            trail.first_editable().max(count.saturating_sub(1))
        }
        false => trail.first_editable(),
    };
    let mut finder = Finder { planner, trail, first, bad, start, slips: Vec::new() };
    if let Some(open_token) = situation.open_token {
        finder.cut_open_token(open_token);
    } else {
        finder.take_for_foreign();
    }
    finder.cut_overlong_tokens();
    finder.find(nesting);
    let found = finder.slips;

    let (mut slips, mut runners) = (Vec::new(), Vec::new());
    let budget = core::mem::replace(
        &mut planner.budget,
        Budget(STEPS_TO_CATCH_UP * (count - first) + LEAST_STEPS),
    );
    for slip in in_order(found, |slip| slip.cost) {
        let mut runner = slip.configuration.clone();
        if catches_up(planner, &mut runner, bad.before.position) {
            slips.push(slip);
            runners.push(runner);
        }
    }
    planner.budget = budget;
    (slips, race(planner, runners))
}

#[inline(never)]
fn catches_up(planner: &mut Planner<'_>, runner: &mut Configuration<'_>, position: usize) -> bool {
    while runner.checkpoint.position < position {
        let token = planner.read_once(runner);
        if token.terminal == Terminal::END {
            break;
        } else if planner.budget.is_spent() || !planner.shift(runner, token) {
            return false;
        }
    }
    true
}

#[inline(never)]
fn guess(slips: &[Slip<'_>], reaches: &[Reach], winner: usize) -> Guess {
    let Slip { index, ref moves, cost, ends_token, .. } = slips[winner];
    let has_same_shape = |other: &Slip<'_>| {
        (other.index, other.moves.len(), other.inserted().is_some())
            == (index, moves.len(), slips[winner].inserted().is_some())
    };
    let mut rivals = (winner + 1..slips.len())
        .filter(|&it| reaches[it].round >= reaches[winner].round)
        .map(|it| &slips[it]);
    let is_tie = |other: &Slip<'_>| other.cost == cost;
    let rival = if rivals.clone().any(|it| is_tie(it) && !has_same_shape(it)) {
        Rival::Other
    } else {
        let other =
            rivals.find(|it| has_same_shape(it) && it.inserted() != slips[winner].inserted());
        let rival = other
            .and_then(|it| Some(Rival::Inserts { terminal: it.inserted()?, is_tie: is_tie(it) }));
        rival
            .filter(|it| cost > costs::USUAL || matches!(it, Rival::Inserts { is_tie: true, .. }))
            .unwrap_or(Rival::None)
    };
    Guess { edits: Some(Edits { index, moves: moves.clone() }), ends_token, rival }
}

/// If `moves` are two edits, two others that are better: they get clearly further, or else they only
/// insert punctuation where `moves` throw a value away.
#[inline]
fn outdo(
    planner: &mut Planner<'_>,
    start: &Configuration<'_>,
    moves: &[Move],
) -> Option<Vec<Move>> {
    if moves.iter().filter(|step| !step.is_shift()).count() != 2 {
        return None;
    }
    let mut runner = planner.after(start, moves)?;
    let goes_on = planner.shift_on(&mut runner, SOON) == SOON;
    if goes_on && !deletes_value(planner, moves) {
        return None;
    }
    let others = search::cheapest(planner, start)?;
    if goes_on && !(is_evident(planner, &others) && others.iter().all(|it| it.deleted().is_none()))
    {
        return None;
    }
    let mut rival = planner.after(start, &others)?;
    let gets_further = catches_up(planner, &mut rival, runner.checkpoint.position)
        && planner.shift_on(&mut rival, SHIFTS_TO_RECOVER) == SHIFTS_TO_RECOVER;
    gets_further.then_some(others)
}

/// Whether `slip` ends a token that is known to be unclosed. Its inside is no code, whatever follows.
#[inline]
fn is_unclosed_token(
    planner: &mut Planner<'_>,
    situation: &Situation<'_, '_>,
    slip: &Slip<'_>,
) -> bool {
    let Some(open) =
        situation.open_token.filter(|open| slip.ends_token && open.index == slip.index)
    else {
        return false;
    };
    // A run of lone quotes is one error, as a run of any other bad character is.
    slip.configuration.checkpoint.position > open.opener.end
        || planner.read(&slip.configuration).terminal != Terminal::INVALID
}

/// Where the parse fails next. This takes no budget, since no error before that place asks again.
#[inline]
fn next_error(planner: &mut Planner<'_>, mut configuration: Configuration<'_>) -> usize {
    loop {
        let token = planner.read_once(&configuration);
        if !configuration.readings.take(&mut planner.simulator, token.terminal) {
            return token.span.start;
        } else if token.terminal == Terminal::END {
            return usize::MAX;
        }
        configuration.checkpoint = token.after;
    }
}

#[inline]
fn deletes_value(planner: &Planner<'_>, moves: &[Move]) -> bool {
    let is_value = |token: Token| class(planner.vocabulary, token.terminal) == Class::Value;
    matches!(moves[0], Move::Delete(token) if is_value(token))
}

/// Whether `slip` is a usual one that deletes nothing good, and so is better than skipping.
#[inline]
fn keeps_input(planner: &Planner<'_>, slip: &Slip<'_>) -> bool {
    match slip.moves[..] {
        [Move::Insert { terminal, .. }] => class(planner.vocabulary, terminal) == Class::Separator,
        [Move::Delete(first), ..] => {
            first.terminal == Terminal::INVALID && slip.cost <= costs::USUAL
        }
        _ => false,
    }
}

/// Whether `moves` only close, separate and drop bad characters, which leaves little room for doubt.
#[inline]
fn is_evident(planner: &Planner<'_>, moves: &[Move]) -> bool {
    moves.iter().all(|step| match *step {
        Move::Insert { terminal, .. } => {
            matches!(class(planner.vocabulary, terminal), Class::Closer | Class::Separator)
        }
        Move::Delete(token) => {
            matches!(class(planner.vocabulary, token.terminal), Class::Invalid | Class::Closer)
        }
        Move::Shift(_) => true,
    })
}
