mod command;
mod errors;
mod luac;
mod trees;

use super::Outcome;
use crate::support::example;
use std::ffi::OsString;
use std::process::Command;
use std::sync::LazyLock;

fn lua() -> Command {
    static PROGRAM: LazyLock<OsString> = LazyLock::new(|| example("lua").get_program().into());
    Command::new(&*PROGRAM)
}

/// What `--ast` prints for a file that must parse.
#[track_caller]
fn outline(contents: impl AsRef<[u8]>) -> String {
    let outcome = Outcome::on(lua().arg("--ast"), contents);
    assert_eq!((outcome.status, &*outcome.stderr), (Some(0), ""));
    outcome.stdout
}

/// The label of a line of the outline, without its span.
fn label(line: &str) -> &str {
    line.trim_start().rsplit_once(" @").unwrap().0
}
