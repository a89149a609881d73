//! Emits the scanner: tables that can find any token, and in front of them direct code for speed.

mod direct;
mod graph;
mod keywords;
mod runs;
mod structure;
mod tables;
mod values;

use lr_analysis::ordered::{Map, Set};
use lr_analysis::scanner::{Lexicon, ModeChange, Scanner};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use values::number;

/// `impl __lr::Scanner for __Grammar`, and the items that it needs.
///
/// `scan_functions` holds the user's expression for each rule that is an opener.
pub(crate) fn emit(
    scanner: &Scanner,
    lexicon: &Lexicon,
    scan_functions: &[Option<TokenStream>],
) -> TokenStream {
    let has_modes = lexicon.rules.iter().any(|rule| rule.change != ModeChange::Stay);
    let keywords = keywords::emit(scanner, lexicon);
    let automaton = tables::emit(scanner, lexicon, scan_functions);
    let (runs, scan) = direct::emit(scanner, lexicon);
    let mode_change = mode_change(lexicon);
    let shortest_text = shortest_text(scanner, lexicon);
    quote! {
        #keywords
        #automaton
        #runs
        impl __lr::Scanner for __Grammar {
            const HAS_MODES: __lr::bool = #has_modes;
            #scan
            #mode_change
            #shortest_text
        }
    }
}

fn mode_change(lexicon: &Lexicon) -> TokenStream {
    let mut changes = Map::new();
    for rule in &lexicon.rules {
        if let Some(terminal) = rule.terminal {
            changes.entry((rule.mode, terminal.index())).or_insert(rule.change);
        }
    }
    let changes: Vec<_> = changes.into_iter().collect();
    let neighbours = changes.chunk_by(|(a, x), (b, y)| (a.0, a.1 + 1) == *b && x == y);
    let arms = neighbours.map(|run| {
        let ((mode, first), change) = run[0];
        let terminals = values::range(first, first + run.len() - 1);
        let (mode, change) = (number(mode), values::change(change));
        quote!((#mode, #terminals) => __lr::Some(#change),)
    });
    quote! {
        fn mode_change(
            __mode: __lr::usize,
            __terminal: __lr::usize,
        ) -> __lr::Option<__lr::ModeChange> {
            match (__mode, __terminal) {
                #(#arms)*
                _ => __lr::None,
            }
        }
    }
}

fn shortest_text(scanner: &Scanner, lexicon: &Lexicon) -> TokenStream {
    let insertable = lexicon.rules.iter().filter(|rule| !rule.opener);
    let terminals: Set<_> = insertable.filter_map(|rule| rule.terminal).collect();
    let mut texts = vec![""; terminals.last().map_or(0, |terminal| terminal.index() + 1)];
    for terminal in terminals {
        texts[terminal.index()] = scanner.shortest_text(terminal).unwrap_or_default();
    }
    let texts = texts.into_iter().map(Literal::string);
    quote! {
        fn shortest_text(__terminal: __lr::usize) -> __lr::Option<&'static __lr::str> {
            const __TEXTS: &[&__lr::str] = &[#(#texts),*];
            __TEXTS.get(__terminal).copied().filter(|__text| !__text.is_empty())
        }
    }
}
