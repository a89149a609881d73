//! `cargo lr sets`

use std::io::Write;

use lr_analysis::sets::TerminalSet;

use crate::arguments::Input;
use crate::document::Document;
use crate::failure::Failure;
use crate::methods::ll1::Ll1;
use crate::show::Show;
use crate::text::join;

pub fn run(input: &Input, out: &mut dyn Write) -> Result<(), Failure> {
    let grammar = &Document::open(input)?.grammar;
    let Ll1 { sets, predict, .. } = Ll1::new(grammar);
    let braced = |members: String| match members.as_str() {
        "" => "{ }".to_owned(),
        _ => format!("{{ {members} }}"),
    };
    let show = |set: &TerminalSet| braced(grammar.show_terminals(set.iter()));
    let named = || {
        let nonterminals = grammar.own_nonterminals().into_iter();
        nonterminals.map(|nonterminal| (nonterminal, &grammar.nonterminal(nonterminal).name))
    };

    let nullable = named().filter(|&(nonterminal, _)| sets.is_nullable(nonterminal));
    writeln!(out, "nullable = {}\n", braced(join(nullable.map(|(_, name)| name), " ")))?;
    for (nonterminal, name) in named() {
        writeln!(out, "FIRST({name}) = {}", show(sets.first(nonterminal)))?;
    }
    writeln!(out)?;
    for (nonterminal, name) in named() {
        writeln!(out, "FOLLOW({name}) = {}", show(sets.follow(nonterminal)))?;
    }
    writeln!(out)?;
    for production in grammar.own_productions() {
        let set = show(&predict[production.index()]);
        writeln!(out, "PREDICT({}) = {set}", grammar.show_production(production))?;
    }
    Ok(())
}
