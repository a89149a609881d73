//! Internal to `lr-grammar`: the procedural macro behind `grammar!`. Use it through that crate.
//!
//! `lr-syntax` reads and analyses the grammar; this crate only writes code:
//!
//! ```text
//! struct Calc;                          the one name that the caller sees
//! const _: () = {
//!     use lr_grammar::__private as __lr;
//!     impl Calc { .. }                  `entries`, `actions`
//!     struct __Grammar;                 `tables`, `vocabulary`, `scanner`
//!     struct __Values { .. }            `stacks`, `reduce`, `production`, `lexer`
//! };
//! mod ast { .. }                        `nodes`, if `#[tree(ast)]` asks for it
//! ```
//!
//! Inside rust-analyzer the expansion is another: see `editor`.
//!
//! Generated code names nothing but through `__lr`, and prefixes its own names with `__`. Its tokens
//! have the macro's span, so lints pass over them and no `allow` is needed.

mod actions;
mod arms;
mod conditions;
mod context;
mod diagnostics;
mod editor;
mod entries;
mod expansion;
mod functions;
mod idle;
mod lexer;
#[cfg_attr(not(feature = "tree"), path = "nodes/absent.rs")]
mod nodes;
mod outlives;
mod production;
mod reduce;
mod rehearsal;
mod scanner;
mod stacks;
mod tables;
mod vocabulary;

/// Takes `$crate`, the answers to the grammar's `#[cfg]`s so far in `[ ]`, and the grammar.
#[proc_macro]
pub fn expand(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expansion::expand(input.into(), editor::Host::current()).into()
}
