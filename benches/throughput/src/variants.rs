//! What the features that real grammars use cost, each beside the plain parse and the hand-written one.

use crate::contenders::{Entry, Kind, entry};
use crate::workload::WORKLOADS;
use measure::{Options, Result, Table, best_times};
use workloads::INPUT_BYTES;

/// One function in so many gets an arrow function beside it.
const FUNCTIONS_PER_ARROW: usize = 10;

/// Both have the same length and the same tree.
const WITH_ARROW: &str = "fn f() { let g = (a) => h; }";
const WITHOUT_ARROW: &str = "fn f() { let g = h(a)    ; }";

/// Short enough that recovery parses it twice.
const REHEARSED_BYTES: usize = 100_000;

const FORKING: &str = "lang, with arrow functions under `#[fork]`";

fn all() -> [Entry; 7] {
    [
        entry("calc, with `n.parse()?`", Kind::Ours, "calc", lr_variants::calc_fallible),
        entry("json, with spans", Kind::Ours, "json", lr_variants::json_spanned),
        entry("json, recovering", Kind::Ours, "json", lr_variants::json_recovering),
        entry("lang, recovering", Kind::Ours, "lang", lr_variants::lang_recovering),
        entry("json, recovering, rehearsed", Kind::Ours, "json", lr_variants::json_recovering),
        entry("lang, recovering, rehearsed", Kind::Ours, "lang", lr_variants::lang_recovering),
        entry(FORKING, Kind::Ours, "lang", lr_variants::lang_forking),
    ]
}

pub fn measure(options: &Options, entries: &[Entry], seed: u64, rounds: usize) -> Result<()> {
    let mut table = Table::new(&["lr-grammar", "MB/s", "÷ hand-written", "÷ its plain parse"]);
    let is_selected = |it: &Entry| options.selects("variants") || options.selects(it.name);
    let variants: Vec<_> = all().into_iter().filter(is_selected).collect();
    for variant in &variants {
        let rival = |kind| {
            let is_it = |it: &&Entry| it.kind == kind && it.workload == variant.workload;
            entries.iter().find(is_it).ok_or("no such contender")
        };
        let (plain_input, input) = inputs(variant, seed)?;
        let field = [
            (rival(Kind::HandWritten)?, plain_input),
            (rival(Kind::Ours)?, plain_input),
            (variant, input),
        ];
        let checksums = field.map(|(entry, input)| (entry.checksum)(input));
        if checksums.iter().any(|checksum| checksum.is_err() || *checksum != checksums[0]) {
            return Err(format!("{} gives another result", variant.name).into());
        }
        let times = best_times(rounds, &field, |(entry, input)| (entry.time)(input, 1));
        let speed = format!("{:.0}", input.len() as f64 / 1e6 / times[2].as_secs_f64());
        let share = |rival: usize| format!("{:.2}", times[rival].div_duration_f64(times[2]));
        table.row(variant.name, [speed, share(0), share(1)]);
    }
    if !variants.is_empty() {
        println!(
            "{table}\nThe rivals parse as in the plain workload: no overflow check, no spans."
        );
    }
    Ok(())
}

/// The text for the rivals, and that for the variant.
fn inputs(variant: &Entry, seed: u64) -> Result<(&'static str, &'static str)> {
    let workload = WORKLOADS.iter().find(|it| it.name == variant.workload).ok_or("no workload")?;
    let bytes = if variant.name.ends_with("rehearsed") { REHEARSED_BYTES } else { INPUT_BYTES };
    let text: &str = (workload.generate)(seed, bytes).leak();
    if variant.name != FORKING {
        return Ok((text, text));
    }
    let functions: Vec<_> = text.split("\nfn ").collect();
    let runs: Vec<_> = functions.chunks(FUNCTIONS_PER_ARROW).map(|run| run.join("\nfn ")).collect();
    println!("The text under `#[fork]` has {} arrow functions.", runs.len() - 1);
    let with = |function| &*runs.join(&format!("\n{function}\nfn ")).leak();
    Ok((with(WITHOUT_ARROW), with(WITH_ARROW)))
}
