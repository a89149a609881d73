//! Takes its tokens from a lexer that the `logos` crate derives.
//!
//! ```text
//! cargo run --example logos -- 'let side = 6 in side * (side + 1)'
//! ```

use logos::Logos;
use lr_grammar::grammar;
use std::process::ExitCode;

#[derive(Logos)]
#[logos(error = LexError, skip r"[ \t\r\n]+")]
enum Token<'text> {
    #[token("let")]
    Let,
    #[token("in")]
    In,
    #[regex("[-+*/=()]", |lexer| lexer.slice().chars().next())]
    Sign(char),
    #[regex("[a-z]+")]
    Name(&'text str),
    #[regex("[0-9]+", |lexer| lexer.slice().parse().map_err(|_| LexError::TooLarge))]
    Number(i64),
}

#[derive(Clone, Debug, Default, PartialEq)]
enum LexError {
    #[default]
    UnknownCharacter,
    TooLarge,
}

impl From<LexError> for &'static str {
    fn from(error: LexError) -> Self {
        match error {
            LexError::UnknownCharacter => "unknown character",
            LexError::TooLarge => "the number is too large",
        }
    }
}

const OVERFLOW: &str = "the result is too large";

grammar! {
    #[derive(Default)]
    struct Evaluator<'input> {
        /// The innermost binding comes last.
        scope: Vec<(&'input str, i64)>,
    }
    type Token = Token<'input>;
    type LexError = LexError;
    type Error = &'static str;

    token "let" = Token::Let;
    token "in" = Token::In;
    token "=" = Token::Sign('=');
    token "+" = Token::Sign('+');
    token "-" = Token::Sign('-');
    token "*" = Token::Sign('*');
    token "/" = Token::Sign('/');
    token "(" = Token::Sign('(');
    token ")" = Token::Sign(')');
    #[name("a name")]
    token Name -> &'input str = Token::Name(name) => name;
    #[name("a number")]
    token Number -> i64 = Token::Number(value) => value;

    precedence "in";
    left "+" "-";
    left "*" "/";

    #[name("an expression")]
    pub rule expr -> i64 {
        binding "in" body:expr => {
            self.scope.pop();
            body
        }
        l:expr "+" r:expr => l.checked_add(r).ok_or(OVERFLOW)?,
        l:expr "-" r:expr => l.checked_sub(r).ok_or(OVERFLOW)?,
        l:expr "*" r:expr => l.checked_mul(r).ok_or(OVERFLOW)?,
        l:expr "/" r:expr => match r {
            0 => return Err("division by zero"),
            _ => l.checked_div(r).ok_or(OVERFLOW)?,
        },
        "(" expr ")",
        Number,
        name:Name => self.scope.iter().rfind(|it| it.0 == name).ok_or("unknown name")?.1,
    }

    /// A rule of its own, so that it is reduced before the body is read.
    rule binding { "let" name:Name "=" value:expr => self.scope.push((name, value)) }
}

fn main() -> ExitCode {
    let arguments = std::env::args_os().skip(1).map(|it| it.to_string_lossy().into_owned());
    let text = arguments.collect::<Vec<_>>().join(" ");
    if text.is_empty() {
        eprintln!("usage: logos 'let side = 6 in side * (side + 1)'");
        return ExitCode::from(2);
    }
    match Evaluator::default().expr(Token::lexer(&text).spanned()) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render(&text));
            ExitCode::FAILURE
        }
    }
}
