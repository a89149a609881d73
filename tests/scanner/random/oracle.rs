//! Scans by trying every rule on every prefix.

use super::compiled::Query;
use super::functions;
use lr_analysis::grammar::Terminal;
use lr_analysis::scanner::{Lexicon, ModeChange, Pattern, Rule};
use regex::RegexSet;
use std::cmp::Reverse;
use std::collections::HashMap;

const SKIPPED: usize = usize::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub terminal: usize,
    pub start: usize,
    pub end: usize,
    pub change: ModeChange,
}

impl Lexeme {
    pub fn plain(terminal: usize, start: usize, end: usize) -> Self {
        Self { terminal, start, end, change: ModeChange::Stay }
    }
}

pub struct Oracle<'a> {
    lexicon: &'a Lexicon,
    regexes: RegexSet,
    regex_rules: Vec<usize>,
    literals: HashMap<String, usize>,
}

/// Right for the characters that the generator uses.
fn fold(lexicon: &Lexicon, text: &str) -> String {
    if lexicon.ignore_case { text.to_lowercase() } else { text.to_owned() }
}

impl<'a> Oracle<'a> {
    pub fn new(lexicon: &'a Lexicon) -> Self {
        let (mut regexes, mut regex_rules, mut literals) = (Vec::new(), Vec::new(), HashMap::new());
        for (index, rule) in lexicon.rules.iter().enumerate() {
            match &rule.pattern {
                Pattern::Literal(text) => {
                    assert_eq!(literals.insert(fold(lexicon, text), index), None)
                }
                Pattern::Regex(regex) => {
                    regexes.push(format!("^(?:{regex})$"));
                    regex_rules.push(index);
                }
            }
        }
        Self { lexicon, regexes: RegexSet::new(regexes).unwrap(), regex_rules, literals }
    }

    pub fn rules_matching(&self, text: &str) -> Vec<usize> {
        let regexes = self.regexes.matches(text).into_iter().map(|index| self.regex_rules[index]);
        regexes.chain(self.literals.get(&fold(self.lexicon, text)).copied()).collect()
    }

    /// The rule that wins at the start of `text`, and the length of its match.
    pub fn best_match(&self, text: &str, query: Query) -> Option<(usize, usize)> {
        let rules = &self.lexicon.rules;
        let mut matches = Vec::new();
        for length in (1..=text.len()).filter(|&length| text.is_char_boundary(length)) {
            matches.extend(
                self.rules_matching(&text[..length]).into_iter().map(|rule| (rule, length)),
            );
        }
        matches.retain(|&(rule, _)| rules[rule].mode == query.mode);
        let allowed = |rule: &Rule| !rule.soft || query.can_shift(rule.terminal.unwrap().index());
        matches.into_iter().max_by_key(|&(index, length)| {
            let rule = &rules[index];
            let kind = (rule.terminal.is_some(), rule.literal().is_some());
            (allowed(rule), rule.opener, length, kind, rule.priority, Reverse(index))
        })
    }

    pub fn scan(&self, text: &str, query: Query) -> Lexeme {
        let mut start = query.position;
        while let Some(first) = text[start..].chars().next() {
            let Some((index, length)) = self.best_match(&text[start..], query) else {
                return Lexeme::plain(Terminal::INVALID.index(), start, start + first.len_utf8());
            };
            let (rule, mut end) = (&self.lexicon.rules[index], start + length);
            if rule.opener {
                let more = functions::scan(index, &text[start..end], &text[end..]);
                match more.and_then(|more| text[end..].get(..more)) {
                    Some(body) => end += body.len(),
                    None => return Lexeme::plain(Terminal::INVALID.index(), start, end),
                }
            }
            if rule.terminal.is_some() || rule.change != ModeChange::Stay {
                let terminal = rule.terminal.map_or(SKIPPED, Terminal::index);
                return Lexeme { terminal, start, end, change: rule.change };
            }
            start = end;
        }
        Lexeme::plain(Terminal::END.index(), start, start)
    }
}
