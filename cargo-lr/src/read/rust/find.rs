//! Finds each `grammar!` among the tokens of a Rust file.

use proc_macro2::{Span, TokenStream, TokenTree};

use crate::diagnostics::{Diagnostic, error};

pub struct Call {
    /// Of its struct.
    pub name: String,
    /// Of the word `grammar`.
    pub span: Span,
    pub tokens: TokenStream,
}

pub fn calls(text: &str) -> Result<Vec<Call>, Diagnostic> {
    let tokens = without_shebang(text).parse::<TokenStream>().map_err(|fault| {
        error(fault.span().byte_range(), "this cannot be read as Rust")
            .help("look for an unclosed bracket, string or comment, or a stray character")
    })?;
    let mut calls = Vec::new();
    let mut pending = vec![tokens];
    while let Some(tokens) = pending.pop() {
        let tokens: Vec<_> = tokens.into_iter().collect();
        for (index, token) in tokens.iter().enumerate() {
            let TokenTree::Group(group) = token else { continue };
            match &tokens[..index] {
                [.., TokenTree::Ident(word), TokenTree::Punct(bang)]
                    if word == "grammar" && bang.as_char() == '!' =>
                {
                    let tokens = group.stream();
                    calls.push(Call { name: struct_name(&tokens), span: word.span(), tokens });
                }
                _ => pending.push(group.stream()),
            }
        }
    }
    calls.sort_by_key(|call| call.span.byte_range().start);
    Ok(calls)
}

/// A script's first line is no Rust. It turns into a comment of the same length.
fn without_shebang(text: &str) -> String {
    match text.strip_prefix("#!") {
        Some(rest) if !rest.trim_start().starts_with('[') => format!("//{rest}"),
        _ => text.to_owned(),
    }
}

fn struct_name(tokens: &TokenStream) -> String {
    let is_keyword = |token: &TokenTree| matches!(token, TokenTree::Ident(it) if it == "struct");
    match tokens.clone().into_iter().skip_while(|token| !is_keyword(token)).nth(1) {
        Some(TokenTree::Ident(name)) => name.to_string(),
        _ => "?".to_owned(),
    }
}
