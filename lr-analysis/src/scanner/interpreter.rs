//! Runs a scanner without generating code: plainly, and without the memo that keeps time linear.

use super::{build::Scanner, dfa::Dfa, lexicon::Lexicon};
use crate::grammar::Terminal;
use crate::ordered::sort_by_key;

/// A rule, and how many bytes it matches. For an opener those are the bytes of its pattern alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    pub rule: usize,
    pub length: usize,
}

impl Scanner {
    /// The token or skip with which `text` starts in `mode`.
    ///
    /// A soft token that `can_shift` refuses gives way to the next best match, if there is one.
    pub fn best_match(
        &self,
        lexicon: &Lexicon,
        mode: usize,
        text: &str,
        mut can_shift: impl FnMut(Terminal) -> bool,
    ) -> Option<Match> {
        let mut matches = Vec::new();
        let mut state = Dfa::start(mode);
        for (offset, c) in text.char_indices() {
            state = self.dfa.step(state, c);
            if state == Dfa::DEAD {
                break;
            }
            let length = offset + c.len_utf8();
            let keyword = self.hosts[state].then(|| self.keywords[mode].get(&text[..length]));
            let rules = self.dfa.candidates(lexicon, state).iter().rev().copied();
            matches.extend(rules.chain(keyword.flatten()).map(|rule| Match { rule, length }));
        }
        matches.reverse();
        sort_by_key(&mut matches, |found| !lexicon.rules[found.rule].opener);
        let taken = matches.iter().find(|found| {
            let rule = &lexicon.rules[found.rule];
            !rule.soft || rule.terminal.is_none_or(&mut can_shift)
        });
        taken.or(matches.first()).copied()
    }
}
