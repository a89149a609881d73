//! How long a user waits for the errors, with the macro unoptimised.
//!
//! The time is that of the whole failing `cargo build`: Cargo, the compiler, the tables and the
//! explanations. So it is an upper bound on what explaining adds to the tables.

use crate::bison::Record;
use measure::{Project, Result, Table, Target, Targets};
use std::fs;

pub fn measure(records: &[Record], rounds: usize, targets: &mut Targets) -> Result<()> {
    let project = Project::with_lr_grammar("conflicting-grammar")?;
    project.write("src/main.rs", "fn main() {}")?;
    project.cargo(&["build"])?;
    let mut table =
        Table::new(&["grammar", "errors", "with a fix", "debug build, CPU s", "peak MB"]);
    let (mut slowest, mut largest, mut without_example) = (0.0, 0.0, 0);
    for Record { name, path, .. } in records {
        let grammar = skeleton::to_grammar(&fs::read_to_string(path)?, "")?;
        project.write("src/main.rs", &format!("{grammar}\nfn main() {{}}"))?;
        let build = |_| measure::run_unchecked(measure::cargo(&project.folder).arg("build"));
        let builds = (0..rounds).map(build).collect::<Result<Vec<_>>>()?;
        let best = builds.iter().min_by_key(|usage| usage.cpu).ok_or("no rounds")?;
        let (seconds, megabytes) = (best.cpu.as_secs_f64(), best.peak_bytes as f64 / 1e6);

        let errors: Vec<_> = (best.stderr.split("\nerror: "))
            .filter(|error| error.lines().next().is_some_and(|it| it.contains("/reduce conflict")))
            .collect();
        if errors.is_empty() {
            return Err(format!("{name} gave no conflict:\n{}", best.stderr).into());
        }
        without_example += errors.iter().filter(|error| !error.contains("as text:")).count();
        let is_fix =
            |error: &str| ["help: to ", "help: remove"].iter().any(|it| error.contains(it));
        let counts = [errors.len(), errors.iter().filter(|error| is_fix(error)).count()];
        let costs = [format!("{seconds:.2}"), format!("{megabytes:.0}")];
        table.row(name, counts.iter().map(usize::to_string).chain(costs));

        largest = megabytes.max(largest);
        if name == "mariadb" {
            targets.check("errors of mariadb, CPU s", seconds, Target::AtMost(20.0));
        } else {
            slowest = seconds.max(slowest);
        }
    }
    targets.check("errors of any other, CPU s", slowest, Target::AtMost(5.0));
    targets.check("errors, peak MB", largest, Target::Below(1000.0));
    targets.check("errors without an example", without_example as f64, Target::AtMost(0.0));
    print!("{table}");
    Ok(())
}
