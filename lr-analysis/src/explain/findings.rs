//! Explains the causes of a grammar's conflicts one by one, since few of them are ever shown.

use super::causes::{self, Cause};
use super::clash::{Clash, clashes};
use super::context::{Context, Fuel};
use super::explainer::{Explainer, Explanation, Verdict};
use std::collections::{BTreeMap, VecDeque};

/// What explaining a clash costs besides the search.
const PROBE_STEPS: usize = 300;

#[derive(Clone, Debug)]
pub struct Finding {
    pub cause: Cause,
    /// Of the first clash.
    pub explanation: Explanation,
}

pub struct Findings<'a> {
    explainer: &'a Explainer<'a>,
    steps: usize,
    causes: VecDeque<Cause>,
}

impl<'a> Findings<'a> {
    /// Each cause gets a few times `steps` steps of search. Productions with the same number in
    /// `origins` count as one alternative, and causes come in the order of those numbers.
    pub fn new(explainer: &'a Explainer<'a>, origins: &[usize], steps: usize) -> Self {
        let context @ Context { grammar, automaton, resolution, .. } = &explainer.context;
        let causes = causes::group(context, &clashes(grammar, automaton, resolution), origins);
        Self { explainer, steps, causes: causes.into() }
    }

    /// The causes that have not been explained.
    pub fn remaining(&self) -> &VecDeque<Cause> {
        &self.causes
    }

    /// Takes out the causes that need no explanation of their own, and returns their clashes.
    pub fn withdraw(&mut self, mut is_covered: impl FnMut(&Cause) -> bool) -> Vec<Clash> {
        let (covered, rest): (VecDeque<_>, _) =
            self.causes.drain(..).partition(|it| is_covered(it));
        self.causes = rest;
        covered.into_iter().flat_map(|cause| cause.clashes).collect()
    }

    /// Removes the clashes that get another verdict, as far as the steps can tell, and so need
    /// another fix. What settles an ambiguity would break a grammar that only needs more lookahead.
    fn split_off_unlike(&self, cause: &mut Cause, verdict: Verdict) -> Vec<Clash> {
        let Self { explainer, steps, .. } = *self;
        if cause.among_operators && verdict == Verdict::Ambiguous {
            return Vec::new();
        }
        let first = cause.clashes[0];
        // Nothing settles reduce/reduce, so there it only matters whether the algorithm is at fault.
        let can_settle = first.is_shift_reduce(explainer.context.grammar);
        let given = match verdict {
            _ if !can_settle => 0,
            Verdict::Ambiguous => steps,
            _ => steps / 16,
        };
        let (mut left, mut all_alike) = (steps, true);
        let mut probe = |clash| {
            if left == 0 {
                return all_alike;
            }
            let mut fuel = Fuel(given);
            let found = explainer.explain_with(clash, &mut fuel).verdict;
            left = left.saturating_sub(given - fuel.0 + PROBE_STEPS);
            let is_merged = [found, verdict].contains(&Verdict::Merged);
            let is_alike = found == verdict || !can_settle && !is_merged;
            all_alike &= is_alike;
            is_alike
        };
        let mut alike = BTreeMap::from([((first.reduce, first.terminal), true)]);
        let unlike = cause.clashes.extract_if(.., |clash| {
            !*alike.entry((clash.reduce, clash.terminal)).or_insert_with(|| probe(*clash))
        });
        unlike.collect()
    }
}

impl Iterator for Findings<'_> {
    type Item = Finding;

    fn next(&mut self) -> Option<Finding> {
        let mut cause = self.causes.pop_front()?;
        let explanation = self.explainer.explain(cause.clashes[0], self.steps);
        let unlike = self.split_off_unlike(&mut cause, explanation.verdict);
        if !unlike.is_empty() {
            self.causes.push_front(Cause { clashes: unlike, ..cause });
        }
        Some(Finding { cause, explanation })
    }
}
