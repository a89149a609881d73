//! Evaluates the arithmetic in its arguments.
//!
//! ```text
//! cargo run --example calc -- '1 + 2 * 3'
//! ```

use lr_grammar::grammar;
use std::process::ExitCode;

grammar! {
    /// Evaluates arithmetic.
    pub struct Calc;

    skip r"\s+";
    #[name("a number")]
    token Num = r"[0-9]+(\.[0-9]+)?";

    left "+" "-";
    left "*" "/";
    right NEG;

    pub rule expr -> f64 {
        l:expr "+" r:expr => l + r,
        l:expr "-" r:expr => l - r,
        l:expr "*" r:expr => l * r,
        l:expr "/" r:expr => l / r,
        #[prec(NEG)] "-" e:expr => -e,
        "(" expr ")",
        n:Num => n.parse()?,
    }
}

fn main() -> ExitCode {
    let arguments = std::env::args_os().skip(1).map(|it| it.to_string_lossy().into_owned());
    let text = arguments.collect::<Vec<_>>().join(" ");
    if text.is_empty() {
        eprintln!("usage: calc '1 + 2 * 3'");
        return ExitCode::from(2);
    }
    match Calc.expr(&text) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render(&text));
            ExitCode::FAILURE
        }
    }
}
