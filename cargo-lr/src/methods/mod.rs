//! The parsing methods, as interpreters that keep a record of their steps.

mod borrowed;
mod forking_parser;
pub mod forks;
pub mod left_corners;
pub mod ll1;
pub mod lr;
mod lr_parser;
pub mod machine;
pub mod operator_parser;
pub mod operator_precedence;
pub mod run;
pub mod sentences;
