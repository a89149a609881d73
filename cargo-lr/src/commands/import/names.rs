//! What the symbols of a yacc or BNF grammar are called in a `grammar!`.

use lr_analysis::grammar::{Symbol, Terminal};

use crate::read::listing::{Listing, Token};
use crate::show::Show;
use crate::text::{FreshNames, identifier, quoted};

/// Rust's keywords, and the one symbol that the notation reserves.
const RESERVED: &str = "abstract as async await become box break const continue crate do dyn else \
    enum error extern false final fn for gen if impl in let loop macro match mod move mut override \
    priv pub ref return self Self static struct super trait true try type typeof unsafe unsized use \
    virtual where while yield";

pub struct TerminalName {
    /// As rules write it.
    pub spelling: String,
    /// What it matches. No two terminals match the same.
    pub text: String,
    pub is_literal: bool,
}

pub struct Names {
    pub terminals: Vec<TerminalName>,
    pub nonterminals: Vec<String>,
}

impl Names {
    pub fn new(listing: &Listing) -> Self {
        let grammar = &listing.grammar;
        let mut names = FreshNames::default();
        RESERVED.split(' ').for_each(|word| _ = names.reserve(word));
        let mut nonterminals = vec![String::new(); grammar.nonterminals.len()];
        // Entry points choose first, since their methods take further names.
        let entries = grammar.entries.iter().map(|entry| (entry.nonterminal, true));
        for (rule, is_entry) in
            entries.chain(grammar.own_nonterminals().into_iter().map(|it| (it, false)))
        {
            let name = &mut nonterminals[rule.index()];
            if name.is_empty() {
                *name = legal(&grammar.nonterminal(rule).name, &mut names);
            }
            if is_entry {
                names.reserve(&format!("{name}_recovering"));
            }
        }

        let mut texts = FreshNames::default();
        let literals: Vec<_> = (listing.tokens.iter())
            .map(|token| literal(token).filter(|text| texts.reserve(text)))
            .collect();
        let terminals = literals.into_iter().enumerate().map(|(index, literal)| {
            let (spelling, text) = match (Terminal::new(index), literal) {
                (_, Some(text)) => (quoted(text, '"'), text.to_owned()),
                (Terminal::ERROR, _) => ("error".to_owned(), String::new()),
                (terminal, None) => {
                    let token = &listing.tokens[index];
                    let text = if terminal == Terminal::END { "END" } else { &token.text };
                    (legal(text, &mut names), texts.numbered(text))
                }
            };
            TerminalName { spelling, text, is_literal: literal.is_some() }
        });
        Self { terminals: terminals.collect(), nonterminals }
    }

    pub fn of(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal.index()].spelling,
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal.index()],
        }
    }
}

/// The text of a token that spells itself out. An alias with letters is more often a description.
fn literal(token: &Token) -> Option<&str> {
    let operator = token.alias.as_deref().filter(|alias| !alias.contains(char::is_alphanumeric));
    if token.is_named { operator } else { Some(token.text.as_str()) }.filter(|it| !it.is_empty())
}

fn legal(name: &str, names: &mut FreshNames) -> String {
    let name = identifier(name);
    let is_reserved = RESERVED.split(' ').any(|word| word == name);
    names.numbered(&if is_reserved { format!("{name}_") } else { name })
}
