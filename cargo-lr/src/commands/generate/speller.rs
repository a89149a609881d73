//! Writes terminals as a text.

use fastrand::Rng;
use lr_analysis::grammar::Terminal;
use lr_analysis::scanner::Sampler;
use lr_syntax::lexicon::Scanning;

use crate::input::{Modes, Reader};
use crate::text::join;

pub struct Speller<'a> {
    reader: Reader<'a>,
    /// For each rule of the lexicon.
    samplers: Vec<Sampler<'a>>,
}

impl<'a> Speller<'a> {
    pub fn new(reader: Reader<'a>) -> Self {
        let samplers = match reader {
            Reader::Text(Scanning { scanner, lexicon, .. }) => {
                (0..lexicon.rules.len()).map(|rule| Sampler::new(scanner, lexicon, rule)).collect()
            }
            Reader::Names { .. } => Vec::new(),
        };
        Self { reader, samplers }
    }

    /// Fails if some terminal has no text in the mode that it falls into.
    pub fn spell(&self, sentence: &[Terminal], random: &mut Rng) -> Option<String> {
        let scanning = match self.reader {
            Reader::Text(scanning) => scanning,
            Reader::Names { vocabulary, .. } => {
                return Some(join(sentence.iter().map(|&terminal| vocabulary.word(terminal)), " "));
            }
        };
        let rules = &scanning.lexicon.rules;
        let (mut text, mut modes) = (String::new(), Modes::default());
        for &terminal in sentence {
            let mode = modes.current();
            let rule =
                rules.iter().position(|it| it.terminal == Some(terminal) && it.mode == mode)?;
            if !text.is_empty() {
                text.push_str(separator(scanning, mode));
            }
            text.push_str(&self.samplers[rule].text(|bound| random.usize(..bound))?);
            modes.change(rules[rule].change)?;
        }
        Some(text)
    }
}

/// Some white space that `mode` skips, or nothing.
fn separator(Scanning { scanner, lexicon, .. }: &Scanning, mode: usize) -> &'static str {
    let is_skipped = |blank: &&str| {
        let found = scanner.best_match(lexicon, mode, blank, |_| true);
        found.is_some_and(|found| lexicon.rules[found.rule].terminal.is_none())
    };
    [" ", "\t", "\n"].into_iter().find(is_skipped).unwrap_or("")
}
