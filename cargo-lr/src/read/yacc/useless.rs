//! Drops the rules that take part in no sentence: first those that derive no string of tokens, then
//! those that the start symbol no longer leads to (Hopcroft and Ullman, 1979, section 4.4).

use lr_analysis::grammar::{Grammar, Symbol};
use lr_analysis::sets;

use crate::diagnostics::{Diagnostic, error, warning};
use crate::read::listing::Listing;

pub fn drop_from(listing: &mut Listing, warn_of_unreachable: bool) -> Result<(), Diagnostic> {
    let productive = sets::productive(&listing.grammar);
    for entry in &listing.grammar.entries {
        if !productive[entry.nonterminal.index()] {
            let name = &listing.grammar.nonterminal(entry.nonterminal).name;
            let message = format!("the start symbol `{name}` derives no sentence");
            return Err(error(listing.rules[entry.nonterminal.index()].clone(), message)
                .help("some alternative must end the recursion"));
        }
    }
    warn(listing, &productive, "derives no string of tokens, so whatever uses it is dropped");
    listing.retain(&productions_among(&listing.grammar, &productive));

    let reachable = sets::reachable(&listing.grammar);
    if warn_of_unreachable {
        warn(listing, &reachable, "cannot be reached from the start symbol, and is dropped");
    }
    listing.retain(&productions_among(&listing.grammar, &reachable));
    Ok(())
}

/// Whether each production has only `useful` nonterminals, on both sides.
fn productions_among(grammar: &Grammar, useful: &[bool]) -> Vec<bool> {
    let is_useful = |symbol: &Symbol| match symbol {
        Symbol::Terminal(_) => true,
        Symbol::Nonterminal(nonterminal) => useful[nonterminal.index()],
    };
    let productions = grammar.productions.iter();
    productions.map(|it| useful[it.left.index()] && it.right.iter().all(is_useful)).collect()
}

fn warn(listing: &mut Listing, useful: &[bool], complaint: &str) {
    for (index, nonterminal) in listing.grammar.nonterminals.iter().enumerate() {
        if !useful[index] && !nonterminal.name.starts_with("$@") {
            let message = format!("`{}` {complaint}", nonterminal.name);
            listing.warnings.push(warning(listing.rules[index].clone(), message));
        }
    }
}
