//! Tells a mistake that is made again and again, such as a list without commas, and mends it each time.

use super::choose::Situation;
use super::costs::{self, Class, class};
use super::planner::{Configuration, Move, Planner};
use super::slips::Slip;
use crate::tables::Terminal;
use alloc::vec::Vec;

/// After so many tokens, the next error has nothing to do with this one.
const CONVINCING_SHIFTS: usize = 20;
/// So many repeats of a mistake are part of its error.
const FEW_REPEATS: usize = 2;

/// Whether the parse fails again soon after `slip` only for a mistake of its own: a bad character, or
/// the same slip once more. To beat a rival that gets the parse in step, it must do so too.
#[inline]
pub(super) fn is_one_of_many(planner: &mut Planner<'_>, slip: &Slip<'_>, has_rival: bool) -> bool {
    let is_sign = |terminal| class(planner.vocabulary, terminal) == Class::Sign;
    let inserts_sign =
        matches!(slip.moves[..], [Move::Insert { terminal, .. }] if is_sign(terminal));
    let may_repeat = slip.cost <= costs::USUAL || inserts_sign;
    let mut configuration = slip.configuration.clone();
    if !may_repeat {
        // A missing value is seldom repeated, but is better than deleting up to the next bad character.
        return !has_rival
            && matches!(slip.moves[..], [Move::Insert { terminal, .. }]
                if class(planner.vocabulary, terminal) == Class::Value)
            && is_bad_character_next(planner, configuration);
    } else if repeat(planner, slip, &mut configuration, &mut Vec::new()) {
        return !has_rival
            || planner.shift_on(&mut configuration, CONVINCING_SHIFTS) == CONVINCING_SHIFTS;
    }
    planner.read(&configuration).terminal == Terminal::INVALID
}

/// Whether the parse gets to a bad character within two tokens.
#[inline]
fn is_bad_character_next(planner: &mut Planner<'_>, mut configuration: Configuration<'_>) -> bool {
    for _ in 0..=2 {
        let token = planner.read(&configuration);
        if token.terminal == Terminal::END || !planner.shift(&mut configuration, token) {
            return token.terminal == Terminal::INVALID;
        }
    }
    false
}

/// Parses on to an error within two tokens, and undoes `slip` there too. Tells whether a token follows.
#[inline(never)]
fn repeat(
    planner: &mut Planner<'_>,
    slip: &Slip<'_>,
    configuration: &mut Configuration<'_>,
    moves: &mut Vec<Move>,
) -> bool {
    let mut token = planner.read_once(configuration);
    for shifts in 0.. {
        let mut next = configuration.clone();
        if !planner.shift(&mut next, token) {
            break;
        } else if shifts == 2 || token.terminal == Terminal::END {
            return false;
        }
        moves.push(Move::Shift(token));
        *configuration = next;
        token = planner.read_once(configuration);
    }
    let mut edited = configuration.clone();
    edited.checkpoint = token.before;
    for step in &slip.moves {
        match *step {
            Move::Delete(like)
                if like.terminal == token.terminal
                    && like.terminal != Terminal::INVALID
                    && slip.moves.len() <= 2 =>
            {
                edited.checkpoint = token.after_deleting();
                moves.push(Move::Delete(token));
            }
            Move::Insert { terminal, .. } if planner.insert(&mut edited, terminal) => {
                moves.push(Move::Insert { terminal, after: edited.checkpoint });
            }
            _ => return false,
        }
    }
    let goes_on = planner.shift_on(&mut edited.clone(), 1) == 1;
    *configuration = edited;
    goes_on
}

/// The moves of `slip`, with those of its repeats if they count as one error. A few do, and so do any
/// number of a usual mistake once errors abound.
#[inline]
pub(super) fn repeated(
    planner: &mut Planner<'_>,
    slip: &Slip<'_>,
    situation: &Situation<'_, '_>,
) -> Vec<Move> {
    let most = match situation {
        Situation { is_crowded: true, .. } if slip.cost <= costs::USUAL => usize::MAX,
        Situation { follows_closely: true, .. } => 0,
        _ => FEW_REPEATS,
    };
    let (mut moves, mut configuration) = (slip.moves.clone(), slip.configuration.clone());
    let (mut repeats, mut kept, budget) = (0, moves.len(), planner.budget);
    while repeats <= most && repeat(planner, slip, &mut configuration, &mut moves) {
        (repeats, kept) = (repeats + 1, moves.len());
    }
    planner.budget = budget;
    moves.truncate(if repeats <= most { kept } else { slip.moves.len() });
    moves
}
