//! Puts the mistakes that people make into real files, and judges the errors of the examples.
//!
//! With `MISTAKES=show`, each mistake that is not undone, or whose opener is missed, is printed too.

#[path = "../../../examples/common/mod.rs"]
mod common;
mod judge;
mod kinds;
mod languages;
mod tokens;

use fastrand::Rng;
use judge::{Verdict, judge};
use kinds::{KINDS, Kind, Mistake};
use languages::{LANGUAGES, Language};
use measure::{Options, Result, Table, scratch};
use std::process::ExitCode;
use std::{env, fs};
use tokens::{Token, line_of};

const FILES: usize = 200;
const FILE_BYTES: std::ops::Range<usize> = 500..30_000;
/// Many a change leaves a text valid, or finds no place in a file.
const TRIES_FOR_A_MISTAKE: usize = 30;

type Case<'text> = (Kind, Mistake<'text>, Verdict);

fn main() -> ExitCode {
    measure::main(benchmark)
}

fn benchmark(options: &Options) -> Result<()> {
    let (seed, count) = (options.announce_seed(), options.rounds_or(100));
    let mut summary =
        Table::new(&["closer missing", "an opener is named", "the right one", "median repair"]);
    for language in LANGUAGES.iter().filter(|it| options.selects(it.name)) {
        let random = &mut Rng::with_seed(seed);
        let mut texts = (language.files)()?;
        random.shuffle(&mut texts);
        let texts = texts.into_iter().filter(|text| FILE_BYTES.contains(&text.len()));
        let texts: Vec<_> = texts.filter(|it| (language.parse)(it).is_none()).take(FILES).collect();
        let files: Vec<_> = texts.iter().map(|it| (&**it, language.lexicon.tokens(it))).collect();
        let mut cases = Vec::new();
        for (kind, _) in KINDS {
            let tries =
                (0..TRIES_FOR_A_MISTAKE * count).map(|_| case(language, kind, &files, random));
            cases.extend(tries.flatten().take(count));
        }
        println!("\n## {}: {} files", language.name, files.len());
        report(language, &cases)?;
        summary.row(language.name, openers_and_time(&cases));
    }
    print!("{summary}");
    Ok(())
}

fn case<'text>(
    language: &Language,
    kind: Kind,
    files: &[(&'text str, Vec<Token<'text>>)],
    random: &mut Rng,
) -> Option<Case<'text>> {
    let (original, tokens) = random.choice(files)?;
    let mistake = kind.make(language, original, tokens, random)?;
    let verdict = judge(language, &mistake, &(language.parse)(&mistake.text)?);
    let misses_opener = kind == Kind::MissingCloser && verdict.opener != Some(true);
    let is_missed = misses_opener || !verdict.is_restored && !kind.is_open();
    if is_missed && env::var_os("MISTAKES").is_some() {
        let line = line_of(&mistake.text, mistake.offset);
        let shown = mistake.text.lines().nth(line - 1).unwrap_or_default().trim();
        println!("\n{}: {}, on line {line}: {shown}", KINDS[kind as usize].1, mistake.help);
        if misses_opener && let Some(plain) = (language.parse)(&mistake.text) {
            println!("plain: {}", plain.render(&mistake.text));
        }
        for error in (language.recover)(&mistake.text).iter().take(2) {
            println!("{}\n{:?}", error.render(&mistake.text), error.repair().last());
        }
    }
    Some((kind, mistake, verdict))
}

/// The share of those that are `Some(true)` among those that are `Some`.
fn percent(answers: impl Iterator<Item = Option<bool>>) -> f64 {
    let answers: Vec<_> = answers.flatten().collect();
    100.0 * answers.iter().filter(|&&it| it).count() as f64 / answers.len().max(1) as f64
}

fn report(language: &Language, cases: &[Case<'_>]) -> Result<()> {
    let peer = peer_lines(language, cases)?;
    let peer_heading = format!("right line: {}", language.peer.0);
    let headings = ["mistake", "cases", "one error", "restored", "help shown", "of it right"];
    let mut table =
        Table::new(&[&headings[..], &["right line: first, any", &peer_heading]].concat());
    let mut row = |name: &str, includes: &dyn Fn(Kind) -> bool| {
        let chosen = || cases.iter().zip(&peer).filter(|(case, _)| includes(case.0));
        let share = |of: fn(&Verdict) -> Option<bool>| percent(chosen().map(|it| of(&it.0.2)));
        let right_lines = |is_peer: bool| {
            let [first, any] = [1, usize::MAX].map(|count| {
                percent(chosen().map(|((_, mistake, verdict), peer)| {
                    let lines = if is_peer { peer } else { &verdict.lines };
                    Some(lines.iter().take(count).any(|&line| mistake.is_on(line)))
                }))
            });
            format!("{first:.0}%, {any:.0}%")
        };
        let restored = share(|it| Some(it.is_restored));
        let shown = share(|it| Some(it.help.is_some()));
        let shares = [share(|it| Some(it.is_one_error)), restored, shown, share(|it| it.help)];
        if let count @ 1.. = chosen().count() {
            let figures =
                [count.to_string()].into_iter().chain(shares.map(|it| format!("{it:.1}%")));
            table.row(name, figures.chain([false, true].map(right_lines)));
        }
    };
    for (kind, name) in KINDS {
        row(name, &|it| it == kind);
    }
    row("all", &|_| true);
    row("all whose tokens can be known", &|it| !it.is_open());
    print!("{table}");
    Ok(())
}

/// The time is that for all kinds of mistake.
fn openers_and_time(cases: &[Case<'_>]) -> [String; 3] {
    let openers = || cases.iter().filter(|it| it.0 == Kind::MissingCloser).map(|it| it.2.opener);
    let named = percent(openers().map(|it| Some(it.is_some())));
    let right = percent(openers().map(|it| it.or(Some(false))));
    let mut times: Vec<_> = cases.iter().map(|case| case.2.time).collect();
    times.sort();
    let median = times[times.len() / 2].as_secs_f64() * 1e3;
    [format!("{named:.0}%"), format!("{right:.0}%"), format!("{median:.2} ms")]
}

/// For each case, the lines that the first error of the language's own compiler names.
fn peer_lines(language: &Language, cases: &[Case<'_>]) -> Result<Vec<Vec<usize>>> {
    let folder = scratch(&format!("mistakes-{}", language.name))?;
    let mut paths = Vec::new();
    for (index, case) in cases.iter().enumerate() {
        paths.push(folder.join(format!("case{index}.{}", language.extension)));
        fs::write(&paths[index], &case.1.text)?;
    }
    let output = (language.peer.1)(&paths)?;
    let lines_of = |path: &std::path::PathBuf| {
        let name = format!("{}:", path.file_name()?.display());
        let message = output.lines().find_map(|line| line.split_once(&name))?.1;
        let number = |text: &str| text.split(|it: char| !it.is_ascii_digit()).next()?.parse().ok();
        Some(message.split("line ").filter_map(number).collect())
    };
    Ok(paths.iter().map(|path| lines_of(path).unwrap_or_default()).collect())
}
