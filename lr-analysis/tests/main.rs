//! All the tests of this crate, in one binary.

mod lr;
mod ordered;
mod scanner;
