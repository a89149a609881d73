//! Whole languages, each of which needs many pieces of the notation at once.

mod sql;
mod template;
mod toml;

/// The line and column of each error that a recovering parse met.
fn places<T, E>(recovered: &lr_grammar::Recovered<T, E>) -> Vec<(usize, usize)> {
    let locations = recovered.errors.iter().map(|error| error.location().unwrap());
    locations.map(|location| (location.line, location.column)).collect()
}
