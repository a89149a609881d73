//! Plans a recovery by an `error` alternative, as yacc makes it: pop to a state that shifts
//! `error`, shift it, and skip to a token that can follow.
//!
//! If `error` can come next as the stack is, nothing is popped, and the reductions that are pending
//! keep the good phrase before the bad token. Where yacc would give up, because no state shifts
//! `error` or the input ends first, there is no plan, and the input is repaired instead.
//!
//! LALRPOP differs in one thing: before it skips a token, it tries the outer `error`s too.

use super::planner::Planner;
use crate::machine::Readings;
use crate::machine::{Slot, Trial};
use crate::source::{Checkpoint, Token};
use crate::tables::{Action, State, Tables, Terminal};
use alloc::vec::Vec;

/// How many open `error` alternatives a plan like LALRPOP's tries, from the innermost.
const MAX_OPEN_ERRORS: usize = 100;

pub(super) struct Plan {
    /// The index of the reading that goes on.
    pub reading: usize,
    pub pops: usize,
    pub skipped: Vec<Token>,
    /// Where the next token starts, if an `error` without tokens is to reach up to there.
    pub gap_end: Option<usize>,
}

/// What earlier errors have found out, so that no later one searches the same stack or input again.
#[derive(Default)]
pub(super) struct Findings {
    /// The depths of the real stack at which the state shifts `error`, in ascending order.
    error_depths: Vec<usize>,
    /// How many slots were searched for those.
    depth: usize,
    /// Sets of terminals of which the rest of the input has none.
    absent: Vec<Vec<Terminal>>,
}

impl Findings {
    /// Catches up with `slots`, of which the lowest `unchanged` are as they were last time.
    #[inline]
    pub fn update(&mut self, tables: &Tables<'_>, slots: &[Slot], unchanged: usize) {
        let unchanged = unchanged.min(core::mem::replace(&mut self.depth, slots.len()));
        self.error_depths.truncate(self.error_depths.partition_point(|&depth| depth < unchanged));
        let depths = unchanged..slots.len();
        self.error_depths
            .extend(depths.filter(|&depth| shifts_error(tables, slots[depth].below())));
    }

    /// The next stack is another machine's.
    #[inline]
    pub fn forget_stack(&mut self) {
        self.depth = 0;
    }
}

/// Of several readings, the one that pops least goes on.
#[inline]
pub(super) fn plan(
    planner: &mut Planner<'_>,
    start: &[Trial<'_>],
    mut checkpoint: Checkpoint,
    findings: &mut Findings,
) -> Option<Plan> {
    let shifts = start.iter().enumerate().filter_map(|(reading, trial)| {
        let mut depths = error_depths(planner.simulator.tables, trial, findings);
        let (pops, after) = depths.find_map(|depth| shift_error(planner, trial, depth))?;
        Some((reading, pops, after))
    });
    let (reading, pops, after) = shifts.min_by_key(|shift| shift.1)?;
    let followers = planner.taken(&after);
    if findings.absent.contains(&followers) {
        return None;
    }
    let mut skipped = Vec::new();
    loop {
        let mut follows = |terminal| followers.binary_search(&terminal).is_ok();
        let token = planner.input.read(checkpoint, &mut follows);
        if follows(token.terminal) {
            return Some(Plan { reading, pops, skipped, gap_end: None });
        }
        if token.terminal == Terminal::END {
            findings.absent.push(followers);
            return None;
        }
        // The text is not edited, so a skipped token changes the mode as any other does.
        checkpoint = token.after;
        skipped.push(token);
    }
}

/// A plan as LALRPOP makes it. The error has the tokens before an invalid one, if that is what
/// stopped the search.
#[inline]
pub(super) fn plan_like_lalrpop(
    planner: &mut Planner<'_>,
    trial: &Trial<'_>,
    mut checkpoint: Checkpoint,
    findings: &Findings,
) -> Result<Plan, Vec<Token>> {
    // LALRPOP has made the reductions that its tables allow on the bad token, and then those on
    // `error`. What they hold is closed.
    let (bad, mut reduced) = (planner.input.read(checkpoint, &mut |_| false), trial.clone());
    for terminal in [bad.terminal, Terminal::ERROR] {
        reduced.reduce_for(&mut planner.simulator, terminal);
    }
    let is_open = |&depth: &usize| depth == trial.depth() || depth < reduced.real().len();
    let mut open = Vec::new();
    for depth in error_depths(planner.simulator.tables, trial, findings)
        .filter(is_open)
        .take(MAX_OPEN_ERRORS)
    {
        open.extend(
            shift_error(planner, trial, depth).map(|(pops, after)| (pops, planner.taken(&after))),
        );
    }
    let pops_for =
        |terminal| open.iter().find(|it| it.1.binary_search(&terminal).is_ok()).map(|it| it.0);
    let mut skipped = Vec::new();
    while !open.is_empty() {
        let token = planner.input.read(checkpoint, &mut |terminal| pops_for(terminal).is_some());
        match (pops_for(token.terminal), token.terminal) {
            (Some(pops), terminal) => {
                let gap_end =
                    (terminal != Terminal::END && skipped.is_empty()).then_some(token.span.start);
                return Ok(Plan { reading: 0, pops, skipped, gap_end });
            }
            (None, Terminal::INVALID) => return Err(skipped),
            (None, Terminal::END) => break,
            (None, _) => skipped.push(token),
        }
        checkpoint = token.after;
    }
    Err(Vec::new())
}

/// The depths at which `error` may come: that of the whole stack, and then from the top down.
#[inline]
fn error_depths(
    tables: &Tables<'_>,
    trial: &Trial<'_>,
    findings: &Findings,
) -> impl Iterator<Item = usize> {
    let real = trial.real().len();
    let pushed = trial.pushed().iter().enumerate().rev();
    let pushed =
        pushed.filter(|(_, state)| shifts_error(tables, **state)).map(move |it| real + it.0);
    let lower = findings.error_depths.iter().rev().copied().skip_while(move |&depth| depth >= real);
    [trial.depth()].into_iter().chain(pushed).chain(lower)
}

/// How many symbols must go to shift `error` at `depth`, and the stack after that.
#[inline]
fn shift_error<'stack>(
    planner: &mut Planner<'_>,
    trial: &Trial<'stack>,
    depth: usize,
) -> Option<(usize, Readings<'stack>)> {
    let mut popped = Readings::one(trial.clone());
    popped.first.truncate(depth);
    let is_taken = popped.take(&mut planner.simulator, Terminal::ERROR);
    is_taken.then_some((trial.depth() - depth, popped))
}

#[inline]
fn shifts_error(tables: &Tables<'_>, state: State) -> bool {
    match tables.action(state, Terminal::ERROR) {
        Action::Fork(fork) => matches!(tables.branch(fork, 0), Action::Shift(_)),
        action => matches!(action, Action::Shift(_)),
    }
}
