mod earley;
mod parser;
mod random;
mod reader;

pub use earley::earley;
pub use parser::{Outcome, Parser, Run, borrow, run_tables};
pub use random::{any_grammar, sentences, sound_grammars, without_precedence};
pub use reader::{bnf, nonterminal, show, skeleton, terminals};
