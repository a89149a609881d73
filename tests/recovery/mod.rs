//! The `*_recovering` methods.

mod alternatives;
mod fuzz;
mod lexer;
mod limits;
mod mistakes;
mod modes;
mod rehearsal;
mod repairs;

use lr_grammar::Error;
use std::fmt::Display;

/// What `render` says of each error's repair.
fn helps<E: Display>(errors: &[Error<E>], text: &str) -> Vec<String> {
    let help = |error: &Error<E>| {
        let rendered = error.render(text).to_string();
        rendered.split_once("= help: ").map_or("", |parts| parts.1).to_owned()
    };
    errors.iter().map(help).collect()
}
