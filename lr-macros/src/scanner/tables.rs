//! Emits the DFA as an `__lr::Automaton`.

use super::keywords;
use super::values::{self, number, table};
use lr_analysis::scanner::{Lexicon, Scanner};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use std::collections::HashMap;
use std::hash::Hash;

/// Numbers distinct values in order of appearance.
struct Numbering<T> {
    values: Vec<T>,
    numbers: HashMap<T, usize>,
}

impl<T: Copy + Eq + Hash> Numbering<T> {
    fn new() -> Self {
        Self { values: Vec::new(), numbers: HashMap::new() }
    }

    fn number(&mut self, value: T) -> usize {
        *self.numbers.entry(value).or_insert_with(|| {
            self.values.push(value);
            self.values.len() - 1
        })
    }
}

pub(super) fn emit(
    scanner: &Scanner,
    lexicon: &Lexicon,
    scan_functions: &[Option<TokenStream>],
) -> TokenStream {
    let (dfa, alphabet) = (&scanner.dfa, &scanner.dfa.alphabet);
    let classes = number(alphabet.classes);
    let ascii_classes = table(('\0'..='\x7f').map(|c| alphabet.class_of(c)));
    let starts = alphabet.beyond_ascii().flat_map(|(start, _)| u32::from(start).to_le_bytes());
    let interval_starts = Literal::byte_string(&starts.collect::<Vec<_>>());
    let interval_classes = table(alphabet.beyond_ascii().map(|(_, class)| class));
    let transitions = table(dfa.transitions.iter().map(|&state| usize::from(state)));
    let unbounded: Vec<_> = dfa.unbounded_states().into_iter().map(u8::from).collect();
    let unbounded = Literal::byte_string(&unbounded);
    let outcomes = outcomes(scanner, lexicon, scan_functions);
    let keywords = (0..lexicon.modes).map(|mode| keywords::path(scanner, mode));
    let has_soft_openers = lexicon.rules.iter().any(|rule| rule.soft && rule.opener);
    quote! {
        static __AUTOMATON: __lr::Automaton = __lr::Automaton {
            classes: #classes,
            ascii_classes: #ascii_classes,
            interval_starts: #interval_starts,
            interval_classes: #interval_classes,
            transitions: #transitions,
            unbounded: #unbounded,
            #outcomes
            keywords: &[#(#keywords),*],
            has_soft_openers: #has_soft_openers,
        };
    }
}

/// The fields that say what each state matches.
fn outcomes(
    scanner: &Scanner,
    lexicon: &Lexicon,
    scan_functions: &[Option<TokenStream>],
) -> TokenStream {
    // The dead state comes first, so the empty outcome is number 0.
    let mut outcomes = Numbering::new();
    let state_outcomes = table((0..scanner.dfa.states()).map(|state| {
        outcomes.number((scanner.hosts[state], scanner.dfa.candidates(lexicon, state)))
    }));
    // Every opener is listed, so that its function is checked and used even if it cannot win.
    let mut rules = Numbering::new();
    for opener in (0..lexicon.rules.len()).filter(|&rule| lexicon.rules[rule].opener) {
        rules.number(opener);
    }
    let mut listed = TokenStream::new();
    for (hosts, candidates) in outcomes.values {
        let candidates = candidates.iter().map(|&rule| number(rules.number(rule)));
        listed
            .extend(quote!(__lr::Outcome { hosts_keywords: #hosts, rules: &[#(#candidates),*] },));
    }
    let rules = rules.values.into_iter().map(|index| {
        let rule = &lexicon.rules[index];
        let (terminal, change, soft) = (values::terminal(rule), values::change(rule.change), rule.soft);
        let function = match &scan_functions[index] {
            // The `let` gives a function of the wrong type a plain error.
            Some(function) => {
 quote!({ let __function: __lr::ScanFunction = #function; __lr::Some(__function) })
 }
            None => quote!(__lr::None),
        };
        quote!(__lr::ScanRule { terminal: #terminal, change: #change, soft: #soft, function: #function })
    });
    quote!(state_outcomes: #state_outcomes, outcomes: &[#listed], rules: &[#(#rules),*],)
}
