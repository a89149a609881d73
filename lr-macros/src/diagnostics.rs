//! Makes the compiler show our errors and warnings.

use lr_syntax::diagnostic::{Diagnostic, Place};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

/// The compiler takes long to show thousands of errors, and nobody reads them.
const MOST_ERRORS: usize = 100;

pub(crate) fn line_of(span: Span) -> usize {
    // Only the compiler knows lines, and the tests of this crate run without it.
    if proc_macro::is_available() { span.unwrap().line() } else { 1 }
}

/// Statements that show `diagnostics`. If there is an error, they also declare `__Unknown`: the
/// compiler lets a type that holds an error be anything.
pub(crate) fn emit(diagnostics: &[Diagnostic]) -> TokenStream {
    let mut errors = diagnostics.iter().filter(|it| it.is_error()).take(MOST_ERRORS).map(error);
    let unknown = errors.next().map(|first| {
        quote! { type __Unknown = <[(); #first] as __lr::IntoIterator>::Item; }
    });
    let warnings = diagnostics.iter().filter(|it| !it.is_error()).map(warning);
    unknown.into_iter().chain(errors).chain(warnings).collect()
}

/// A macro call that is valid as an item and as an expression.
pub(crate) fn error(diagnostic: &Diagnostic) -> TokenStream {
    let (Place { first, last }, text) = (diagnostic.place, text(diagnostic));
    let arguments = quote_spanned!(last=> { #text });
    quote_spanned!(first=> ::core::compile_error! #arguments)
}

/// A macro cannot warn on stable Rust, but it can drop a value that is `#[must_use]` for a reason.
fn warning(diagnostic: &Diagnostic) -> TokenStream {
    let (Place { first, last }, text) = (diagnostic.place, text(diagnostic));
    let (function, arguments) = (quote_spanned!(first=> __item), quote_spanned!(last=> ()));
    // In a tuple, the compiler does not go on to suggest `let _ =` in the middle of the grammar.
    quote! {
        {
            #[must_use = #text]
            struct GrammarItem;
            const fn __item() -> GrammarItem { GrammarItem }
            (#function #arguments,);
        }
    }
}

fn text(diagnostic: &Diagnostic) -> String {
    let mut text = diagnostic.message.clone();
    if let Some((place, what)) = &diagnostic.related {
        text += &format!("\n{what} on line {}", line_of(place.first));
    }
    for note in &diagnostic.notes {
        text += &format!("\n{note}");
    }
    if let Some(help) = &diagnostic.help {
        text += &format!("\nhelp: {help}");
    }
    text
}
