//! Each piece of the notation, in a grammar that is compiled and run.

mod actions;
mod algorithms;
mod conditions;
mod entries;
mod generics;
mod hygiene;
mod lexer;
mod limits;
mod precedence;
mod push;
mod spans;
mod templates;
mod textbook;
mod values;
mod wide;
