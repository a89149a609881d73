//! Plans a recovery by an `error` alternative, as yacc makes it: pop to a state that shifts
//! `error`, shift it, and skip to a token that can follow.
//!
//! If `error` can come next as the stack is, nothing is popped, and the reductions that are pending
//! keep the good phrase before the bad token. Where yacc would give up, because no state shifts
//! `error` or the input ends first, there is no plan, and the input is repaired instead.

use super::input::{Cursor, Token};
use super::planner::Planner;
use crate::stack::Stack;
use crate::tables::{END, ERROR};
use crate::trial::Trial;
use alloc::vec::Vec;

pub(super) struct Plan {
    pub pops: usize,
    pub skipped: Vec<Token>,
}

/// The sets of terminals of which the rest of the input has none. Each is looked for only once.
#[derive(Default)]
pub(super) struct Hopeless(Vec<Vec<usize>>);

#[inline]
pub(super) fn plan(
    planner: &mut Planner<'_>,
    stack: &Stack<'_>,
    mut cursor: Cursor,
    hopeless: &mut Hopeless,
) -> Option<Plan> {
    let (pops, trial) = shift_error(planner, stack)?;
    let followers = planner.taken(&trial);
    if hopeless.0.contains(&followers) {
        return None;
    }
    let mut skipped = Vec::new();
    loop {
        let mut follows = |terminal| followers.binary_search(&terminal).is_ok();
        let token = planner.input.read(cursor, &mut follows);
        if follows(token.terminal) {
            return Some(Plan { pops, skipped });
        }
        if token.terminal == END {
            hopeless.0.push(followers);
            return None;
        }
        // The text is not edited, so a skipped token changes the mode as any other does.
        cursor = token.after;
        skipped.push(token);
    }
}

/// How many symbols must go before `error` is shifted, and the stack after that.
#[inline]
fn shift_error<'stack>(
    planner: &Planner<'_>,
    stack: &'stack Stack<'_>,
) -> Option<(usize, Trial<'stack>)> {
    let tables = planner.tables;
    let mut trial = stack.trial();
    if trial.take(tables, ERROR) {
        return Some((0, trial));
    }
    (1..=stack.top.depth).find_map(|pops| {
        let mut trial = stack.trial().without(pops);
        let shifts = tables.action(trial.state, ERROR) < tables.first_reduce();
        (shifts && trial.take(tables, ERROR)).then_some((pops, trial))
    })
}
