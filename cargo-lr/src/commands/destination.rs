//! Where a command's product goes.

use std::io::Write;
use std::path::Path;

use crate::failure::Failure;

/// Writes `text` to the file `output`, which must not be the grammar's own, or else to `out`.
pub fn deliver(
    text: &str,
    output: Option<&Path>,
    grammar: &Path,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let Some(path) = output.filter(|&path| path != Path::new("-")) else {
        return Ok(out.write_all(text.as_bytes())?);
    };
    let refuse = |cause: &str| Failure::Call(format!("cannot write {}: {cause}", path.display()));
    if matches!((path.canonicalize(), grammar.canonicalize()), (Ok(one), Ok(other)) if one == other)
    {
        return Err(refuse("it is the grammar itself"));
    }
    std::fs::write(path, text).map_err(|error| refuse(&error.to_string()))
}
