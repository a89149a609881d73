//! All the tests of this crate, in one binary.

mod examples;
mod scanner;
mod support;
mod ui;
