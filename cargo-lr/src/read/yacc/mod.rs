//! Reads yacc and Bison files as Bison does, so that both build the same automaton.

mod lexer;
mod parser;
mod symbols;
mod syntax;
mod useless;

use crate::diagnostics::Diagnostic;
use crate::read::listing::Listing;

/// Reads `text`, whose start symbol is `entry` if the file has such a rule.
pub fn read(text: &str, entry: Option<&str>) -> Result<Listing, Vec<Diagnostic>> {
    let file = parser::parse(text).map_err(|error| vec![error])?;
    let mut listing = symbols::look_up(file, entry)?;
    useless::drop_from(&mut listing, entry.is_none()).map_err(|error| vec![error])?;
    Ok(listing)
}
