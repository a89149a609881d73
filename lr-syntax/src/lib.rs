//! Internal to `lr-grammar`: the notation. No stability is promised.
//!
//! ```text
//! tokens --read--> tree --check--> scope --lower--> plain grammar --build--> resolved automaton
//!                                    \--lexicon--> scanner
//! ```
//!
//! [`analyse`] runs the stages after `read`, and `report` puts what they found into words.

pub mod analysis;
pub mod build;
pub mod check;
pub mod diagnostic;
pub mod lexicon;
pub mod limits;
pub mod lower;
mod modes;
pub mod read;
pub mod report;
pub mod tree;
mod unused;

pub use analysis::{Analysis, analyse};
pub use read::{Reading, read};
