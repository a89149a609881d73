//! The errors that actions find. An action that fails ends the parse, so they note these instead.

use lr_grammar::{Error, Span};

/// As many as recovery reports. Showing one takes a pass over the text.
const MAX_MISTAKES: usize = 1_000;

#[derive(Default)]
pub struct Mistakes(Vec<(Span, String)>);

impl Mistakes {
    #[cold]
    pub fn note(&mut self, span: Span, message: &str) {
        // An empty span is that of a token which recovery made up.
        if span.start < span.end && self.0.len() < MAX_MISTAKES {
            self.0.push((span, message.to_owned()));
        }
    }

    #[inline]
    pub fn note_if(&mut self, is_wrong: bool, span: Span, message: &str) {
        if is_wrong {
            self.note(span, message);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The syntax errors and the mistakes, in the order of the text. A mistake that touches a syntax
    /// error is left out, since the repair may have made it.
    pub fn merge(self, mut errors: Vec<Error>) -> Vec<Error> {
        let repaired: Vec<Span> = errors.iter().map(Error::span).collect();
        for (span, message) in self.0 {
            if !repaired.iter().any(|it| it.start <= span.end && span.start <= it.end) {
                errors.push(Error::custom(message.into(), span));
            }
        }
        errors.sort_by_key(|error| error.span().start);
        errors
    }
}

/// Each error with its place and its line of `text`.
pub fn render(errors: &[Error], text: &str) -> Vec<String> {
    errors.iter().map(|error| error.render(text).to_string()).collect()
}
