//! The skeletons of public yacc grammars, against what Bison 3.8.2 made of them.

use super::automata::acts_alike;
use super::packing::check_cells;
use super::support::*;
use lr_analysis::automaton::Algorithm::*;
use lr_analysis::faults::find_faults;
use lr_analysis::grammar::Grammar;
use std::collections::HashMap;

struct Figures {
    name: String,
    grammar: Grammar,
    columns: HashMap<String, usize>,
}

impl Figures {
    /// Less Bison's state after the end of input.
    fn states(&self, column: &str) -> Option<usize> {
        self.columns.get(column).map(|states| states - 1)
    }
}

fn all_figures() -> Vec<Figures> {
    let read = |file: &str| {
        let path = format!("{}/../../shared/grammars/{file}", env!("CARGO_MANIFEST_DIR"));
        std::fs::read_to_string(&path).expect(&path)
    };
    let table = read("figures.tsv");
    let mut rows = table.lines().filter(|line| !line.starts_with('#')).map(|line| line.split('\t'));
    let header = rows.next().unwrap();
    let figures = rows.map(|row| {
        let name = row.clone().next().unwrap().to_owned();
        let cells = header.clone().zip(row);
        let columns = cells.filter_map(|(key, cell)| Some((key.to_owned(), cell.parse().ok()?)));
        Figures { grammar: skeleton(&read(&format!("{name}.y"))), name, columns: columns.collect() }
    });
    let figures: Vec<_> = figures.collect();
    assert_eq!(figures.len(), 24);
    figures
}

#[test]
#[ignore = "needs the grammars in ../shared"]
fn lalr_has_bisons_states_and_conflicts_in_tables_no_larger() {
    for figures in all_figures() {
        let Figures { name, grammar, columns } = &figures;
        assert_eq!(find_faults(grammar), [], "{name}");
        let parser = Parser::new(grammar, Lalr);
        let states = figures.states("lalr_states").unwrap();
        assert_eq!(parser.resolution.state_count(), states, "{name}");
        let before_cutting = figures.states("lalr_states_keep").unwrap_or(states);
        assert_eq!(parser.automaton.states.len(), before_cutting, "{name}");
        assert_eq!(parser.conflicts(), (columns["lalr_sr"], columns["lalr_rr"]), "{name}");
        let tables = parser.pack();
        check_cells(&parser, &tables);
        let (size, bisons) = (tables.size_in_bytes(), columns["table_bytes"]);
        println!("{name}: {size} bytes, against Bison's {bisons}");
        assert!(states <= 1000 || size <= bisons, "{name}");
    }
}

#[test]
#[ignore = "needs the grammars in ../shared"]
fn ielr_is_as_small_as_bisons_and_acts_as_canonical_lr1() {
    for figures in all_figures() {
        let Figures { name, grammar, columns } = &figures;
        let ielr = Parser::new(grammar, Ielr);
        let (states, bisons) =
            (ielr.resolution.state_count(), figures.states("ielr_states").unwrap());
        println!("{name}: {states} states, against Bison's {bisons}");
        assert!(100 * states <= 101 * bisons, "{name}");
        assert_eq!(ielr.conflicts(), (columns["ielr_sr"], columns["ielr_rr"]), "{name}");
        if let Some(bisons) = figures.states("lr1_states") {
            let lr1 = Parser::new(grammar, Lr1);
            assert_eq!(lr1.resolution.state_count(), bisons, "{name}");
            assert!(acts_alike(&ielr, &lr1), "{name}");
        }
    }
}
