//! The readers of the three notations.

#![expect(clippy::result_large_err, reason = "an error ends the reading, so it is moved once")]

pub mod bnf;
pub mod listing;
pub mod rust;
pub mod yacc;

use std::path::Path;

pub enum Notation {
    Rust,
    Yacc,
    Bnf,
}

impl Notation {
    /// By the file's extension, or else by its text.
    pub fn of(path: &Path, text: &str) -> Self {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        match extension.as_str() {
            "rs" => Self::Rust,
            "y" | "yy" | "ypp" | "yxx" | "y++" | "yacc" | "bison" => Self::Yacc,
            "bnf" => Self::Bnf,
            _ if text.lines().any(|line| line.trim_start().starts_with("%%")) => Self::Yacc,
            _ if text.contains("grammar!") && text.contains("struct") => Self::Rust,
            _ => Self::Bnf,
        }
    }
}
