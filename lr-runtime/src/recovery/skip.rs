//! The fall-back when the search for a repair runs out of steps: skips to a token that fits.
//!
//! A token may fit as the stack is, or once some of what is open has been closed, as in Röhrich's
//! method. The end of the input fits once all of it is closed. So this fails only if it takes a
//! token that cannot be inserted. Nothing is popped, so the result is a repair like any other.

use super::budget::{Budget, LEAST_STEPS};
use super::complete::complete;
use super::input::{Cursor, Token};
use super::planner::{Configuration, Move, Planner, SHIFTS_TO_RECOVER};
use crate::tables::END;
use crate::trial::Trial;
use alloc::vec::Vec;

/// The most tokens that are inserted before the input has ended.
const MAX_INSERTS: usize = 16;
/// The steps for closing everything at the end of the input: some, and more for each open symbol.
const CLOSING_STEPS: usize = 100_000;
const CLOSING_STEPS_FOR_A_SYMBOL: usize = 500;
/// No more symbols count than this, which is the default `max_depth`.
const MOST_SYMBOLS_TO_CLOSE: usize = 10_000;
/// A skipped token pays for this many steps of looking for a place to go on.
const STEPS_FOR_A_SKIP: usize = 16;

/// A stack from which the parse may go on.
struct Landing<'stack> {
    trial: Trial<'stack>,
    /// How many tokens of the completion lead to it.
    inserts: usize,
    taken: Vec<usize>,
}

/// `is_adrift` tells whether the scanner's modes may no longer go with what the parser has open.
#[inline]
pub(super) fn skip(
    planner: &mut Planner<'_>,
    start: &Configuration<'_>,
    is_adrift: bool,
) -> Option<Vec<Move>> {
    planner.budget = Budget(LEAST_STEPS);
    let mut inserts = complete(planner, start).inserts;
    // The skipped text is scanned in one mode, so that mode must hold for what follows too.
    let keeps_mode =
        |it: &&Move| matches!(it, Move::Insert { after, .. } if *after == start.cursor);
    inserts.truncate(inserts.iter().take_while(keeps_mode).count().min(MAX_INSERTS));
    let landings = landings(planner, &start.trial, &inserts);

    planner.budget = Budget(LEAST_STEPS);
    let (mut cursor, mut deletes) = (start.cursor, Vec::new());
    loop {
        let token =
            planner.input.read(cursor, &mut |soft| landings.iter().any(|it| it.takes(soft)));
        if token.terminal == END {
            return close(
                planner,
                &start.trial,
                token,
                deletes,
                is_adrift || token.before != cursor,
            );
        }
        let mut possible = landings.iter().filter(|landing| landing.takes(token.terminal));
        if let Some(landing) = possible.find(|landing| goes_on(planner, &landing.trial, cursor)) {
            inserts.truncate(landing.inserts);
            inserts.append(&mut deletes);
            return Some(inserts);
        }
        deletes.push(Move::Delete(token));
        cursor = token.after_deleting();
        planner.forget_before(cursor);
        planner.budget.0 += STEPS_FOR_A_SKIP;
    }
}

impl Landing<'_> {
    #[inline]
    fn takes(&self, terminal: usize) -> bool {
        self.taken.binary_search(&terminal).is_ok()
    }
}

#[inline]
fn landings<'stack>(
    planner: &mut Planner<'_>,
    start: &Trial<'stack>,
    inserts: &[Move],
) -> Vec<Landing<'stack>> {
    let mut trial = start.clone();
    let mut landings = Vec::new();
    for count in 0..=inserts.len() {
        landings.push(Landing {
            trial: trial.clone(),
            inserts: count,
            taken: planner.taken(&trial),
        });
        if let Some(&Move::Insert { terminal, .. }) = inserts.get(count) {
            planner.take(&mut trial, terminal);
        }
    }
    landings
}

/// Whether the parser takes three tokens from `cursor` on. One is enough when no steps are left.
#[inline]
fn goes_on(planner: &mut Planner<'_>, trial: &Trial<'_>, cursor: Cursor) -> bool {
    let mut configuration = Configuration { trial: trial.clone(), cursor };
    for shifted in 0..SHIFTS_TO_RECOVER {
        let token = planner.read(&configuration);
        if !planner.shift(&mut configuration, token) {
            return shifted > 0 && planner.budget.is_spent();
        }
        if token.terminal == END || planner.budget.is_spent() {
            break;
        }
    }
    true
}

/// Adds to `deletes`, which reach the `end` of the input, the inserts after which it is accepted.
#[inline]
fn close(
    planner: &mut Planner<'_>,
    trial: &Trial<'_>,
    end: Token,
    mut deletes: Vec<Move>,
    is_adrift: bool,
) -> Option<Vec<Move>> {
    let symbols = trial.floor().min(MOST_SYMBOLS_TO_CLOSE);
    planner.budget = Budget(CLOSING_STEPS + CLOSING_STEPS_FOR_A_SYMBOL * symbols);
    // Nothing is left to scan, so modes that are adrift need not hold a phrase open.
    planner.is_lenient = is_adrift;
    let cursor = end.before;
    let completion = complete(planner, &Configuration { trial: trial.clone(), cursor });
    deletes.extend(completion.inserts);
    completion.is_whole.then_some(deletes)
}
