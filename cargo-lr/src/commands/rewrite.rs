//! `cargo lr rewrite`

use std::io::Write;

use crate::arguments::Rewrite;
use crate::document::Document;
use crate::failure::Failure;
use crate::rewrite::{Refusal, Rules, left_factor, remove_left_recursion};

pub fn run(arguments: &Rewrite, out: &mut dyn Write) -> Result<(), Failure> {
    let document = Document::open(&arguments.input)?;
    let grammar = &document.grammar;
    let mut rules = Rules::new(grammar, document.vocabulary.plain_words(), document.start());
    rewrite(&mut rules, arguments).map_err(|refusal| Failure::Fault(refusal.to_string()))?;
    if grammar.terminals.iter().any(|terminal| terminal.precedence.is_some()) {
        writeln!(
            out,
            "# The precedence lines are left out: they spoke of the rules as they were."
        )?;
    }
    Ok(write!(out, "{rules}")?)
}

fn rewrite(rules: &mut Rules, arguments: &Rewrite) -> Result<(), Refusal> {
    let both = !arguments.left_recursion && !arguments.left_factor;
    rules.drop_useless()?;
    if both || arguments.left_recursion {
        remove_left_recursion(rules)?;
    }
    if both || arguments.left_factor {
        left_factor(rules);
    }
    Ok(())
}
