//! `cargo lr states`

mod dot;
mod item_sets;
mod nfa;

use std::io::Write;

use lr_analysis::automaton::StateId;

use crate::arguments::States;
use crate::document::Document;
use crate::failure::Failure;
use crate::methods::lr::Lr;
use crate::show::Show;
use item_sets::ItemSets;

pub fn run(arguments: &States, out: &mut dyn Write) -> Result<(), Failure> {
    let document = Document::open(&arguments.input)?;
    if arguments.nfa {
        let write = if arguments.dot { nfa::write_graph } else { nfa::write };
        return Ok(write(&document.grammar, out)?);
    }
    let lr = document.build()?;
    if let Some(prefix) = &arguments.prefix {
        return judge_prefix(&document, &lr, prefix, out);
    }
    if let Some(number) = arguments.state {
        let last = lr.automaton.states.len() - 1;
        if number > last {
            return Err(Failure::Call(format!("there is no state {number}: the last is {last}")));
        }
        return Ok(ItemSets::whole(&lr).write(StateId::new(number), out)?);
    }
    let item_sets = ItemSets::abridged(&lr);
    if arguments.dot {
        return Ok(item_sets.write_graph(out)?);
    }
    writeln!(out, "{}", lr.summary())?;
    for state in lr.live_states() {
        writeln!(out)?;
        item_sets.write(state, out)?;
    }
    Ok(())
}

/// The viable prefixes are the paths of the automaton, and the valid items are where they lead.
fn judge_prefix(
    document: &Document,
    lr: &Lr,
    prefix: &str,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let grammar = lr.grammar;
    let symbols = document.vocabulary.symbols(prefix).map_err(Failure::Fault)?;
    let shown = grammar.show_symbols(&symbols);
    let mut state = lr.automaton.starts[0];
    for (seen, &symbol) in symbols.iter().enumerate() {
        let Some(next) = lr.automaton.state(state).successor(symbol) else {
            let name = grammar.name(symbol);
            let reason = match &symbols[..seen] {
                [] => format!("none starts with `{name}`"),
                before => format!("`{name}` cannot follow `{}`", grammar.show_symbols(before)),
            };
            _ = writeln!(out, "`{shown}` is not a viable prefix: {reason}");
            return Err(Failure::Reported);
        };
        state = next;
    }
    writeln!(out, "`{shown}` is a viable prefix. Its valid items are those of\n")?;
    Ok(ItemSets::whole(lr).write(state, out)?)
}
