//! lr-grammar with its own scanner.

mod calc;
mod json;
mod lang;

pub use calc::Calc;
pub use json::JsonParser;
pub use lang::Lang;

use workloads::{Parsed, SyntaxError, json::Json, lang::Program};

pub fn json(input: &str) -> Parsed<Json<'_>> {
    JsonParser.value(input).map_err(|_| SyntaxError)
}

pub fn calc(input: &str) -> Parsed<i64> {
    Calc.lines(input).map_err(|_| SyntaxError)
}

pub fn lang(input: &str) -> Parsed<Program<'_>> {
    Lang.program(input).map_err(|_| SyntaxError)
}
