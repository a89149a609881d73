//! The errors that actions find. An action that fails ends the parse, so they note these instead.

use super::ast::{Attribute, Local, Name};
use lr_grammar::{Error, Span};

/// As many as recovery reports. Showing one takes a pass over the text.
const MAX_MISTAKES: usize = 1_000;

#[derive(Default)]
pub struct Mistakes(Vec<(Span, &'static str)>);

impl Mistakes {
    pub fn note(&mut self, span: Span, message: &'static str) {
        // An empty span is that of a token which recovery made up.
        if span.start < span.end && self.0.len() < MAX_MISTAKES {
            self.0.push((span, message));
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// As errors of the parser's kind, so that they are shown in the same way.
    pub fn into_errors(self) -> impl Iterator<Item = Error> {
        self.0.into_iter().map(|(span, message)| Error::custom(message.into(), span))
    }

    pub fn attribute(&mut self, (name, span): Name<'_>) -> Option<Attribute> {
        match name {
            b"const" => Some(Attribute::Const),
            b"close" => Some(Attribute::Close),
            _ => {
                self.note(span, "unknown attribute: expected `const` or `close`");
                None
            }
        }
    }

    pub fn check_closing(&mut self, variables: &[Local<'_>]) {
        for extra in variables.iter().filter(|it| it.attribute == Some(Attribute::Close)).skip(1) {
            self.note(extra.name.1, "only one variable of a `local` can be `<close>`");
        }
    }
}
