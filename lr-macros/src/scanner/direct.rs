//! Emits `scan`, in which the common states of the DFA are code.
//!
//! That code only moves forward. Where a token needs more (to back up, a `#[scan]` function, a
//! character beyond ASCII, a state that got no code) it breaks out to the tables, which start the
//! token again. So it never has to be complete, and its size has a budget.

use super::graph::{self, ByteClasses, END_OF_TEXT, Edge, Graph};
use super::keywords;
use super::runs::Runs;
use super::structure::{Jump, Structure};
use super::values::{self, number};
use lr_analysis::scanner::{Dfa, Lexicon, ModeChange, Rule, Scanner};
use proc_macro2::{Punct, Spacing, TokenStream};
use quote::{format_ident, quote};

/// How many states of one mode get code.
const STATES_PER_MODE: usize = 160;

/// How many states get code in all.
const STATES: usize = 400;

struct Coder<'a> {
    scanner: &'a Scanner,
    lexicon: &'a Lexicon,
    mode: usize,
    graph: Graph<'a>,
    structure: Structure,
    runs: &'a mut Runs,
}

/// The constants that `scan` needs, and `scan`.
pub(super) fn emit(scanner: &Scanner, lexicon: &Lexicon) -> (TokenStream, TokenStream) {
    let classes = ByteClasses::of(&scanner.dfa);
    let (mut runs, mut modes, mut budget) = (Runs::default(), Vec::new(), STATES);
    while modes.len() < lexicon.modes && budget > 0 {
        let mode = modes.len();
        let mut graph = Graph::new(scanner, lexicon, &classes, mode, budget.min(STATES_PER_MODE));
        budget = budget.saturating_sub(graph.nodes.len());
        let structure = Structure::impose(&mut graph);
        modes.push(Coder { scanner, lexicon, mode, graph, structure, runs: &mut runs }.mode());
    }
    let direct = if lexicon.modes == 1 {
        quote!(#(#modes)*)
    } else {
        let numbers = (0..modes.len()).map(number);
        quote!(match __mode { #(#numbers => { #modes })* _ => {} })
    };
    let (can_shift, tables) = if lexicon.rules.iter().any(|rule| rule.soft) {
        (
            quote!(mut __can_shift),
            quote!(scan_soft(__text, __start, __mode, __memo, &mut __can_shift)),
        )
    } else {
        (quote!(_), quote!(scan(__text, __start, __mode, __memo)))
    };
    let scan = quote! {
        #[inline(always)]
        fn scan(
            __text: &__lr::str,
            mut __start: __lr::usize,
            __mode: __lr::usize,
            __memo: &mut __lr::Memo,
            #can_shift: impl __lr::FnMut(__lr::usize) -> __lr::bool,
        ) -> __lr::Lexeme {
            let __bytes = __text.as_bytes();
            '__token: loop {
                '__direct: { #direct }
                __lr::cold_path();
                let __lexeme = __AUTOMATON.#tables;
                if !__lexeme.is_silent() {
                    break '__token __lexeme;
                }
                __start = __lexeme.span.end;
            }
        }
    };
    (runs.emit(), scan)
}

fn label(kind: &str, node: usize) -> TokenStream {
    let (tick, name) = (Punct::new('\'', Spacing::Joint), format_ident!("__{kind}_{node}"));
    quote!(#tick #name)
}

fn pattern(bytes: &[bool]) -> TokenStream {
    let ranges = values::ranges(bytes).into_iter().map(|(first, last)| values::range(first, last));
    quote!(#(#ranges)|*)
}

impl Coder<'_> {
    /// The code of the start state, and within it that of all others.
    fn mode(&mut self) -> TokenStream {
        let space = self.scanner.dfa.step(Dfa::start(self.mode), ' ');
        let first = if graph::is_blank(self.scanner, self.lexicon, self.mode, space) {
            quote!(let __first; (__start, __first) = __lr::skip_space(__bytes, __start);)
        } else {
            quote!(let __first = __lr::peek(__bytes, __start);)
        };
        let dispatch = self.dispatch();
        let dispatch = self.followed_by_joins(0, dispatch);
        quote!(#first let mut __end: __lr::usize = __start + 1; #dispatch)
    }

    /// Branches on the first byte. Tokens of one byte share a branch, and a table tells them apart.
    fn dispatch(&mut self) -> TokenStream {
        let terminals = self.graph.nodes[0].edges.map(|edge| self.single_terminal(edge));
        let mut arms = Vec::new();
        if terminals.iter().any(Option::is_some) {
            let bytes = pattern(&terminals.map(|terminal| terminal.is_some()));
            let table = values::table(terminals.map(Option::unwrap_or_default));
            arms.push(quote! {
                #bytes => {
                    let __terminal = __lr::table_entry(#table, __first as __lr::usize);
                    break '__token __lr::Lexeme::plain(__terminal, __start, __end);
                }
            });
        }
        for edge in self.graph.nodes[0].distinct_edges() {
            if let (Edge::To(target), None) = (edge, self.single_terminal(edge)) {
                let bytes = pattern(&self.graph.nodes[0].bytes_of(edge));
                let body = self.jump(0, target);
                arms.push(quote!(#bytes => { #body }));
            }
        }
        let end_of_text = number(END_OF_TEXT);
        quote! {
            match __first {
                #(#arms)*
                #end_of_text => break '__token __lr::Lexeme::plain(__lr::END, __start, __start),
                _ => break '__direct,
            }
        }
    }

    /// The terminal, if `edge` from the start is the only way to a node that always ends a token.
    fn single_terminal(&self, edge: Edge) -> Option<usize> {
        let Edge::To(node) = edge else { return None };
        let terminal = self.graph.nodes[node].plain_rule()?.terminal?.index();
        let alone = matches!(self.structure.jump(0, node), Jump::Inline);
        (alone && self.graph.nodes[node].is_leaf() && terminal <= usize::from(u16::MAX))
            .then_some(terminal)
    }

    /// Goes from one node to another. `__end` is past the first byte already, and moves past others.
    fn jump(&mut self, from: usize, to: usize) -> TokenStream {
        let advance = (from != 0).then(|| quote!(__end += 1;));
        let (join, head) = (label("before", to), label("at", to));
        let rest = match self.structure.jump(from, to) {
            Jump::Inline => self.node(to),
            Jump::Break => quote!(break #join;),
            Jump::Continue => quote!(continue #head;),
        };
        quote!(#advance #rest)
    }

    fn followed_by_joins(&mut self, node: usize, mut code: TokenStream) -> TokenStream {
        for join in self.structure.joins[node].clone() {
            let (label, next) = (label("before", join), self.node(join));
            code = quote!(#label: { #code } #next);
        }
        code
    }

    /// The code of a node other than the start. It never falls through.
    fn node(&mut self, index: usize) -> TokenStream {
        let node = &self.graph.nodes[index];
        let is_head = self.structure.loop_heads[index];
        let run = node.edges.contains(&Edge::To(index)).then(|| {
            let run = self.runs.name(node.bytes_of(Edge::To(index)));
            quote!(__end = #run.end(__bytes, __end);)
        });
        // Such a loop can read far and match nothing, which must not be repeated.
        let guard = ((is_head || run.is_some()) && !node.is_settled()).then(|| {
            quote!(if __memo.covers(__start) {
                break '__direct;
            })
        });
        let branches = self.branches(index);
        let code = self.followed_by_joins(index, branches);
        let head = label("at", index);
        if is_head { quote!(#guard #head: loop { #run #code }) } else { quote!(#guard #run #code) }
    }

    fn branches(&mut self, index: usize) -> TokenStream {
        let mut arms = Vec::new();
        for edge in self.graph.nodes[index].distinct_edges() {
            let body = match edge {
                Edge::To(target) if target != index => self.jump(index, target),
                Edge::Fallback if self.graph.nodes[index].rule.is_some() => {
                    quote!(break '__direct;)
                }
                _ => continue,
            };
            let bytes = pattern(&self.graph.nodes[index].bytes_of(edge));
            arms.push(quote!(#bytes => { #body }));
        }
        let stop = self.stop(index);
        if arms.is_empty() {
            return stop;
        }
        quote!(match __lr::peek(__bytes, __end) { #(#arms)* _ => { #stop } })
    }

    /// Ends the token in a node.
    fn stop(&self, index: usize) -> TokenStream {
        let node = &self.graph.nodes[index];
        let Some(rule) = node.rule else { return quote!(break '__direct;) };
        if !node.hosts_keywords {
            return accept(rule);
        }
        let keywords = keywords::path(self.scanner, self.mode);
        let mut rules = self.scanner.keywords[self.mode].rules.values();
        let (soft, allowed) = if rules.any(|&keyword| self.lexicon.rules[keyword].soft) {
            (quote!(__soft), quote!(if !__soft || __can_shift(__terminal)))
        } else {
            (quote!(_), quote!())
        };
        let otherwise = accept(rule);
        quote! {
            match #keywords.find(__bytes, __start, __end) {
                __lr::Some((__terminal, #soft)) #allowed => {
                    break '__token __lr::Lexeme::plain(__terminal, __start, __end);
                }
                _ => { #otherwise }
            }
        }
    }
}

fn accept(rule: &Rule) -> TokenStream {
    if rule.terminal.is_none() && rule.change == ModeChange::Stay {
        return quote!(__start = __end; continue '__token;);
    }
    let (terminal, change) = (values::terminal(rule), values::change(rule.change));
    let found = quote! {
        break '__token __lr::Lexeme {
            terminal: #terminal,
            span: __lr::Span { start: __start, end: __end },
            change: #change,
        };
    };
    if rule.soft { quote!(if __can_shift(#terminal) { #found } break '__direct;) } else { found }
}
