//! Reports every error in a list through `miette`.
//!
//! `cargo run --example miette --features miette-7 -- '[1, 2 3, [4, ?5]'`

use lr_grammar::grammar;
use miette::{NamedSource, Report};

grammar! {
    /// Adds up the numbers in nested lists.
    struct Total;

    skip r"\s+";
    token Num = "[0-9]+";

    #[name("a number or a list")]
    pub rule value -> f64 {
        number:Num => number.parse()?,
        "[" values:separated<value, ","> "]" => values.iter().sum(),
    }
}

fn main() {
    let text = std::env::args().nth(1).unwrap_or_else(|| "[1, 2 3, [4, ?5]".to_owned());
    let recovered = Total.value_recovering(&text);
    for error in recovered.errors {
        let report = Report::new(error).with_source_code(NamedSource::new("input", text.clone()));
        eprintln!("{report:?}");
    }
    if let Some(total) = recovered.value {
        println!("total: {total}");
    }
}
