//! All the tests of this crate, in one binary.

mod errors;
mod examples;
mod recovery;
mod scanner;
mod support;
mod ui;
