//! lr-grammar fed by logos.

mod calc;
mod json;
mod lang;

pub use lang::Lang;

use tokens::Logos;
use workloads::{Parsed, SyntaxError, json::Json, lang::Program};

pub fn json(input: &str) -> Parsed<Json<'_>> {
    json::JsonParser.value(tokens::json::Token::lexer(input).spanned()).map_err(|_| SyntaxError)
}

pub fn calc(input: &str) -> Parsed<i64> {
    calc::Calc.lines(tokens::calc::Token::lexer(input).spanned()).map_err(|_| SyntaxError)
}

pub fn lang(input: &str) -> Parsed<Program<'_>> {
    lang::Lang.program(tokens::lang::Token::lexer(input).spanned()).map_err(|_| SyntaxError)
}
