//! Puts the whole expansion together.

use crate::conditions::Invocation;
use crate::context::{Context, number};
use crate::editor::{self, Host};
use crate::stacks::Stacks;
use crate::{
    actions, diagnostics, entries, functions, idle, lexer, nodes, production, reduce, rehearsal,
    scanner, tables, vocabulary,
};
use lr_analysis::automaton::Automaton;
use lr_analysis::brackets::Brackets;
use lr_analysis::pack::pack;
use lr_analysis::resolve::Resolution;
use lr_syntax::build::Outcome;
use lr_syntax::diagnose::Options;
use lr_syntax::lexicon::Scanning;
use lr_syntax::report::Effort;
use lr_syntax::tree::Header;
use lr_syntax::{Parsed, analyse, diagnose};
use proc_macro2::TokenStream;
use quote::quote;

const DEFAULT_MAX_DEPTH: usize = 10_000;

pub(crate) fn expand(input: TokenStream, host: Host) -> TokenStream {
    let Some(invocation) = Invocation::new(input) else {
        return quote!(::core::compile_error! { "use this macro as `lr_grammar::grammar!`" });
    };
    let Parsed { tree, diagnostics, mentions, .. } = match invocation.read() {
        Ok(parsed) if parsed.disabled => return TokenStream::new(),
        Ok(parsed) => parsed,
        Err(question) => return question,
    };
    let options = Options { effort: Effort::QUICK, line_of: diagnostics::line_of };
    let analysis = analyse(&tree, diagnostics, None);
    let diagnostics = diagnose(&tree, &analysis, options);
    let has_errors = diagnostics.iter().any(|diagnostic| diagnostic.is_error());
    let Some(header) = &tree.header else {
        return diagnostics.iter().map(diagnostics::error).collect();
    };

    let context = Context::new(&tree, header, &analysis, host);
    let parser = match &analysis.outcome {
        Outcome::Resolved { automaton, resolution } if !has_errors && host == Host::Compiler => {
            parser(&context, automaton, resolution)
        }
        _ => stand_in(&context),
    };
    let Header { attributes, tokens, .. } = header;
    let (foreign, lints, library) = (&attributes.foreign, &attributes.lints, &invocation.library);
    let views = nodes::module(&context, library);
    if host == Host::Editor {
        let rest = editor::emit(&context, library, &mentions, &quote!(const _: () = { #parser };));
        let errors = diagnostics::errors(&diagnostics);
        return quote!(#foreign #tokens #rest #views #(#errors)*);
    }
    let diagnostics = diagnostics::emit(&tree, &diagnostics);
    quote! {
        #foreign #tokens
        #lints
        const _: () = {
            use #library::__private as __lr;
            #diagnostics
            #parser
        };
        #views
    }
}

fn parser(context: &Context<'_>, automaton: &Automaton, resolution: &Resolution) -> TokenStream {
    let (grammar, stacks) = (&context.lowered.grammar, Stacks::new(context.lowered));
    let idle = nodes::keep_reductions(context, idle::find(context.lowered, &stacks));
    let tables = &pack(grammar, automaton, resolution, &idle);
    let tree = nodes::emit(context, automaton, tables);
    let productions = production::emit_all(context, &stacks);
    let methods =
        methods(context, &|entry| Some(entries::Start::new(context, &stacks, tables, entry)));
    let settings = context.tree.settings().and_then(|settings| settings.max_depth.as_ref());
    let max_depth = number(settings.map_or(DEFAULT_MAX_DEPTH, |depth| depth.value));
    let brackets = Brackets::new(grammar, &vocabulary::literals(context));
    let vocabulary = vocabulary::emit(context, automaton, resolution, tables, &brackets);
    let source = match &context.analysis.scanning {
        Some(scanning) => scanner(context, scanning),
        None => lexer::emit(context),
    };
    let values = stacks.declaration(context);
    let reductions = reduce::emit(context, &stacks, tables, &productions);
    let rule_spans = reduce::sees_spans(context, &stacks);
    // An error names the opener that it leaves unclosed.
    let token_spans = rule_spans || !context.tree.input.is_lexer() || !brackets.pairs.is_empty();
    let repairs = context.tree.allows_repair();
    let rehearses = rehearsal::is_possible(context.tree);
    let scanner_hears_actions = rehearsal::scanner_hears_actions(context.tree);
    let like_lalrpop = context.tree.is_like_lalrpop()
        && context.lowered.terminals[lr_analysis::grammar::Terminal::ERROR.index()].is_reached;
    let forking = if resolution.forks.is_empty() { quote!(NoForks) } else { quote!(Graph) };
    let tables = tables::emit(tables);
    quote! {
        #methods

        const __TABLES: &__lr::Tables<'static> = #tables;
        #[doc(hidden)]
        #[derive(__lr::Clone, __lr::Copy)]
        pub struct __Grammar;
        impl __lr::Grammar for __Grammar {
            type Forking = __lr::#forking;
            const KEEPS_TOKEN_SPANS: __lr::bool = #token_spans;
            const KEEPS_RULE_SPANS: __lr::bool = #rule_spans;
            const REPAIRS: __lr::bool = #repairs;
            const RECOVERS_LIKE_LALRPOP: __lr::bool = #like_lalrpop;
            const REHEARSES: __lr::bool = #rehearses;
            const SCANNER_HEARS_ACTIONS: __lr::bool = #scanner_hears_actions;

            #[inline(always)]
            fn tables(self) -> &'static __lr::Tables<'static> { __TABLES }

            #[inline]
            fn vocabulary(self) -> &'static __lr::Vocabulary { #vocabulary }

            #[inline(always)]
            fn max_depth(self) -> __lr::usize { #max_depth }
        }
        #source
        #values
        #reductions
        #tree
    }
}

/// The methods without a parser behind them. After an error, they keep other errors from following.
fn stand_in(context: &Context<'_>) -> TokenStream {
    let methods = methods(context, &|_| None);
    let pushable = lexer::pushable(context, &quote!(__Unknown));
    quote!(#methods #pushable)
}

/// All that is added to the user's struct. A rule with lint attributes gets an `impl` of its own.
fn methods(context: &Context<'_>, start: &dyn Fn(usize) -> Option<entries::Start>) -> TokenStream {
    let Context { tree, lowered, parser_impl, .. } = context;
    let mut by_rule = vec![Vec::new(); tree.rules.len()];
    for (index, entry) in lowered.entries.iter().enumerate() {
        by_rule[entry.rule].push(entries::emit(context, entry, start(index)));
    }
    if context.host == Host::Editor {
        let entries = by_rule.concat();
        return quote!(#parser_impl { #(#entries)* });
    }
    for (index, method) in lowered.methods.iter().enumerate() {
        let name = actions::action_name(index);
        by_rule[method.alternative.rule].push(actions::of_alternative(context, &name, method));
    }
    let (mut shared, mut apart) = (Vec::new(), Vec::new());
    for (rule, methods) in tree.rules.iter().zip(by_rule) {
        match &rule.attributes.lints {
            lints if lints.is_empty() => shared.extend(methods),
            lints => apart.push(quote!(#lints #parser_impl { #(#methods)* })),
        }
    }
    shared.extend(actions::of_tokens(context));
    shared.push(functions::methods(context));
    let shared: TokenStream = shared.into_iter().collect();
    quote!(#parser_impl { #shared } #(#apart)*)
}

fn scanner(context: &Context<'_>, scanning: &Scanning) -> TokenStream {
    let scanner = scanner::emit(&scanning.scanner, &scanning.lexicon);
    let functions = functions::emit(context, scanning);
    quote!(#scanner #functions)
}

#[cfg(test)]
mod tests;
