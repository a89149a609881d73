//! Keeps scanning linear when the automaton reads far beyond the token that wins (after Reps,
//! "Maximal-munch tokenization in linear time", 1998).
//!
//! Two walks that are in one state at one position have the same future. So a long fruitless walk
//! leaves checkpoints, and a later walk that meets one takes over what the first went on to find.
//! Reps records every position, and only failure. Here one position in [`STRIDE`] is enough, and
//! what was found is kept too, because a soft token that is refused now may be wanted later.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

/// The distance between checkpoints, in bytes.
pub(super) const STRIDE: usize = 8;

/// A walk that wastes fewer bytes than this is cheaper to repeat than to record.
pub(super) const TOLERATED: usize = 32;

/// How many `#[scan]` functions may fail before later ones are shown only a part of the rest.
const FULL_SCANS: usize = 8;

/// The fewest bytes that a `#[scan]` function is shown.
const LEAST_WINDOW: usize = 1024;

/// The last position at which a walk had some outcome.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reach {
    pub outcome: usize,
    pub end: usize,
}

/// A position, and the state there.
pub(super) type Checkpoint = (usize, usize);

/// What failed scans have learnt about one text. It keeps scanning linear.
#[derive(Debug, Default)]
pub struct Memo {
    /// No checkpoint lies beyond this.
    horizon: usize,
    /// Most parses have none, and so only a pointer to set up and to drop.
    records: Option<Box<Records>>,
}

#[derive(Debug, Default)]
struct Records {
    /// The walk that passed each checkpoint.
    checkpoints: BTreeMap<Checkpoint, usize>,
    walks: Vec<Vec<Reach>>,
    /// The start and the rule of each opener whose `#[scan]` function failed, in ascending order.
    failed_openers: Vec<(usize, u32)>,
}

impl Memo {
    /// Whether a walk from `position` may meet a checkpoint, and so must look out for them.
    #[inline(always)]
    #[must_use]
    pub fn covers(&self, position: usize) -> bool {
        position < self.horizon
    }

    /// Whether the `#[scan]` function of an opener at `start` has failed.
    #[inline]
    pub(crate) fn has_failed_opener(&self, start: usize) -> bool {
        let index = self.failures().partition_point(|failed| failed.0 < start);
        self.failures().get(index).is_some_and(|failed| failed.0 == start)
    }

    #[inline]
    pub(super) fn has_failed(&self, start: usize, rule: u32) -> bool {
        self.failures().binary_search(&(start, rule)).is_ok()
    }

    #[inline]
    pub(super) fn record_failure(&mut self, start: usize, rule: u32) {
        let failed = &mut self.records.get_or_insert_default().failed_openers;
        if let Err(index) = failed.binary_search(&(start, rule)) {
            failed.insert(index, (start, rule));
        }
    }

    #[inline]
    pub(crate) fn forget_failures(&mut self, starts: RangeInclusive<usize>) {
        if let Some(records) = &mut self.records {
            records.failed_openers.retain(|failed| !starts.contains(&failed.0));
        }
    }

    #[inline]
    fn failures(&self) -> &[(usize, u32)] {
        self.records.as_ref().map_or(&[], |records| &records.failed_openers)
    }

    /// How many bytes a `#[scan]` function at `start` is shown of an input of this `length`.
    ///
    /// One that fails may have read all that it was shown. The first few get all of it, and then the
    /// share falls with the square of the failures, so that the sum stays linear. Only earlier failures
    /// count, so that reading ahead does not change the answer.
    #[inline]
    pub(super) fn scan_window(&self, start: usize, length: usize) -> usize {
        let failures = self.failures().partition_point(|failed| failed.0 < start);
        (length.saturating_mul(FULL_SCANS.pow(2)) / failures.saturating_pow(2).max(1))
            .max(LEAST_WINDOW)
    }

    /// What was found by the walk that passed `checkpoint`, before and after it.
    pub(super) fn recall(&self, checkpoint: Checkpoint) -> Option<&[Reach]> {
        let records = self.records.as_ref()?;
        Some(&records.walks[*records.checkpoints.get(&checkpoint)?])
    }

    pub(super) fn record(&mut self, checkpoints: &[Checkpoint], found: &[Reach]) {
        let Some(&(last, _)) = checkpoints.get(TOLERATED / STRIDE..).and_then(<[_]>::last) else {
            return;
        };
        self.horizon = self.horizon.max(last);
        let records = self.records.get_or_insert_default();
        let walk = records.walks.len();
        records.walks.push(found.to_vec());
        records.checkpoints.extend(checkpoints.iter().map(|&checkpoint| (checkpoint, walk)));
    }
}
