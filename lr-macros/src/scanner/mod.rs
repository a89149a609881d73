//! Emits the scanner.

use lr_analysis::scanner::{Lexicon, Scanner};
use proc_macro2::TokenStream;

/// `impl __lr::Scanner for __Grammar`, and the items that it needs.
pub(crate) fn emit(
    _scanner: &Scanner,
    _lexicon: &Lexicon,
    _scan_functions: &[Option<TokenStream>],
) -> TokenStream {
    TokenStream::new()
}
