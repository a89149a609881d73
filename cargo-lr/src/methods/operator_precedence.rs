//! The precedence relations of an operator grammar, and their functions (Floyd, 1963).
//!
//! Two terminals are `=` if they stand in one production with at most a nonterminal between them.
//! `a < b` if `a` stands before a nonterminal whose phrases can have `b` as their first terminal, and
//! `a > b` if `b` stands after one whose phrases can have `a` as their last. So a handle lies between a
//! `<` and a `>`. Where a pair is both `<` and `>`, the grammar's precedence lines decide.

use lr_analysis::choice::{Winner, by_precedence};
use lr_analysis::grammar::{Grammar, ProductionId, Symbol, Terminal};
use lr_analysis::graph::Graph;
use lr_analysis::sets::TerminalSet;

use crate::show::Show;

#[derive(Clone, Copy, PartialEq)]
pub enum Relation {
    Yields,
    Equal,
    Takes,
}

impl Relation {
    const ALL: [Self; 3] = [Self::Yields, Self::Equal, Self::Takes];

    pub fn sign(self) -> &'static str {
        ["<", "=", ">"][self as usize]
    }
}

pub struct Relations<'a> {
    pub grammar: &'a Grammar,
    /// For each terminal and relation, the terminals on its right.
    rows: Vec<[TerminalSet; 3]>,
    /// Whether precedence lines decided some pair.
    pub uses_precedence: bool,
}

/// For each terminal, `f` for the stack's side and `g` for the input's.
pub struct Functions {
    pub f: Vec<usize>,
    pub g: Vec<usize>,
}

impl<'a> Relations<'a> {
    /// The relations, or why this is no operator grammar.
    pub fn new(grammar: &'a Grammar) -> Result<Self, String> {
        check_operator_form(grammar)?;
        let none = TerminalSet::new(grammar.terminals.len());
        let rows = vec![[none.clone(), none.clone(), none]; grammar.terminals.len()];
        let mut relations = Self { grammar, rows, uses_precedence: false };
        let leading = outer_terminals(grammar, |right| [right.first(), right.get(1)]);
        let trailing = outer_terminals(grammar, |right| [right.last(), right.iter().nth_back(1)]);
        for production in &grammar.productions {
            relations.relate(&production.right, &leading, &trailing);
        }
        for entry in &grammar.entries {
            let end = Symbol::Terminal(Terminal::END);
            let start = Symbol::Nonterminal(entry.nonterminal);
            relations.relate(&[end, start], &leading, &trailing);
            relations.relate(&[start, end], &leading, &trailing);
        }
        relations.apply_precedence();
        Ok(relations)
    }

    fn row(&mut self, left: Terminal, relation: Relation) -> &mut TerminalSet {
        &mut self.rows[left.index()][relation as usize]
    }

    fn relate(&mut self, symbols: &[Symbol], leading: &[TerminalSet], trailing: &[TerminalSet]) {
        use Symbol::{Nonterminal, Terminal};
        for position in 0..symbols.len() {
            if let [Terminal(a), Terminal(b), ..] | [Terminal(a), Nonterminal(_), Terminal(b), ..] =
                symbols[position..]
            {
                self.row(a, Relation::Equal).insert(b);
            }
            match symbols[position..] {
                [Terminal(a), Nonterminal(phrase), ..] => {
                    self.row(a, Relation::Yields).union_with(&leading[phrase.index()]);
                }
                [Nonterminal(phrase), Terminal(b), ..] => {
                    for a in trailing[phrase.index()].iter() {
                        self.row(a, Relation::Takes).insert(b);
                    }
                }
                _ => {}
            }
        }
    }

    /// Decides a pair if all productions that end with its left terminal agree.
    fn apply_precedence(&mut self) {
        let grammar = self.grammar;
        for a in grammar.used_terminals() {
            let ends_with_a = |&production: &ProductionId| {
                let mut end = grammar.production(production).right.iter().rev();
                end.find(|it| matches!(it, Symbol::Terminal(_))) == Some(&Symbol::Terminal(a))
            };
            let handles: Vec<_> =
                grammar.own_productions().into_iter().filter(ends_with_a).collect();
            let mut contested = self.row(a, Relation::Yields).clone();
            contested.intersect_with(self.row(a, Relation::Takes));
            for b in contested.iter() {
                let mut losers = handles.iter().map(|&handle| {
                    by_precedence(grammar, handle, b).map(|winner| match winner {
                        Winner::Shift => &[Relation::Takes][..],
                        Winner::Reduce(_) => &[Relation::Yields],
                        Winner::Error => &[Relation::Yields, Relation::Takes],
                    })
                });
                if let Some(Some(first)) = losers.next()
                    && losers.all(|other| other == Some(first))
                {
                    first.iter().for_each(|&relation| self.row(a, relation).remove(b));
                    self.uses_precedence = true;
                }
            }
        }
    }

    pub fn cell(&self, a: Terminal, b: Terminal) -> impl Iterator<Item = Relation> {
        let row = &self.rows[a.index()];
        Relation::ALL.into_iter().filter(move |&relation| row[relation as usize].contains(b))
    }

    fn filled_cells(&self) -> impl Iterator<Item = (Terminal, Relation, Terminal)> {
        self.grammar.used_terminals().into_iter().flat_map(move |a| {
            Relation::ALL.into_iter().flat_map(move |relation| {
                self.rows[a.index()][relation as usize].iter().map(move |b| (a, relation, b))
            })
        })
    }

    /// The first pair of terminals with two relations.
    pub fn obstacle(&self) -> Option<String> {
        self.filled_cells().find_map(|(a, _, b)| {
            let mut cell = self.cell(a, b).map(Relation::sign);
            let (first, second) = (cell.next()?, cell.next()?);
            let [a, b] = [a, b].map(|terminal| &self.grammar.terminal(terminal).name);
            Some(format!("both `{a} {first} {b}` and `{a} {second} {b}` hold"))
        })
    }

    /// The least functions that agree with every cell. Each value is the length of the longest
    /// chain of smaller ones, so there are none if such a chain is a cycle.
    pub fn functions(&self) -> Option<Functions> {
        let count = self.grammar.terminals.len();
        let (mut at_least, mut greater) = (Vec::new(), Vec::new());
        for (a, relation, b) in self.filled_cells() {
            let (f, g) = (a.index(), count + b.index());
            match relation {
                Relation::Yields => greater.push((g, f)),
                Relation::Equal => at_least.extend([(f, g), (g, f)]),
                Relation::Takes => greater.push((f, g)),
            }
        }
        at_least.extend(&greater);
        let components = Graph::new(2 * count, &at_least).components();
        let group = &components.of;
        if greater.iter().any(|&(above, below)| group[above] == group[below]) {
            return None;
        }
        // Components are numbered so that each comes after all that it leads to.
        greater.sort_by_key(|&(above, _)| group[above]);
        let mut heights = vec![0; 2 * count];
        for (above, below) in greater {
            heights[group[above]] = heights[group[above]].max(heights[group[below]] + 1);
        }
        let mut f: Vec<_> = group.iter().map(|&component| heights[component]).collect();
        Some(Functions { g: f.split_off(count), f })
    }
}

fn check_operator_form(grammar: &Grammar) -> Result<(), String> {
    for production in grammar.own_productions() {
        let right = &grammar.production(production).right;
        let is_pair = |pair: &[Symbol]| pair.iter().all(|it| matches!(it, Symbol::Nonterminal(_)));
        if right.is_empty() {
            return Err(format!("`{}` is empty", grammar.show_production(production)));
        } else if right.windows(2).any(is_pair) {
            let production = grammar.show_production(production);
            return Err(format!("`{production}` has two nonterminals side by side"));
        }
    }
    Ok(())
}

/// For each nonterminal, the terminals that can be outermost in its phrases, on the side from which
/// `outer` takes two symbols.
fn outer_terminals(
    grammar: &Grammar,
    outer: fn(&[Symbol]) -> [Option<&Symbol>; 2],
) -> Vec<TerminalSet> {
    let mut sets = vec![TerminalSet::new(grammar.terminals.len()); grammar.nonterminals.len()];
    let mut includes = Vec::new();
    for production in &grammar.productions {
        let left = production.left.index();
        for &symbol in outer(&production.right).into_iter().flatten() {
            match symbol {
                Symbol::Nonterminal(phrase) => includes.push((left, phrase.index())),
                Symbol::Terminal(terminal) => {
                    sets[left].insert(terminal);
                    break;
                }
            }
        }
    }
    Graph::new(sets.len(), &includes).close(&mut sets);
    sets
}
