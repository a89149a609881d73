//! Runs Bison, and reads the size of its tables from the C that it writes.

use measure::{Result, Usage};
use std::fs;
use std::path::Path;
use std::process::Command;

/// The tables that ours stand for. `yytranslate` and `yystos` are left out.
const TABLES: [&str; 8] =
    ["yypact", "yydefact", "yypgoto", "yydefgoto", "yytable", "yycheck", "yyr1", "yyr2"];

pub struct Generated {
    pub usage: Usage,
    code: String,
}

/// `algorithm` is `lalr` or `ielr`.
pub fn generate(grammar: &Path, algorithm: &str) -> Result<Generated> {
    let output = measure::scratch("bison")?.join("parser.c");
    let mut bison = Command::new("bison");
    bison.args(["-Wnone", &format!("-Dlr.type={algorithm}"), "-o"]).arg(&output).arg(grammar);
    Ok(Generated { usage: measure::run(&mut bison)?, code: fs::read_to_string(output)? })
}

impl Generated {
    pub fn table_bytes(&self) -> Result<usize> {
        let size = |name| self.size_of(name).ok_or(format!("Bison wrote no `{name}`").into());
        TABLES.into_iter().map(size).sum()
    }

    /// Reads `static const yytype_int16 NAME[] = { 1, 2, 3 };`.
    fn size_of(&self, name: &str) -> Option<usize> {
        let (before, after) = self.code.split_once(&format!(" {name}[] ="))?;
        let width = match before.rsplit(' ').next()? {
            "yytype_int8" | "yytype_uint8" => 1,
            "yytype_int16" | "yytype_uint16" => 2,
            "int" => 4,
            _ => return None,
        };
        Some(width * after.split_once('}')?.0.split(',').count())
    }
}
