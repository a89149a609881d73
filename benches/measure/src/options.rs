//! The command line that all benchmarks share.

use crate::Result;
use std::num::NonZeroUsize;

const USAGE: &str = "the arguments are [--seed N] [--rounds N] [PART_OF_A_NAME...]";

pub struct Options {
    seed: u64,
    rounds: Option<NonZeroUsize>,
    names: Vec<String>,
}

impl Options {
    pub(crate) fn from_arguments() -> Result<Self> {
        let mut arguments = pico_args::Arguments::from_env();
        let seed = arguments.opt_value_from_str("--seed")?;
        let rounds = arguments.opt_value_from_str("--rounds")?;
        let names: Vec<String> =
            arguments.finish().iter().map(|name| name.to_string_lossy().into()).collect();
        if let Some(option) = names.iter().find(|name| name.starts_with('-')) {
            return Err(format!("unknown option `{option}`: {USAGE}").into());
        }
        Ok(Self { seed: seed.unwrap_or_else(|| fastrand::u64(..1_000_000)), rounds, names })
    }

    /// The seed, which is fresh unless one was given. It is printed, so that a run can be repeated.
    pub fn announce_seed(&self) -> u64 {
        println!("Inputs from `--seed {}`.", self.seed);
        self.seed
    }

    pub fn rounds_or(&self, default: usize) -> usize {
        self.rounds.map_or(default, NonZeroUsize::get)
    }

    /// Whether the part of the benchmark called `name` is to run. Without names, all are.
    pub fn selects(&self, name: &str) -> bool {
        self.names.is_empty() || self.names.iter().any(|part| name.contains(part))
    }
}
