mod forms;
mod machine;
mod random;

use super::Outcome;
use crate::support::{ROOT, example, succeeded};
use std::ffi::OsString;
use std::process::Command;
use std::sync::LazyLock;

const DECLARATIONS: &str = "\
    var i, j: integer; x, y: real; p, q: boolean; \
        counts: array [1..4] of integer; sizes: array [-2..1] of real; \
        flags: array [5..8] of boolean; \
    function seven: integer; \
    function odd(n: integer): boolean; \
    function minus(a, b: integer): integer; \
    function choose(which: boolean; a, b: real): real;";

fn quadruples() -> Command {
    static PROGRAM: LazyLock<OsString> =
        LazyLock::new(|| example("quadruples").get_program().into());
    Command::new(&*PROGRAM)
}

/// The expressions start on line 2.
fn compile(expressions: &str) -> Outcome {
    Outcome::on(&mut quadruples(), format!("{DECLARATIONS} begin\n{expressions}\nend."))
}

#[test]
fn translates_the_sample() {
    let code = succeeded(quadruples().arg(format!("{ROOT}/examples/quadruples/sample.pas")));
    assert!(code.starts_with("; count * price + 1\nCOPYI2R count -> %1\n"), "{code}");
    assert!(code.ends_with("AND %10 %13 -> %14\n= %14: boolean\n"), "{code}");
}

#[test]
fn refuses_bad_declarations() {
    let cases = [
        ("var a: real;\nfunction A: real;", "2:1: `A` is declared twice"),
        ("var a: array [2..1] of real;", "1:15: the range is empty"),
        ("var a: text;", "1:8: expected a type, found `text`"),
    ];
    for (declarations, error) in cases {
        let outcome = Outcome::on(&mut quadruples(), format!("{declarations} begin end"));
        assert_eq!((outcome.status, outcome.errors()), (Some(1), vec![error]));
    }
}

#[test]
fn names_an_encoding_that_it_cannot_read() {
    let bytes: Vec<_> = "\u{feff}begin end".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let outcome = Outcome::on(&mut quadruples(), bytes);
    let error = "1:1: the file is UTF-16: save it as UTF-8";
    assert_eq!((outcome.status, outcome.errors()), (Some(1), vec![error]));
}
