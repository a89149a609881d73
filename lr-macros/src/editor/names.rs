//! Lets an editor follow the names of a grammar, by making Rust names of them:
//!
//! ```text
//! const _: () = {
//!     type Mentions = (symbols::expr, symbols::Num, ..);     each use, with its span
//!     mod symbols { pub type expr = i64; .. }                each definition, with its span
//! };
//! ```
//!
//! So going to a definition, finding references and renaming work as for any type. Hovering shows the
//! type of the symbol's value, and completing after `symbols::` offers exactly the grammar's names.

use crate::context::{Context, map_tokens};
use lr_syntax::check::{Builtin, Meaning};
use lr_syntax::lower::TypeId;
use lr_syntax::read::{Mention, MentionKind};
use lr_syntax::tree::{Reference, Rule, TokenItem, Word};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use std::collections::HashSet;

pub(super) fn emit(context: &Context<'_>, mentions: &[Mention]) -> TokenStream {
    let of_kind = |is_mode: bool| {
        let mentions = mentions.iter().filter(move |it| (it.kind == MentionKind::Mode) == is_mode);
        mentions.map(|Mention { name, kind }| match kind {
            // It keeps its place in the list, but must not lead to a rule of the same name.
            MentionKind::Parameter => identifier(&Word { span: Span::call_site(), ..name.clone() }),
            _ => identifier(name),
        })
    };
    let (used_symbols, used_modes) = (of_kind(false), of_kind(true));
    let (mut symbols, mut modes) = (Module::new("symbols"), Module::new("modes"));
    declare_symbols(context, &mut symbols);
    for mode in &context.tree.modes {
        modes.declare(&mode.name, &mode.attributes.docs, &quote!(Mode));
    }
    modes.declare_builtin("main", "The mode that the scanner starts in.", &quote!(Mode));
    let (symbols, modes, methods) = (symbols.finish(), modes.finish(), methods(context, mentions));
    // Each list ends with one more path, which a name that is about to be typed takes the place of.
    quote! {
        const _: () = {
            type Mentions = (#(symbols::#used_symbols,)* symbols::error, #(modes::#used_modes,)* modes::main);
            #symbols #modes #methods
        };
    }
}

/// Makes each use of an entry point a use of its methods too, so that a rename keeps them together.
fn methods(context: &Context<'_>, mentions: &[Mention]) -> TokenStream {
    let Context { tree, analysis, parser, parser_generics, where_clause, .. } = context;
    let is_entry = |Mention { name, kind }: &&Mention| {
        let is_public = |rule: usize| tree.rules[rule].visibility.is_some();
        *kind == MentionKind::Symbol
            && matches!(analysis.scope.meaning(&name.text), Some(Meaning::Rule(rule)) if is_public(rule))
    };
    let has_trees = tree.tree_setting().is_some();
    let optional = [tree.input.is_lexer().then_some("_push"), has_trees.then_some("_tree")];
    let suffixes = ["", "_recovering"].into_iter().chain(optional.into_iter().flatten());
    let names = mentions.iter().filter(is_entry).flat_map(|Mention { name, .. }| {
        let method = |suffix| Word { text: format!("{}{suffix}", name.text), span: name.span };
        suffixes.clone().map(move |suffix| identifier(&method(suffix)))
    });
    quote!(fn methods #parser_generics () #where_clause { #(<#parser>::#names;)* })
}

fn declare_symbols(context: &Context<'_>, symbols: &mut Module) {
    let Context { tree, lowered, analysis, .. } = context;
    for (rule, &ty) in tree.rules.iter().zip(&lowered.rule_types) {
        symbols.declare(&rule.name, &rule_docs(rule), &for_display(context, ty));
    }
    for item in &tree.tokens {
        if let Some(reference @ Reference::Name(name)) = &item.name
            && let Some(terminal) = analysis.scope.terminal(reference)
        {
            let ty = for_display(context, lowered.terminals[terminal.index()].ty);
            symbols.declare(name, &token_docs(item), &ty);
        }
    }
    for level in &tree.levels {
        for member in &level.members {
            if let Reference::Name(name) = member
                && matches!(analysis.scope.meaning(&name.text), Some(Meaning::Marker(_)))
            {
                symbols.declare(name, &level.attributes.docs, &quote!(Precedence));
            }
        }
    }
    symbols.declare_builtin("error", "What recovery skips.", &quote!(Span));
    for (name, builtin) in Builtin::ALL {
        let (summary, ty) = match builtin {
            Builtin::Separated => ("None or more items, with separators.", quote!(Vec<item>)),
            Builtin::Separated1 => ("One or more items, with separators.", quote!(Vec<item>)),
            Builtin::SeparatedTrailing => {
                ("None or more items. The last may have a separator too.", quote!(Vec<item>))
            }
            Builtin::Spanned => ("A symbol, and its span.", quote!((symbol, Span))),
            Builtin::NextStart => ("Where the next token starts.", quote!(usize)),
            Builtin::LastEnd => ("Where the last token ended.", quote!(usize)),
            Builtin::LooseEnd => ("The position that LALRPOP calls `@R`.", quote!(usize)),
            Builtin::WholeInput => ("All of the input.", for_display(context, TypeId::TEXT)),
        };
        symbols.declare_builtin(name, &(heading(name, builtin.parameters()) + summary), &ty);
    }
}

fn rule_docs(rule: &Rule) -> TokenStream {
    let parameters: Vec<_> = rule.parameters.iter().map(|name| name.text.as_str()).collect();
    let (heading, docs) = (heading(&rule.name.text, &parameters), &rule.attributes.docs);
    if heading.is_empty() { docs.clone() } else { quote!(#[doc = #heading] #docs) }
}

/// A paragraph that shows the parameters of a template. It is empty if there are none.
fn heading(name: &str, parameters: &[&str]) -> String {
    if parameters.is_empty() {
        String::new()
    } else {
        format!("`{name}<{}>`\n\n", parameters.join(", "))
    }
}

fn token_docs(item: &TokenItem) -> TokenStream {
    let regex = item.pattern.as_ref().filter(|pattern| pattern.string.is_some());
    let regex = regex.map(|pattern| format!("\n````text\n{}\n````", pattern.tokens)).into_iter();
    let docs = &item.attributes.docs;
    quote!(#docs #(#[doc = #regex])*)
}

/// A type that is only shown. It has no path to the runtime, and leads nowhere in the user's text.
fn for_display(context: &Context<'_>, ty: TypeId) -> TokenStream {
    map_tokens(without_runtime(context.ty(ty).clone()), &|_, mut token| {
        token.set_span(Span::call_site());
        token
    })
}

fn without_runtime(ty: TokenStream) -> TokenStream {
    let (mut tokens, mut output) = (ty.into_iter(), TokenStream::new());
    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Ident(word) if word == "__lr" => drop(tokens.nth(1)),
            TokenTree::Ident(word) if word == "__Unknown" => output.extend(quote!(Inferred)),
            TokenTree::Group(group) => {
                let inside = without_runtime(group.stream());
                output
                    .extend([TokenTree::from(proc_macro2::Group::new(group.delimiter(), inside))]);
            }
            token => output.extend([token]),
        }
    }
    output
}

struct Module {
    name: Ident,
    declared: HashSet<String>,
    items: Vec<TokenStream>,
    /// Names that are declared again, as a token is for each of its modes. They count as uses.
    repeats: Vec<Ident>,
}

impl Module {
    fn new(name: &str) -> Self {
        let name = format_ident!("{name}");
        Self { name, declared: HashSet::new(), items: Vec::new(), repeats: Vec::new() }
    }

    fn declare(&mut self, word: &Word, docs: &TokenStream, ty: &TokenStream) {
        let name = identifier(word);
        if self.declared.insert(word.text.clone()) {
            self.items.push(quote!(#docs pub type #name = #ty;));
        } else {
            self.repeats.push(name);
        }
    }

    fn declare_builtin(&mut self, name: &str, summary: &str, ty: &TokenStream) {
        let word = Word { text: name.to_owned(), span: Span::call_site() };
        self.declare(&word, &quote!(#[doc = #summary]), ty);
    }

    fn finish(self) -> TokenStream {
        let Self { name, items, repeats, .. } = self;
        quote! {
            #[allow(non_camel_case_types)]
            mod #name { #(#items)* const _: (#(#repeats,)*); }
        }
    }
}

/// `word` as a Rust name. The few words that cannot be one get a `_`.
fn identifier(Word { text, span }: &Word) -> Ident {
    let plain = Ident::new(text, *span);
    match text.as_str() {
        "self" | "Self" | "super" | "crate" | "_" => Ident::new(&format!("{text}_"), *span),
        _ if text != "gen" && syn::parse2::<Ident>(quote!(#plain)).is_ok() => plain,
        _ => Ident::new_raw(text, *span),
    }
}
