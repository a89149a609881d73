//! Transformations that keep a grammar's language and suit it to top-down parsing.

mod left_factor;
mod left_recursion;
mod proper;
mod rules;

pub use left_factor::left_factor;
pub use left_recursion::remove_left_recursion;
pub use rules::{Refusal, Rules};
