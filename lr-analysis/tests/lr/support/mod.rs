#[path = "../../../../cargo-lr/src/methods/borrowed.rs"]
mod borrowed;
mod earley;
mod parser;
mod random;
mod reader;

pub use borrowed::borrow;
pub use earley::earley;
pub use parser::{Outcome, Parser, Run, run_tables};
pub use random::{any_grammar, sentences, sound_grammars, without_precedence};
pub use reader::{bnf, nonterminal, show, skeleton, terminals};
