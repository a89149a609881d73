//! The examples, run as programs.

mod calc;
mod json;
