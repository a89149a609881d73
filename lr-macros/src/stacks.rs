//! The value stacks: one for each type that some symbol's value has.

use crate::context::{Context, number};
use lr_analysis::grammar::Symbol;
use lr_analysis::pack::PackedTables;
use lr_syntax::lower::{Lowered, Role, TypeId};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use std::collections::{BTreeMap, BTreeSet};

/// The stack that holds the value of `symbol`. A token from text has none: its value is cut from the
/// text when an action needs it.
pub(crate) fn stack_of(lowered: &Lowered, symbol: Symbol) -> Option<TypeId> {
    match symbol {
        Symbol::Terminal(terminal) => {
            lowered.token_type.filter(|_| lowered.terminals[terminal.index()].has_value)
        }
        Symbol::Nonterminal(nonterminal) => lowered.nonterminals[nonterminal.index()].value,
    }
}

/// A stack goes by the type of its values.
pub(crate) struct Stacks {
    fields: BTreeMap<TypeId, Ident>,
    /// Those that have a second stack, for values that tails have parked. `None` without tails.
    parked: Option<BTreeSet<TypeId>>,
}

impl Stacks {
    pub fn new(lowered: &Lowered) -> Self {
        let has_tokens = lowered.terminals.iter().any(|terminal| terminal.has_value);
        let types = lowered.nonterminals.iter().filter_map(|nonterminal| nonterminal.value);
        let types = types.chain(lowered.token_type.filter(|_| has_tokens));
        let fields = types.map(|ty| (ty, format_ident!("stack_{}", ty.0))).collect();
        let mut parked: Option<BTreeSet<_>> = None;
        for (production, origin) in lowered.grammar.productions.iter().zip(&lowered.productions) {
            if !matches!(origin.role, Role::Whole { .. }) {
                let types = production.right.iter().filter_map(|&it| stack_of(lowered, it));
                parked.get_or_insert_default().extend(types);
            }
        }
        Self { fields, parked }
    }

    pub fn has_tails(&self) -> bool {
        self.parked.is_some()
    }

    pub fn of_type(&self, ty: TypeId) -> Option<TypeId> {
        self.fields.contains_key(&ty).then_some(ty)
    }

    pub fn field(&self, stack: TypeId) -> &Ident {
        &self.fields[&stack]
    }

    pub fn parked_field(stack: TypeId) -> Ident {
        format_ident!("parked_{}", stack.0)
    }

    fn all_fields(&self) -> impl Iterator<Item = (Ident, TypeId)> {
        let parked = self.parked.iter().flatten().map(|&ty| (Self::parked_field(ty), ty));
        self.fields.iter().map(|(&ty, field)| (field.clone(), ty)).chain(parked)
    }

    /// It is `pub` since `Push` holds it, and has no field that anyone outside can see.
    pub fn declaration(&self, context: &Context<'_>) -> TokenStream {
        let Context { input_generics, where_clause, parser, .. } = context;
        let (fields, types): (Vec<_>, Vec<_>) =
            self.all_fields().map(|(field, ty)| (field, context.ty(ty))).unzip();
        let parked = self.has_tails().then(|| quote!(parked: __lr::Parked,));
        quote! {
            #[doc(hidden)]
            pub struct __Values #input_generics #where_clause {
                #(#fields: __lr::Values<#types>,)*
                #parked
                generics: __lr::PhantomData<fn() -> (&'input (), #parser)>,
            }
        }
    }

    /// The methods `new` and `discard` of `Actions`.
    pub fn methods(&self, context: &Context<'_>, tables: &PackedTables) -> TokenStream {
        let fields = self.all_fields().map(|(field, _)| field);
        let parked = self.has_tails().then(|| quote!(parked: __lr::Parked::EMPTY,));
        let width = if self.fields.keys().all(|ty| ty.0 < 256) { 1 } else { 4 };
        let mut bytes = Vec::new();
        for symbol in &tables.accessing_symbols {
            let stack = symbol.and_then(|symbol| stack_of(context.lowered, symbol));
            bytes.extend(&stack.unwrap_or(TypeId::UNIT).0.to_le_bytes()[..width]);
        }
        let (bytes, width) = (Literal::byte_string(&bytes), number(width));
        let (numbers, stacks): (Vec<_>, Vec<_>) =
            self.fields.iter().map(|(ty, field)| (number(ty.0), field)).unzip();
        quote! {
            #[inline]
            fn new() -> Self {
                Self { #(#fields: __lr::Values::EMPTY,)* #parked generics: __lr::PhantomData }
            }

            #[inline]
            fn discard(&mut self, __state: __lr::usize) {
                match (__lr::Numbers { bytes: #bytes, width: #width }).get(__state) {
                    #(#numbers => { let _ = self.#stacks.pop(); })*
                    _ => {}
                }
            }
        }
    }
}
