//! Builds with Cargo as a user would: outside our workspaces, and with no profile of ours.

use crate::{Result, Usage, repository, run, scratch};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// Cargo in `folder`, without the variables that would change what or where it builds.
pub fn cargo(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO"));
    let settings = ["CARGO_PROFILE_", "CARGO_BUILD_", "CARGO_TARGET_DIR", "CARGO_INCREMENTAL"];
    for (name, _) in env::vars_os() {
        if settings.iter().any(|setting| name.to_string_lossy().starts_with(setting)) {
            command.env_remove(name);
        }
    }
    command.current_dir(folder).env_remove("RUSTFLAGS").env_remove("RUSTC_WRAPPER");
    command
}

/// Builds `cargo-lr` as `cargo install` would, and returns its path.
pub fn cargo_lr() -> Result<PathBuf> {
    run(cargo(repository()).args(["build", "--release", "--package", "cargo-lr"]))?;
    Ok(repository().join("target/release/cargo-lr"))
}

/// A package of its own in a scratch folder.
pub struct Project {
    pub folder: PathBuf,
}

impl Project {
    /// `sections` is the rest of the manifest. In it, `REPOSITORY` stands for this repository's path.
    pub fn new(name: &str, sections: &str) -> Result<Self> {
        let project = Self { folder: scratch(name)? };
        let sections = sections.replace("REPOSITORY", &repository().to_string_lossy());
        let package = format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n\n[workspace]");
        project.write("Cargo.toml", &format!("{package}\n\n{sections}\n"))?;
        // So the versions are those that the other benchmarks use.
        fs::copy(repository().join("benches/Cargo.lock"), project.folder.join("Cargo.lock"))?;
        fs::create_dir_all(project.folder.join("src"))?;
        Ok(project)
    }

    /// A package whose one dependency is `lr-grammar`.
    pub fn with_lr_grammar(name: &str) -> Result<Self> {
        Self::new(name, "[dependencies]\nlr-grammar = { path = 'REPOSITORY' }")
    }

    pub fn write(&self, file: &str, text: &str) -> Result<()> {
        Ok(fs::write(self.folder.join(file), text)?)
    }

    /// Runs Cargo, which has to succeed.
    pub fn cargo(&self, arguments: &[&str]) -> Result<Usage> {
        run(cargo(&self.folder).args(arguments))
    }
}
