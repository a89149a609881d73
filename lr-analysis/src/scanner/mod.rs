//! From tokens and skips to the automaton that finds them.
//!
//! ```text
//! lexicon -> syntax, patterns -> nfa -> alphabet, subsets -> dfa -> witnesses -> checks
//! ```
//!
//! `build` makes the DFA twice: first without literals, to see which of them can be `keywords`, and
//! then with the others. `interpreter` and `sampler` run the result for tools.
//!
//! Of all matches at one place, an opener (a rule with `#[scan]`) beats any other. Then the longest
//! wins, then a token over a skip, a literal over a regex, and the higher priority.

mod advice;
mod alphabet;
mod build;
mod checks;
mod dfa;
mod folding;
mod interpreter;
mod keywords;
mod lexicon;
pub mod limits;
mod nfa;
mod patterns;
mod sampler;
mod subsets;
mod syntax;
mod witnesses;

pub use alphabet::Alphabet;
pub use build::Scanner;
pub use dfa::Dfa;
pub use interpreter::Match;
pub use keywords::Keywords;
pub use lexicon::{Culprit, Fault, Fragment, Lexicon, ModeChange, Pattern, Rule};
pub use sampler::Sampler;
