//! What keeps recovery's time linear in the input. It counts steps, never time, so the same input
//! always gives the same answer. A step is about one token tried on one stack.

/// The parse ends at this error.
pub(super) const MAX_ERRORS: usize = 1_000;

/// The most steps that the search for one repair may take.
const MOST_STEPS: usize = 30_000;
/// The steps that it may always take.
pub(super) const LEAST_STEPS: usize = 1_000;

const FULL_RESERVE: usize = 5 * MOST_STEPS;
const STEPS_EARNED_BY_A_TOKEN: usize = 10;

/// The steps that are left for a task.
#[derive(Clone, Copy)]
pub(super) struct Budget(pub usize);

impl Budget {
    pub fn spend(&mut self, steps: usize) {
        self.0 = self.0.saturating_sub(steps);
    }

    pub fn is_spent(self) -> bool {
        self.0 == 0
    }
}

/// Pays for the searches of one parse. Good input fills it up again, so the hundredth error of a
/// real file is repaired as well as the first, while garbage soon gets only short searches.
pub(super) struct Reserve(Budget);

impl Reserve {
    pub const FULL: Self = Self(Budget(FULL_RESERVE));

    pub fn earn(&mut self) {
        self.0.0 = FULL_RESERVE.min(self.0.0 + STEPS_EARNED_BY_A_TOKEN);
    }

    pub fn budget(&self) -> Budget {
        Budget(self.0.0.clamp(LEAST_STEPS, MOST_STEPS))
    }

    /// Pays for a search that had `left` of [`Self::budget`].
    pub fn pay(&mut self, left: Budget) {
        self.0.spend(self.budget().0 - left.0);
    }
}
