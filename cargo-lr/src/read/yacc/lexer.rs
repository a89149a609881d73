//! Cuts a yacc file into tokens, up to its second `%%`. A block of code is one token.

use crate::diagnostics::{Diagnostic, error};
use crate::source::Place;
use crate::text::printable;

#[derive(Clone, Debug, PartialEq)]
pub enum Kind<'a> {
    Name(&'a str),
    /// `'+'`, with its escapes decoded.
    Character(String),
    /// `"+"` or `_("+")`, with its escapes decoded.
    String(String),
    Number(usize),
    /// `%token`, without the `%`.
    Directive(&'a str),
    /// `{ ... }` or `%?{ ... }`.
    Code,
    /// `%{ ... %}`.
    Prologue,
    /// `<type>`.
    Tag,
    /// `[name]`.
    Reference,
    /// `%%`.
    Divider,
    /// One of `:;|=`.
    Punctuation(char),
    End,
}

#[derive(Clone, Debug)]
pub struct Token<'a> {
    pub kind: Kind<'a>,
    pub place: Place,
}

/// The tokens of `text`, of which the last is [`Kind::End`].
pub fn tokenize(text: &str) -> Result<Vec<Token<'_>>, Diagnostic> {
    let mut lexer = Lexer { text, offset: 0 };
    let mut tokens = Vec::new();
    let mut in_rules = false;
    loop {
        lexer.skip_blanks()?;
        let start = lexer.offset;
        let mut kind = lexer.token()?;
        if kind == Kind::Divider && std::mem::replace(&mut in_rules, true) {
            kind = Kind::End;
        }
        let is_last = kind == Kind::End;
        tokens.push(Token { kind, place: start..lexer.offset });
        if is_last {
            return Ok(tokens);
        }
    }
}

struct Lexer<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    fn advance(&mut self) -> Option<char> {
        let character = self.rest().chars().next()?;
        self.offset += character.len_utf8();
        Some(character)
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.offset += if found { prefix.len() } else { 0 };
        found
    }

    fn eat_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|character| !wanted(character)).unwrap_or(rest.len());
        self.offset += length;
        &rest[..length]
    }

    fn unclosed(&self, opener: Place, closer: &str) -> Diagnostic {
        let message = format!("this `{}` has no closing `{closer}`", &self.text[opener.clone()]);
        error(opener, message)
    }

    /// To Bison a comma is white space.
    fn skip_blanks(&mut self) -> Result<(), Diagnostic> {
        loop {
            self.eat_while(|c| c.is_whitespace() || matches!(c, ',' | '\u{FEFF}' | '\u{200B}'));
            if self.eat("#line ") {
                self.eat_while(|c| c != '\n');
            } else if !self.skip_comment()? {
                return Ok(());
            }
        }
    }

    fn skip_comment(&mut self) -> Result<bool, Diagnostic> {
        let start = self.offset;
        if self.eat("//") {
            self.eat_while(|c| c != '\n');
        } else if self.eat("/*") {
            let length = self.rest().find("*/");
            self.offset += length.ok_or_else(|| self.unclosed(start..start + 2, "*/"))? + 2;
        }
        Ok(self.offset > start)
    }

    fn token(&mut self) -> Result<Kind<'a>, Diagnostic> {
        let start = self.offset;
        if self.eat("_(\"") {
            let alias = self.quoted('"')?;
            let closed = self.eat(")").then_some(Kind::String(alias));
            return closed.ok_or_else(|| self.unclosed(start..start + 2, ")"));
        }
        let Some(first) = self.advance() else { return Ok(Kind::End) };
        match first {
            ':' | ';' | '|' | '=' => Ok(Kind::Punctuation(first)),
            '%' => self.after_percent(start),
            '{' => self.code(start).map(|()| Kind::Code),
            '<' => self.tag(start),
            '[' => {
                self.eat_while(|c| is_name_part(c) || c == ' ');
                let closed = self.eat("]").then_some(Kind::Reference);
                closed.ok_or_else(|| self.unclosed(start..start + 1, "]"))
            }
            '"' => self.quoted('"').map(Kind::String),
            '\'' => match self.quoted('\'')? {
                text if text.is_empty() => {
                    Err(error(start..self.offset, "this character literal is empty"))
                }
                text => Ok(Kind::Character(text)),
            },
            '0'..='9' => self.number(start),
            _ if first.is_alphabetic() || matches!(first, '_' | '.') => {
                self.eat_while(is_name_part);
                Ok(Kind::Name(&self.text[start..self.offset]))
            }
            _ => {
                let shown = printable(&self.text[start..self.offset]);
                let message = format!("`{shown}` cannot stand here in a yacc grammar");
                Err(error(start..self.offset, message)
                    .help("a token of one character is written in single quotes, as in `'+'`"))
            }
        }
    }

    fn after_percent(&mut self, start: usize) -> Result<Kind<'a>, Diagnostic> {
        if self.eat("%") {
            return Ok(Kind::Divider);
        }
        if self.eat("{") {
            while !self.eat("%}") {
                self.code_step()?.ok_or_else(|| self.unclosed(start..start + 2, "%}"))?;
            }
            return Ok(Kind::Prologue);
        }
        if self.eat("?") {
            self.eat_while(char::is_whitespace);
            if self.eat("{") {
                return self.code(self.offset - 1).map(|()| Kind::Code);
            }
        }
        match self.eat_while(is_name_part) {
            "" => Err(error(start..start + 1, "expected a directive after this `%`")),
            name => Ok(Kind::Directive(name)),
        }
    }

    fn number(&mut self, start: usize) -> Result<Kind<'a>, Diagnostic> {
        self.eat_while(|c| c.is_ascii_alphanumeric());
        let digits = &self.text[start..self.offset];
        let value = match digits.strip_prefix("0x").or_else(|| digits.strip_prefix("0X")) {
            Some(hexadecimal) => usize::from_str_radix(hexadecimal, 16),
            None => digits.parse(),
        };
        value.map(Kind::Number).map_err(|_| {
            let message = format!("`{digits}` is neither a name nor a number in range");
            error(start..self.offset, message)
        })
    }

    /// Tags are C++ types, which nest and may hold `->`.
    fn tag(&mut self, start: usize) -> Result<Kind<'a>, Diagnostic> {
        let mut depth = 1;
        while depth > 0 {
            if self.eat("->") {
                continue;
            }
            match self.advance().ok_or_else(|| self.unclosed(start..start + 1, ">"))? {
                '<' => depth += 1,
                '>' => depth -= 1,
                _ => {}
            }
        }
        Ok(Kind::Tag)
    }

    fn code(&mut self, start: usize) -> Result<(), Diagnostic> {
        let mut depth = 1;
        while depth > 0 {
            match self.code_step()?.ok_or_else(|| self.unclosed(start..start + 1, "}"))? {
                '{' => depth += 1,
                '}' => depth -= 1,
                _ => {}
            }
        }
        Ok(())
    }

    /// Passes one character of code, or a whole comment or literal, whose braces do not count.
    fn code_step(&mut self) -> Result<Option<char>, Diagnostic> {
        let is_line_comment = self.rest().starts_with("//");
        if self.skip_comment()? {
            // In C a backslash carries the comment on to the next line.
            while is_line_comment && self.text[..self.offset].ends_with('\\') && self.eat("\n") {
                self.eat_while(|c| c != '\n');
            }
            return Ok(Some(' '));
        }
        let before = &self.text[..self.offset];
        let character = self.advance();
        let length = match character {
            Some('"') if before.ends_with('R') => {
                raw_string_length(self.rest()).or_else(|| literal_length(self.rest(), '"'))
            }
            Some('\'') if is_digit_separator(before) => None,
            Some(quote @ ('"' | '\'' | '`')) => literal_length(self.rest(), quote),
            _ => None,
        };
        self.offset += length.unwrap_or(0);
        Ok(character)
    }

    /// The text of a token's literal, whose opening quote was just passed.
    fn quoted(&mut self, quote: char) -> Result<String, Diagnostic> {
        let opener = self.offset - 1..self.offset;
        let mut text = String::new();
        loop {
            match self.advance() {
                None | Some('\n') => return Err(self.unclosed(opener, &quote.to_string())),
                Some('\\') => text.push(self.escape()?),
                Some(character) if character == quote => return Ok(text),
                Some(character) => text.push(character),
            }
        }
    }

    fn escape(&mut self) -> Result<char, Diagnostic> {
        let start = self.offset - 1;
        let character = match self.advance() {
            Some('a') => Some('\x07'),
            Some('b') => Some('\x08'),
            Some('f') => Some('\x0C'),
            Some('n') => Some('\n'),
            Some('r') => Some('\r'),
            Some('t') => Some('\t'),
            Some('v') => Some('\x0B'),
            Some('x' | 'U') => self.character_code(16, 8),
            Some('u') => self.character_code(16, 4),
            Some('0'..='7') => {
                self.offset -= 1;
                self.character_code(8, 3)
            }
            other => other.filter(char::is_ascii_punctuation),
        };
        character.ok_or_else(|| error(start..self.offset, "this is no escape of C"))
    }

    fn character_code(&mut self, radix: u32, most_digits: usize) -> Option<char> {
        let rest = self.rest();
        let length = rest.chars().take(most_digits).take_while(|c| c.is_digit(radix)).count();
        self.offset += length;
        char::from_u32(u32::from_str_radix(&rest[..length], radix).ok()?)
    }
}

fn is_name_part(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '.' | '-' | '$')
}

/// Whether a `'` after `before` is the one in `1'000`.
fn is_digit_separator(before: &str) -> bool {
    let word = before.bytes().rev().take(32).take_while(u8::is_ascii_alphanumeric);
    word.last().is_some_and(|first| first.is_ascii_digit())
}

/// The bytes up to and with the closing quote. A quote that its line leaves open, such as a
/// lifetime or an apostrophe under `#if 0`, opens nothing.
fn literal_length(rest: &str, quote: char) -> Option<usize> {
    let mut characters = rest.char_indices();
    loop {
        match characters.next()? {
            (_, '\n') => return None,
            (_, '\\') => _ = characters.next(),
            (index, character) if character == quote => return Some(index + 1),
            _ => {}
        }
    }
}

/// The same for C++'s `R"delimiter( ... )delimiter"`.
fn raw_string_length(rest: &str) -> Option<usize> {
    let length = rest.bytes().take(17).position(|byte| b"(\" \n".contains(&byte))?;
    let body = rest[length..].strip_prefix('(')?;
    let closer = format!("){}\"", &rest[..length]);
    Some(length + 1 + body.find(&closer)? + closer.len())
}
