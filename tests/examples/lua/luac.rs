//! The example against Lua itself.

use super::{label, lua, outline};
use crate::examples::{Outcome, Scratch, scratch};
use crate::support::succeeded;
use fastrand::Rng;
use regex::bytes::Regex;
use std::collections::BTreeSet;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Parts of `luac`'s messages about what takes scopes to check.
const BEYOND_SYNTAX: [&str; 6] = [
    "no visible label",
    "already defined",
    "jumps into the scope",
    "break outside",
    "outside a vararg function",
    "assign to const",
];

/// The packages' files that `luac` accepts. Scripts such as `/usr/bin/luarocks` are among them.
fn packaged_files() -> Vec<PathBuf> {
    let listed = succeeded(Command::new("dpkg").args(["-L", "lua5.4", "lua-penlight", "luarocks"]));
    let candidates = listed.lines().filter(|it| it.ends_with(".lua") || it.contains("/bin/"));
    let files: BTreeSet<_> = candidates.filter_map(|it| std::fs::canonicalize(it).ok()).collect();
    let files: Vec<_> = files.into_iter().filter(|it| complaint(it).is_none()).collect();
    assert!(files.len() > 100, "only {} files", files.len());
    files
}

fn complaint(path: &Path) -> Option<String> {
    let outcome = Outcome::of(Command::new("luac5.4").arg("-p").arg(path));
    (outcome.status != Some(0)).then_some(outcome.stderr)
}

/// Checks that both accept the same ones of `files`, and returns those.
fn compare(files: Vec<Scratch>) -> Vec<Scratch> {
    let ours = Outcome::of(lua().args(files.iter().map(|file| &file.0)));
    assert!(matches!(ours.status, Some(0 | 1)), "{ours:?}");
    let agreed = |file: &Scratch| {
        let name = format!("{}:", file.0.display());
        let (ours, theirs) =
            (ours.stderr.lines().find(|it| it.starts_with(&name)), complaint(&file.0));
        let is_exempt = theirs.iter().any(|text| BEYOND_SYNTAX.iter().any(|it| text.contains(it)));
        let text = || String::from_utf8_lossy(&std::fs::read(file).unwrap()).into_owned();
        assert!(
            is_exempt || ours.is_some() == theirs.is_some(),
            "{}\n{ours:?}\n{theirs:?}",
            text()
        );
        theirs.is_none()
    };
    files.into_iter().filter(agreed).collect()
}

/// Where the tokens of a valid file are. This shares nothing with the example's scanner.
fn tokens(pattern: &Regex, text: &[u8]) -> Vec<Range<usize>> {
    let found = pattern.find_iter(text).filter(|it| !it.as_bytes().starts_with(b"--"));
    found.map(|token| token.range()).collect()
}

#[test]
#[ignore = "needs Debian's lua5.4, lua-penlight and luarocks"]
fn accepts_the_files_of_real_packages() {
    succeeded(lua().args(packaged_files()));
}

#[test]
#[ignore = "needs Debian's lua5.4, lua-penlight and luarocks"]
fn agrees_when_a_token_is_deleted() {
    let long = r"(--)?(\[\[.*?\]\]|\[=\[.*?\]=\]|\[==\[.*?\]==\])|--[^\n]*";
    let short = r#""(\\.|[^"\\])*"|'(\\.|[^'\\])*'|[0-9][\w.]*|\w+|\.+|[<>=~]=|::|<<|>>|//|\S"#;
    let pattern = Regex::new(&format!("(?s-u){long}|{short}")).unwrap();
    let (mut random, mut mutants) = (Rng::with_seed(54), Vec::new());
    for path in packaged_files() {
        let text = std::fs::read(path).unwrap();
        let tokens = tokens(&pattern, &text);
        for Range { start, end } in (0..6).filter_map(|_| random.choice(&tokens)) {
            mutants.push(scratch(&[&text[..*start], b" ", &text[*end..]].concat()));
        }
    }
    let (all, valid) = (mutants.len(), compare(mutants).len());
    assert!(all / 20 < valid && valid < all / 2, "{valid} of {all} are still valid");
}

#[test]
#[ignore = "needs Debian's lua5.4"]
fn agrees_on_random_literals_and_their_values() {
    let number = "0 1 9 00 8 fffffffff 9223372036854775807 . . e E p e+ p- a x _";
    let string = "\\ \\ \\x \\u{ \\u{7FFFFFF \\z \\25 } 0 5 6 F n \r \n \t é \" ] = ]]";
    let forms = [
        ("1", number, ""),
        ("0x", number, ""),
        ("'", string, "'"),
        ("'\\u{", "0 1 7 8 D8 FF 10", "}'"),
        ("[=[", string, "]=]"),
    ];
    let (mut random, mut literals) = (Rng::with_seed(54), BTreeSet::new());
    for (start, pieces, end) in forms.repeat(300) {
        let pieces: Vec<_> = pieces.split(' ').collect();
        let middle = (0..random.usize(..6)).map(|_| pieces[random.usize(..pieces.len())]);
        literals.insert(format!("return {start}{}{end}", middle.collect::<String>()));
    }
    let valid = compare(literals.iter().map(|text| scratch(text.as_bytes())).collect());
    let mut script = String::from("local inf = math.huge\n");
    for file in &valid {
        let text = std::fs::read_to_string(file).unwrap();
        let outline = outline(&text);
        // A sign can make a sum of it.
        let [_, _, leaf] = outline.lines().collect::<Vec<_>>()[..] else { continue };
        let (theirs, ours) = (&text["return ".len()..], label(leaf).split_once(' ').unwrap().1);
        script += &format!("a, b = {theirs}, {ours}\n");
        script += "assert(('%q'):format(a) == ('%q'):format(b), ('%q, %q'):format(a, b))\n";
    }
    assert!(script.matches("assert").count() > 400 && valid.len() + 200 < literals.len());
    succeeded(Command::new("lua5.4").arg(&scratch(script.as_bytes()).0));
}
