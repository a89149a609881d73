//! Turns a text into tokens: by the grammar's scanner, or by the names of its terminals.

mod scanned;
mod vocabulary;

use lr_syntax::lexicon::Scanning;

pub use scanned::Modes;
pub use vocabulary::Vocabulary;

use crate::methods::run::Tokens;
use crate::text::join;

#[derive(Clone, Copy)]
pub enum Reader<'a> {
    Text(&'a Scanning),
    Names { vocabulary: &'a Vocabulary, has_lexer: bool },
}

impl<'a> Reader<'a> {
    pub fn is_text(self) -> bool {
        matches!(self, Self::Text(_))
    }

    pub fn tokens(self, text: &'a str) -> Box<dyn Tokens + 'a> {
        match self {
            Self::Text(scanning) => Box::new(scanned::Scanned::new(scanning, text)),
            Self::Names { vocabulary, .. } => Box::new(vocabulary.tokens(text)),
        }
    }

    /// What is done in place of running the user's code, if anything.
    pub fn caveat(self) -> Option<String> {
        match self {
            Self::Text(scanning) => {
                let openers = scanning.lexicon.rules.iter().filter(|rule| rule.opener);
                let names = join(openers.map(|rule| rule.name.replace("this ", "a ")), ", ");
                (!names.is_empty()).then(|| {
                    format!("`#[scan]` functions are not run: only the pattern counts for {names}")
                })
            }
            Self::Names { has_lexer, .. } => has_lexer.then(|| {
                "the grammar's own lexer is not run: the text is the names of its tokens".to_owned()
            }),
        }
    }
}
