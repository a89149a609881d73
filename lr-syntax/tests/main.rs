//! All the tests of this crate, in one binary.

mod report;
