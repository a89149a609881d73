//! Grammars in crates of other kinds than this one.

use crate::support::{ROOT, UserCrate, succeeded};

const CALC: &str = include_str!("calc.rs");

#[test]
fn edition_2021_with_a_renamed_dependency() {
    let dependency = format!("parsing = {{ package = \"lr-grammar\", path = {ROOT:?} }}");
    let user = UserCrate::with_manifest("renamed", "2021", &dependency);
    let main = r#"fn main() { println!("{:?}", Calc.sums("1 + 2; 3").unwrap()); }"#;
    user.write("src/main.rs", &format!("use parsing::grammar;\n{CALC}\n{main}"));
    assert_eq!(succeeded(&mut user.cargo("run")), "[3, 3]\n");
}

/// Were `std` linked by anything, its panic handler would clash with this one.
#[test]
fn no_std() {
    let user = UserCrate::new("without-std");
    let header = "#![no_std]\nextern crate alloc;\nuse alloc::vec::Vec;\nuse lr_grammar::grammar;";
    let handler = "#[panic_handler]\nfn panic(_: &core::panic::PanicInfo<'_>) -> ! { loop {} }";
    user.write("src/lib.rs", &format!("{header}\n{CALC}\n{handler}"));
    succeeded(&mut user.cargo("build"));
}

#[test]
fn generated_code_trips_no_lint_but_the_users_code_does() {
    let strict = include_str!("strict.rs");
    let user = UserCrate::new("strict");
    succeeded(user.write("src/lib.rs", strict).cargo("clippy").args(["--", "--no-deps"]));

    let careless = strict.replace("=> items.is_empty()", "=> items.len() == 0");
    let line = 1 + careless.lines().position(|line| line.contains("len() == 0")).unwrap();
    let mut clippy = user.write("src/lib.rs", &careless).cargo("clippy");
    let output = clippy.args(["--message-format=short", "--", "--no-deps"]).output().unwrap();
    let messages = String::from_utf8(output.stderr).unwrap();
    let lints: Vec<_> = messages.lines().filter(|line| line.starts_with("src/")).collect();
    assert!(
        matches!(lints[..], [only] if only.starts_with(&format!("src/lib.rs:{line}:"))),
        "{messages}"
    );
}
