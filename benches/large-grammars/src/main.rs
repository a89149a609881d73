//! The largest grammars, against Bison in the same run.
//!
//! The names `debug`, `release`, `check` and `tables` pick parts of it.

mod bison;
mod builds;
mod command;

use measure::{Options, Result, Targets};
use std::process::ExitCode;

fn main() -> ExitCode {
    measure::main(benchmark)
}

fn benchmark(options: &Options) -> Result<()> {
    let (postgres, rounds) = (measure::shared("grammars/postgres.y")?, options.rounds_or(3));
    let mut targets = Targets::default();
    if options.selects("debug") {
        builds::debug(&postgres, rounds, &mut targets)?;
    }
    if options.selects("release") {
        builds::release(&postgres, &mut targets)?;
    }
    if options.selects("check") {
        command::check(&postgres, rounds, &mut targets)?;
    }
    if options.selects("tables") {
        command::tables(&mut targets)?;
    }
    print!("{targets}");
    Ok(())
}
