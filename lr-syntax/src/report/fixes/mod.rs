//! Proposes changes that might remove a conflict, and keeps those after which it is gone.

mod custom;
mod duplicates;
mod fixer;
mod inlining;
mod precedence;
mod trial;

pub(super) use custom::customary_line;
pub(super) use fixer::Fixer;
pub use fixer::{Effort, Fix};
