//! Parses a JSON file (RFC 8259) to a typed tree, and prints it back.
//!
//! ```text
//! cargo run --release --example json -- FILE
//! ```

use lr_grammar::grammar;
use std::borrow::Cow;
use std::fmt::{self, Write as _};
use std::io::{self, Write as _};
use std::path::Path;
use std::process::ExitCode;

pub enum Json<'text> {
    Null,
    Bool(bool),
    /// As it was written, since no Rust number holds every JSON number.
    Number(&'text str),
    String(Cow<'text, str>),
    Array(Vec<Json<'text>>),
    Object(Vec<(Cow<'text, str>, Json<'text>)>),
}

grammar! {
    // Printing and dropping the tree both recurse, so its depth is kept well within the stack.
    #[max_depth(2_000)]
    pub struct JsonParser;

    skip r"[ \t\r\n]+";
    #[name("a number")]
    token Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    #[name("a string")]
    token Quoted = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;

    #[name("a value")]
    pub rule value -> Json<'input> {
        "null" => Json::Null,
        "true" => Json::Bool(true),
        "false" => Json::Bool(false),
        n:Number => Json::Number(n),
        s:string => Json::String(s),
        "[" items:separated<value, ","> "]" => Json::Array(items),
        "{" members:separated<(string ":" value), ","> "}" => Json::Object(members),
    }

    rule string -> Cow<'input, str> {
        s:Quoted => decode(&s[1..s.len() - 1]),
    }
}

/// Replaces the escapes, which the regex has checked. Half a surrogate pair becomes U+FFFD.
fn decode(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return Cow::Borrowed(text);
    }
    let mut units = Vec::new();
    let mut rest = text;
    while let Some((plain, escaped)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let (unit, length) = match escaped.as_bytes()[0] {
            b'u' => (u16::from_str_radix(&escaped[1..5], 16).expect("four hex digits"), 5),
            b'b' => (0x08, 1),
            b'f' => (0x0C, 1),
            b'n' => (0x0A, 1),
            b'r' => (0x0D, 1),
            b't' => (0x09, 1),
            itself => (u16::from(itself), 1),
        };
        units.push(unit);
        rest = &escaped[length..];
    }
    units.extend(rest.encode_utf16());
    Cow::Owned(String::from_utf16_lossy(&units))
}

impl fmt::Display for Json<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let comma = |index| if index == 0 { "" } else { "," };
        match self {
            Self::Null => out.write_str("null"),
            Self::Bool(value) => write!(out, "{value}"),
            Self::Number(text) => out.write_str(text),
            Self::String(text) => write_string(out, text),
            Self::Array(items) => {
                out.write_char('[')?;
                for (index, item) in items.iter().enumerate() {
                    out.write_str(comma(index))?;
                    item.fmt(out)?;
                }
                out.write_char(']')
            }
            Self::Object(members) => {
                out.write_char('{')?;
                for (index, (key, value)) in members.iter().enumerate() {
                    out.write_str(comma(index))?;
                    write_string(out, key)?;
                    out.write_char(':')?;
                    value.fmt(out)?;
                }
                out.write_char('}')
            }
        }
    }
}

fn write_string(out: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    out.write_char('"')?;
    for character in text.chars() {
        match character {
            '"' | '\\' => write!(out, "\\{character}")?,
            '\n' => out.write_str("\\n")?,
            '\r' => out.write_str("\\r")?,
            '\t' => out.write_str("\\t")?,
            _ if character.is_control() => write!(out, "\\u{:04x}", u32::from(character))?,
            _ => out.write_char(character)?,
        }
    }
    out.write_char('"')
}

fn run(path: &Path) -> Result<(), String> {
    let name = path.display();
    let bytes = std::fs::read(path).map_err(|cause| format!("{name}: cannot be read: {cause}"))?;
    let text = str::from_utf8(&bytes).map_err(|cause| {
        let valid = String::from_utf8_lossy(&bytes[..cause.valid_up_to()]);
        let line = 1 + valid.matches('\n').count();
        let column = 1 + valid.chars().rev().take_while(|&character| character != '\n').count();
        format!("{name}:{line}:{column}: the file is not UTF-8, from byte {}", cause.valid_up_to())
    })?;
    let tree = JsonParser.value(text).map_err(|error| format!("{name}:{}", error.render(text)))?;
    let mut out = io::BufWriter::new(io::stdout().lock());
    match writeln!(out, "{tree}").and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write: {cause}"))
        }
        _ => Ok(()),
    }
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [path] = &arguments[..] else {
        eprintln!("usage: json FILE");
        return ExitCode::from(2);
    };
    run(Path::new(path)).map_or_else(
        |message| {
            eprintln!("{message}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
