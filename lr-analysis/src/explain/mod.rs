//! Why a grammar has conflicts: their causes, an example of each with both readings, and a verdict.
//!
//! ```text
//! conflicts -> clashes -> causes -> a prefix that both actions fit -> one sentence with two trees
//!                                    | none: `Merged`                  | none found: `Undecided`
//! ```
//!
//! These are facts alone. Searches are bounded by steps, so the same grammar gets the same answer.

mod ambiguity;
mod causes;
mod clash;
mod context;
mod corners;
mod derivation;
mod explainer;
mod findings;
mod frontier;
mod paths;
mod prefix;
mod replay;
mod shortest;
mod spine;
mod suffixes;

pub use causes::Cause;
pub use clash::{Clash, clashes};
pub use derivation::{Derivation, Step};
pub use explainer::{Explainer, Explanation, Reading, Verdict};
pub use findings::{Finding, Findings};
pub use shortest::Shortest;
