//! Picks, of repairs that cost the same, the one after which the parse gets furthest.
//!
//! The candidates parse side by side. One that fails drops out, and so does one that has become the
//! same as a better one. Mostly one is left after a few tokens, so the race can afford to be long:
//! a wrong bracket may only show at the end of its function.

use super::budget::LEAST_STEPS;
use super::planner::{Configuration, Planner};
use crate::tables::END;
use alloc::collections::BTreeSet;
use alloc::vec::Vec;

/// The index of the best of `candidates`. Of equals, it is the first.
pub(super) fn furthest(planner: &mut Planner<'_>, candidates: Vec<Configuration<'_>>) -> usize {
    let left_by_search = planner.budget.0;
    planner.budget.0 = left_by_search.max(LEAST_STEPS);
    let best = race(planner, candidates.into_iter().enumerate().collect());
    planner.budget.0 = left_by_search.min(planner.budget.0);
    best
}

fn race(planner: &mut Planner<'_>, mut running: Vec<(usize, Configuration<'_>)>) -> usize {
    loop {
        let leader = running[0].0;
        if running.len() == 1 || planner.budget.is_spent() {
            return leader;
        }
        let hindmost = running.iter().map(|runner| runner.1.cursor.position).min();
        let (mut seen, mut accepted) = (BTreeSet::new(), None);
        running.retain_mut(|(index, configuration)| {
            if Some(configuration.cursor.position) == hindmost {
                let token = planner.read(configuration);
                if !planner.shift(configuration, token) {
                    return false;
                }
                if token.terminal == END {
                    accepted.get_or_insert(*index);
                }
            }
            seen.insert(configuration.fingerprint(0))
        });
        if accepted.is_some() || running.is_empty() {
            return accepted.unwrap_or(leader);
        }
    }
}
