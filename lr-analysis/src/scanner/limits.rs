//! How large a scanner may be. Each limit is far above what real languages need.

/// Bytes in one regex, with its fragments written out.
pub const REGEX_BYTES: usize = 100_000;

/// Levels of groups, choices and repetitions in one regex, with its fragments written out.
pub const REGEX_DEPTH: usize = 200;

/// Characters in the classes under `(?i)`, in all regexes together: all of Unicode 45 times.
pub const FOLDED_CHARACTERS: usize = 50_000_000;

/// Nodes of the NFA: about one for each character of each pattern, with `{n}` written out.
pub const NFA_NODES: usize = 200_000;

/// States of the DFA, in all modes together.
pub const DFA_STATES: usize = 20_000;

/// States of the DFA times classes of characters.
pub const DFA_CELLS: usize = 2_000_000;

/// Steps of the inner loops that find the classes of characters, and again that build the DFA.
pub const STEPS: usize = 20_000_000;

/// The rule that is most to blame for a limit being passed.
pub(super) struct TooLarge {
    pub rule: usize,
    /// Completes "it needs ...".
    pub need: String,
}
