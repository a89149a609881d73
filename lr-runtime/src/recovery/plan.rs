//! Decides how to go on after an error, and completes its description. None of this is generic.

use super::budget::Reserve;
use super::choose::{Choice, Situation, choose};
use super::explain;
use super::planner::{Configuration, Planner, SHIFTS_TO_RECOVER};
use super::take_back::Parsed;
use super::yacc;
use crate::diagnosis::{Nesting, Scene, Trail};
use crate::error::{Description, MAX_ERRORS};
use crate::machine::{Expected, Readings, Simulator, Trial};
use crate::source::{Input, Token};
use crate::tables::Terminal;
use alloc::vec::Vec;

/// How many symbols of the stack, and how many tokens ahead, are looked at to name an opener.
const REACH: usize = 1_000;

/// What is kept from one error to the next.
pub(super) struct Record {
    pub trail: Trail,
    pub findings: yacc::Findings,
    reserve: Reserve,
    /// Whether a mode may have changed without the parser's knowing: by a token that an `error`
    /// alternative skipped, or by skipped text, such as a comment that the input ends in.
    pub has_stray_modes: bool,
    /// An error before this offset is only a consequence of the last one that was reported.
    covered_to: usize,
    /// How many errors were met, reported or not.
    errors: usize,
    /// How many tokens had been taken at the last of them.
    tokens: usize,
}

/// The machine at a token that it cannot take.
pub(super) struct Failure<'a, 'stack> {
    pub bad: Token,
    pub last_end: usize,
    /// The end of the last token that an earlier error has dropped.
    pub dropped_end: usize,
    /// How many tokens were taken.
    pub tokens: usize,
    pub expected: &'a Expected,
    /// One for each reading.
    pub trials: &'a [Trial<'stack>],
    pub parsed: Parsed<'stack>,
    pub repairs: bool,
    pub is_like_lalrpop: bool,
}

pub(super) enum Plan {
    ErrorAlternative(yacc::Plan),
    Repair(Choice),
    /// Drop these tokens, and fail at the next.
    Skip(Vec<Token>),
    GiveUp,
}

impl Plan {
    /// The index of the mark at which the edits start, if that is before the bad token.
    #[inline]
    pub fn earlier_mark(&self, trail: &Trail) -> Option<usize> {
        let Self::Repair(choice) = self else { return None };
        Some(choice.repair.index).filter(|&index| index < trail.marks.len())
    }
}

impl Record {
    #[inline]
    pub fn new() -> Self {
        let (trail, findings) = Default::default();
        Self {
            trail,
            findings,
            reserve: Reserve::FULL,
            has_stray_modes: false,
            covered_to: 0,
            errors: 0,
            tokens: 0,
        }
    }

    /// Whether an error at `bad` is only a consequence of the last one that was reported.
    #[inline]
    pub fn covers(&self, bad: Token) -> bool {
        bad.span.start < self.covered_to
    }

    /// Drops all that was learnt from the errors so far, since the last of them turned out to be none.
    #[inline]
    pub fn forget_errors(&mut self) {
        *self = Self { has_stray_modes: self.has_stray_modes, ..Self::new() };
    }

    /// `description` is that of this error, or of the one that covers it.
    #[inline]
    pub fn plan<'stack>(
        &mut self,
        failure: Failure<'_, 'stack>,
        simulator: Simulator<'stack>,
        input: &'stack mut dyn Input,
        description: &mut Description,
    ) -> Plan {
        let Failure { bad, last_end, expected, trials, .. } = failure;
        let Some(readings) = Readings::of(trials.iter().cloned()) else { return Plan::GiveUp };
        let (vocabulary, budget) = (expected.vocabulary, self.reserve.budget(failure.tokens));
        let mut planner = Planner::new(simulator, vocabulary, input, budget);
        if self.errors == 0 {
            self.trail.begin(&readings, planner.input);
        }
        let follows_closely = self.errors > 0 && failure.tokens - self.tokens <= SHIFTS_TO_RECOVER;
        (self.errors, self.tokens) = (self.errors + 1, failure.tokens);
        self.trail.follow(&mut planner.simulator, &vocabulary.brackets, planner.input, bad);

        let start = Configuration { readings, checkpoint: bad.before };
        let is_covered = self.covers(bad);
        let Self { trail, findings, .. } = self;
        let (readings, trail) = (&start.readings, &*trail);
        macro_rules! scene {
            () => {{
                let (simulator, input) = (&mut planner.simulator, &mut *planner.input);
                Scene { vocabulary, simulator, readings, input, trail, bad, last_end, reach: REACH }
            }};
        }
        let mut spare = Description::default();
        let open_token =
            scene!().find_unfinished(if is_covered { &mut spare } else { description });

        let plan = match trials {
            _ if failure.is_like_lalrpop && bad.terminal == Terminal::INVALID => Some(Plan::GiveUp),
            [trial] if failure.is_like_lalrpop && failure.parsed.fork.is_none() => {
                Some(match yacc::plan_like_lalrpop(&mut planner, trial, bad.before, findings) {
                    Ok(plan) => Plan::ErrorAlternative(plan),
                    Err(skipped) if skipped.is_empty() => Plan::GiveUp,
                    Err(skipped) => Plan::Skip(skipped),
                })
            }
            _ => yacc::plan(&mut planner, trials, bad.before, findings).map(Plan::ErrorAlternative),
        };
        if plan.is_none() && failure.repairs {
            let nesting = &Nesting::new(&trail.marks);
            let situation = Situation {
                start: &start,
                bad,
                trail,
                nesting,
                open_token: open_token.as_ref(),
                parsed: failure.parsed,
                is_covered,
                is_crowded: self.errors > MAX_ERRORS / 10,
                follows_closely,
                has_stray_modes: self.has_stray_modes,
            };
            let (choice, left) = choose(&mut planner, &situation);
            self.reserve.pay(budget, left);
            if let Some(choice) = choice {
                let (edits, repair) = (&mut description.repair, &choice.repair);
                explain::add_edits(edits, &scene!(), repair, failure.dropped_end);
                if !is_covered {
                    explain::advise(description, &scene!(), nesting, expected, &choice);
                }
                self.covered_to = self.covered_to.max(choice.covers);
                return Plan::Repair(choice);
            }
        }
        if open_token.is_none() && !is_covered {
            scene!().blame_opener(description);
        }
        plan.unwrap_or(Plan::GiveUp)
    }
}
