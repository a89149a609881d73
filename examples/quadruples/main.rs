//! Translates Pascal's typed expressions to three-address code, in one bottom-up pass.
//!
//! ```text
//! cargo run --example quadruples -- examples/quadruples/sample.pas
//! ```
//!
//! A program declares its variables, arrays and functions, then lists expressions between `begin`
//! and `end`. Each is printed as a comment, its quadruples, and the operand that holds its value:
//!
//! ```text
//! ; i + x
//! COPYI2R i -> %1
//! ADDR %1 x -> %2
//! = %2: real
//! ```

mod code;
mod emitter;
mod grammar;
mod symbols;

use grammar::{Compiler, Translation};
use std::io::{self, Write as _};
use std::path::Path;
use std::process::ExitCode;

fn print(text: &str, program: &[Translation]) -> io::Result<()> {
    let mut out = io::BufWriter::new(io::stdout().lock());
    for Translation { span, quadruples, result } in program {
        let source = text[*span].split_whitespace().collect::<Vec<_>>().join(" ");
        writeln!(out, "; {}", source.escape_debug())?;
        quadruples.iter().try_for_each(|quadruple| writeln!(out, "{quadruple}"))?;
        writeln!(out, "= {}: {}", result.place, result.kind)?;
    }
    out.flush()
}

fn run(path: &Path) -> Result<(), String> {
    let name = path.display();
    let bytes = std::fs::read(path).map_err(|cause| format!("{name}: cannot be read: {cause}"))?;
    if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] = bytes[..] {
        return Err(format!("{name}:1:1: the file is UTF-16: save it as UTF-8"));
    }
    // Only comments can hold more than ASCII, so their encoding does not matter.
    let text = String::from_utf8_lossy(&bytes);
    let program = Compiler::default().program(&text);
    let program = program.map_err(|error| format!("{name}:{}", error.render(&text)))?;
    match print(&text, &program) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write: {cause}"))
        }
        _ => Ok(()),
    }
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [path] = &arguments[..] else {
        eprintln!("usage: quadruples FILE");
        return ExitCode::from(2);
    };
    if let Err(message) = run(Path::new(path)) {
        eprintln!("{message}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
