//! A calculator that takes its input line by line, and tells "not finished yet" from "wrong".
//!
//! ```text
//! $ cargo run --example push
//! > x = (1 +
//! .   2) * 3
//! 9
//! ```
//!
//! Each token is pushed once. No line is parsed again when the next one arrives.

use lr_grammar::{Error, ErrorKind, Push, grammar};
use std::collections::HashMap;
use std::io::{self, BufRead as _, IsTerminal as _, Write as _};
use std::ops::Range;
use std::process::ExitCode;

/// It owns its text, since the parser keeps tokens from one line to the next.
enum Token {
    Number(f64),
    Name(String),
    Other(char),
}

grammar! {
    #[derive(Default)]
    struct Calculator {
        variables: HashMap<String, f64>,
    }
    type Token = Token;

    #[name("a number")]
    token Number -> f64 = Token::Number(value) => value;
    #[name("a name")]
    token Name -> String = Token::Name(name) => name;
    token "=" = Token::Other('=');
    token "+" = Token::Other('+');
    token "-" = Token::Other('-');
    token "*" = Token::Other('*');
    token "/" = Token::Other('/');
    token "(" = Token::Other('(');
    token ")" = Token::Other(')');

    left "+" "-";
    left "*" "/";
    right NEG;

    pub rule statement -> f64 {
        name:Name "=" value:expr => {
            self.variables.insert(name, value);
            value
        }
        expr,
    }

    #[name("an expression")]
    rule expr -> f64 {
        l:expr "+" r:expr => l + r,
        l:expr "-" r:expr => l - r,
        l:expr "*" r:expr => l * r,
        l:expr "/" r:expr => l / r,
        #[prec(NEG)] "-" e:expr => -e,
        "(" expr ")",
        Number,
        name:Name => *self.variables.get(&name).ok_or("unknown name")?,
    }
}

/// The tokens of `text` from the offset `start` on.
fn tokens(text: &str, mut start: usize) -> impl Iterator<Item = (Token, Range<usize>)> {
    std::iter::from_fn(move || {
        let rest =
            text[start..].trim_start_matches(|it: char| it.is_whitespace() || it == '\u{feff}');
        let first = rest.chars().next()?;
        let word = rest.split(|it: char| !it.is_alphanumeric() && it != '.').next()?;
        let (token, length) = match word.parse() {
            _ if first.is_alphabetic() => (Token::Name(word.into()), word.len()),
            Ok(value) => (Token::Number(value), word.len()),
            Err(_) => (Token::Other(first), word.len().max(first.len_utf8())),
        };
        let offset = text.len() - rest.len();
        start = offset + length;
        Some((token, offset..start))
    })
}

/// Pushes the tokens of a line, and tries to end the statement there.
fn feed(
    parse: &mut Push<Calculator, Token, f64>,
    mut tokens: impl Iterator<Item = (Token, Range<usize>)>,
) -> Result<f64, Error> {
    tokens.try_for_each(|(token, range)| parse.push(token, range))?;
    parse.finish()
}

/// Returns whether all the input was right.
fn run() -> io::Result<bool> {
    let mut parse = Calculator::default().statement_push();
    // All the input so far, for errors to show.
    let mut text = String::new();
    // The error that it would be if the input ended here.
    let mut unfinished = None;
    let mut is_right = true;
    loop {
        if io::stdin().is_terminal() {
            eprint!("{} ", if unfinished.is_some() { '.' } else { '>' });
        }
        let (start, mut line) = (text.len(), Vec::new());
        if io::stdin().lock().read_until(b'\n', &mut line)? == 0 {
            break;
        }
        text += &String::from_utf8_lossy(&line);
        if tokens(&text, start).next().is_none() {
            continue;
        }
        unfinished = None;
        match feed(&mut parse, tokens(&text, start)) {
            Ok(value) => writeln!(io::stdout(), "{value}")?,
            // Not finished yet. The parse is as it was, and takes the next line.
            Err(error) if matches!(error.kind(), ErrorKind::UnexpectedEnd) => {
                unfinished = Some(error);
            }
            // Wrong. Give up the statement, but keep the variables.
            Err(error) => {
                eprintln!("{}", error.render(&text));
                (parse, is_right) = (parse.into_inner().statement_push(), false);
            }
        }
    }
    if let Some(error) = &unfinished {
        eprintln!("{}", error.render(&text));
    }
    Ok(is_right && unfinished.is_none())
}

fn main() -> ExitCode {
    match run() {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(cause) => {
            eprintln!("{cause}");
            ExitCode::FAILURE
        }
    }
}
