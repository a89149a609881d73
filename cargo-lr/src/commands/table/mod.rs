//! `cargo lr table`

mod lr;

use std::io::{self, Write};

use lr_analysis::grammar::{Grammar, Terminal};

use super::columns;
use crate::arguments::{Input, Method};
use crate::document::Document;
use crate::failure::Failure;
use crate::methods::ll1::Ll1;
use crate::methods::operator_precedence::{Relation, Relations};
use crate::show::Show;
use crate::text::join;

/// A table with more columns than this is printed as a list of its filled cells.
const MOST_COLUMNS: usize = 64;

pub fn run(input: &Input, out: &mut dyn Write) -> Result<(), Failure> {
    let document = Document::open_for_any_method(input)?;
    let grammar = &document.grammar;
    match input.algorithm {
        Some(Method::Ll1) => write_predictions(grammar, out)?,
        Some(Method::Precedence) => {
            let refuse = |reason| Failure::Fault(format!("this is no operator grammar: {reason}"));
            write_relations(&Relations::new(grammar).map_err(refuse)?, out)?;
        }
        _ => lr::write(&document.build()?, out)?,
    }
    Ok(())
}

fn terminal_names(grammar: &Grammar, terminals: &[Terminal]) -> Vec<String> {
    terminals.iter().map(|&terminal| grammar.terminal(terminal).name.clone()).collect()
}

/// Writes rows that each have a name and one cell for each heading.
fn write_grid(
    corner: &str,
    headings: &[String],
    rows: impl Iterator<Item = (String, Vec<String>)>,
    out: &mut dyn Write,
) -> io::Result<()> {
    if headings.len() <= MOST_COLUMNS {
        let rows = [(corner.to_owned(), headings.to_vec())].into_iter().chain(rows);
        let rows: Vec<_> = rows.map(|(name, cells)| [vec![name], cells].concat()).collect();
        return columns::write(&rows, out);
    }
    for (name, cells) in rows {
        writeln!(out, "{}", format!("{corner} {name}").trim_start())?;
        for (heading, cell) in headings.iter().zip(cells).filter(|(_, cell)| !cell.is_empty()) {
            writeln!(out, "  {heading}  {cell}")?;
        }
    }
    Ok(())
}

fn write_predictions(grammar: &Grammar, out: &mut dyn Write) -> io::Result<()> {
    let (table, terminals) = (Ll1::new(grammar), grammar.used_terminals());
    let rows = grammar.own_nonterminals().into_iter().map(|row| {
        let cell = |&column: &Terminal| {
            join(table.cell(row, column).map(|it| grammar.show_production(it)), " / ")
        };
        (grammar.nonterminal(row).name.clone(), terminals.iter().map(cell).collect())
    });
    write_grid("", &terminal_names(grammar, &terminals), rows, out)?;
    match table.obstacle() {
        Some(reason) => writeln!(out, "\nThe grammar is not LL(1): {reason}."),
        None => Ok(()),
    }
}

fn write_relations(relations: &Relations, out: &mut dyn Write) -> io::Result<()> {
    let terminals = relations.grammar.used_terminals();
    let names = terminal_names(relations.grammar, &terminals);
    let rows = terminals.iter().zip(&names).map(|(&top, name)| {
        let cell = |&next: &Terminal| match (top, next) {
            (Terminal::END, Terminal::END) => "accept".to_owned(),
            _ => join(relations.cell(top, next).map(Relation::sign), "/"),
        };
        (name.clone(), terminals.iter().map(cell).collect())
    });
    write_grid("", &names, rows, out)?;
    writeln!(out)?;
    if let Some(reason) = relations.obstacle() {
        return writeln!(out, "This is no operator-precedence grammar: {reason}.");
    }
    let Some(functions) = relations.functions() else {
        return writeln!(out, "The functions f and g do not exist: the relations form a cycle.");
    };
    let rows = [("f", functions.f), ("g", functions.g)].into_iter().map(|(name, values)| {
        (name.to_owned(), terminals.iter().map(|it| values[it.index()].to_string()).collect())
    });
    write_grid("", &names, rows, out)
}
