//! How well and how quickly recovery repairs the `lang` workload, and what it adds to a program.

mod edits;
mod garbage;
mod size;
mod vocabulary;

use measure::{Options, Result, Targets};
use std::process::ExitCode;

fn main() -> ExitCode {
    measure::main(benchmark)
}

fn benchmark(options: &Options) -> Result<()> {
    let (seed, rounds) = (options.announce_seed(), options.rounds_or(3));
    let mut targets = Targets::default();
    if options.selects("edits") {
        edits::measure(seed, rounds, &mut targets);
    }
    if options.selects("garbage") {
        garbage::measure(seed, rounds, &mut targets);
    }
    if options.selects("size") {
        size::measure(&mut targets)?;
    }
    print!("{targets}");
    Ok(())
}
