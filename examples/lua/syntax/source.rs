//! From a file's bytes to its tree, or to its errors.
//!
//! The scanner reads UTF-8, and a Lua file is any bytes. No one text can stand for those both offset
//! for offset and letter for letter. So the tree comes from a text that keeps the offsets, and the
//! errors from one that keeps the letters. The two have the same tokens.

use super::ast::Chunk;
use super::grammar::Lua;
use super::strings::with_line_feeds;
use lr_grammar::{Error, ErrorKind};
use std::borrow::Cow;
use std::iter::repeat_n;

pub struct Source<'a> {
    bytes: &'a [u8],
    /// With `?` for each byte that is not UTF-8. Both can only be in a string or a comment.
    text: Cow<'a, str>,
}

impl<'a> Source<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let masked = |_| decode(bytes, |text, invalid| text.extend(repeat_n('?', invalid.len())));
        Self { bytes, text: str::from_utf8(bytes).map_or_else(|it| masked(it).into(), Cow::from) }
    }

    /// The tree, or else every error, each with its line of source.
    pub fn parse(&self) -> Result<Chunk<'_>, Vec<String>> {
        let mut parser = Lua::new(self.bytes);
        match parser.chunk(&self.text) {
            Ok(body) if parser.mistakes.is_empty() => Ok(Chunk { nodes: parser.nodes, body }),
            _ => Err(errors(&readable(self.bytes))),
        }
    }
}

fn errors(text: &str) -> Vec<String> {
    let mut parser = Lua::new(text.as_bytes());
    let mut errors = parser.chunk_recovering(text).errors;
    errors.extend(parser.mistakes.into_errors());
    errors.sort_by_key(|error| error.span().start);
    // All that follows an unclosed `[[` or `--[[` is inside it, and not code.
    let is_unclosed = |error: &Error| {
        matches!(error.kind(), ErrorKind::InvalidToken) && text[error.span()].ends_with('[')
    };
    errors.truncate(errors.iter().position(is_unclosed).map_or(usize::MAX, |last| last + 1));
    errors.iter().map(|error| error.render(text).to_string()).collect()
}

/// The file as an editor shows it: what is not UTF-8 is Latin-1, and a lone CR ends a line.
fn readable(bytes: &[u8]) -> String {
    let text = decode(bytes, |text, invalid| text.extend(invalid.iter().copied().map(char::from)));
    // But no CR ends a `#!` line.
    let has_shebang = text.starts_with('#') || text.starts_with("\u{feff}#");
    let shebang = if has_shebang { text.find('\n').unwrap_or(text.len()) } else { 0 };
    let (shebang, rest) = text.split_at(shebang);
    shebang.to_owned() + &String::from_utf8_lossy(&with_line_feeds(rest.as_bytes()))
}

fn decode(bytes: &[u8], push_invalid: impl Fn(&mut String, &[u8])) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        push_invalid(&mut text, chunk.invalid());
    }
    text
}
