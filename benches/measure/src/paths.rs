//! Where things are, whatever the working directory.

use crate::Result;
use std::fs;
use std::path::{Path, PathBuf};

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("this is benches/measure")
}

/// A file or folder of the outside data, such as `grammars/postgres.y`.
pub fn shared(name: &str) -> Result<PathBuf> {
    let path = repository().join("../shared").join(name);
    path.canonicalize().map_err(|cause| format!("{}: {cause}", path.display()).into())
}

/// A folder for generated files, kept between runs.
pub fn scratch(name: &str) -> Result<PathBuf> {
    let path = repository().join("benches/target/scratch").join(name);
    fs::create_dir_all(&path)?;
    Ok(path)
}
