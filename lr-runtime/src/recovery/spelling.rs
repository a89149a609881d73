//! The slips that are a misspelt keyword, or an operator as another language writes it.
//!
//! The scanner may have cut what was typed into pieces, as it cuts `&&` where there is only `&`. So a
//! run of tokens without gaps is compared too.

use super::costs::{self, Class, class};
use super::likeness::{Likeness, MAX_LENGTH, is_in_word, is_word, likeness, synonyms};
use super::slips::Finder;
use crate::source::Token;
use crate::span::Span;
use crate::tables::Terminal;
use alloc::vec::Vec;

/// How many tokens back a misspelt keyword may stand. It can pass for a name, or for a call.
const FAR: usize = 400;
/// How many tokens back a wrong sign may stand.
const NEAR: usize = 3;
/// The most tokens that are tried as something else.
const MAX_SITES: usize = 12;
/// The most tokens of a run of signs.
const MAX_SIGNS: usize = 3;

impl Finder<'_, '_, '_> {
    #[inline]
    pub fn respell(&mut self) {
        let (count, vocabulary) = (self.trail.marks.len(), self.planner.vocabulary);
        let tokens = self.planner.simulator.tables.tokens();
        let literals: Vec<_> = tokens.filter(|&it| vocabulary.is_literal(it)).collect();
        let mut sites = 0;
        for index in (self.first.max(count.saturating_sub(FAR))..=count).rev() {
            let (first, distance) = (self.token(index), count - index);
            let is_name = !vocabulary.is_literal(first.terminal) && is_word(self.typed(&[first]));
            if first.terminal == Terminal::END || distance > NEAR && !is_name {
                continue;
            }
            let mut run = if distance <= NEAR { self.run(first) } else { Vec::from([first]) };
            let shortest = if is_word(self.typed(&[first])) { run.len() } else { 1 };
            // Two keywords may have been written for one.
            let is_keyword = |token: Token| class(vocabulary, token.terminal) == Class::Keyword;
            if distance == 1 && run.len() == 1 && is_keyword(first) && is_keyword(self.bad) {
                run.push(self.bad);
            }
            for deleted in (shortest..=run.len()).map(|length| &run[..length]) {
                let alike = self.alike(deleted, &literals, distance <= NEAR);
                if alike.is_empty() {
                    continue;
                }
                let is_familiar = is_name && self.is_familiar(self.typed(&[first]), index);
                let is_taken =
                    distance > 0 && deleted.len() == 1 && vocabulary.is_literal(first.terminal);
                let doubt = costs::FAMILIAR_WORD * usize::from(is_familiar)
                    + costs::TAKEN_LITERAL * usize::from(is_taken);
                let Some(site) = self.site(index) else { continue };
                let mut is_possible = false;
                for (terminal, likeness) in alike {
                    let cost = match is_name && class(vocabulary, terminal) == Class::Closer {
                        true => costs::MISSPELT_CLOSER,
                        false => costs::respelling(likeness) + usize::from(distance > 1),
                    };
                    is_possible |= self.add(&site, deleted, Some(terminal), cost + doubt);
                }
                sites += usize::from(is_possible);
            }
            if sites == MAX_SITES || self.planner.budget.is_spent() {
                break;
            }
        }
    }

    /// The text of `tokens`. Of the user's lexer, only the spelling of a literal is known.
    #[inline(never)]
    fn typed(&self, tokens: &[Token]) -> &[u8] {
        let (first, last) = (tokens[0], tokens[tokens.len() - 1]);
        match self.planner.input.text() {
            Some(text) => &text[Span { start: first.span.start, end: last.span.end }],
            None if self.planner.vocabulary.is_literal(first.terminal) => {
                self.planner.vocabulary.spelling(first.terminal).as_bytes()
            }
            None => &[],
        }
    }

    /// `first` and the tokens that stick to it, while they are all letters or all signs.
    #[inline]
    fn run(&mut self, first: Token) -> Vec<Token> {
        let (mut run, is_word) = (Vec::from([first]), is_word(self.typed(&[first])));
        while let Some(&last) = run.last()
            && run.len() < if is_word { MAX_LENGTH } else { MAX_SIGNS }
            && let Some(&next) = self.planner.text().get(last.span.end)
            && if is_word { is_in_word(next) } else { next.is_ascii_punctuation() && next != b'_' }
        {
            let next = self.planner.read_at(self.start, last.after_deleting());
            if next.span.start != last.span.end || next.span.start == next.span.end {
                break;
            }
            run.push(next);
        }
        run
    }

    /// The literals that `tokens` may have been meant as.
    #[inline]
    fn alike(
        &self,
        tokens: &[Token],
        literals: &[Terminal],
        is_near: bool,
    ) -> Vec<(Terminal, Likeness)> {
        let typed = self.typed(tokens);
        if typed.is_empty() || typed.len() > MAX_LENGTH {
            return Vec::new();
        }
        let vocabulary = self.planner.vocabulary;
        let known = |word: &str| {
            literals.iter().find(|&&it| vocabulary.spelling(it).eq_ignore_ascii_case(word))
        };
        // Of each group only one counts, so `<>` stands for `!=` though the language also has `/=`.
        let synonyms: Vec<_> =
            synonyms(typed).filter_map(|mut group| group.find_map(known)).collect();
        // A separator is more often typed for another one.
        let is_separator =
            class(vocabulary, tokens[0].terminal) == Class::Separator && typed.len() == 1;
        let alike = |&terminal: &Terminal| {
            let spelling = vocabulary.spelling(terminal);
            let likeness = match synonyms.iter().position(|&&it| it == terminal) {
                Some(_) if is_separator => Likeness::Faint,
                Some(0) => Likeness::Synonym,
                Some(_) => Likeness::Slip,
                None => likeness(typed, spelling.as_bytes())?,
            };
            // Far back, some short name always resembles some short keyword.
            let is_telling = is_near || likeness != Likeness::Faint || spelling.len() == 3;
            // To drop one sign of several is a slip of another kind.
            let is_other = tokens.iter().all(|token| token.terminal != terminal)
                || tokens.len() > 1 && likeness != Likeness::Faint;
            (is_other && is_telling).then_some((terminal, likeness))
        };
        literals.iter().filter_map(alike).collect()
    }

    /// Whether `word` stands in the last part of the trail, and not only at `index`.
    #[inline(never)]
    pub fn is_familiar(&self, word: &[u8], index: usize) -> bool {
        let (marks, text) = (&self.trail.marks, self.planner.text());
        (marks.len().saturating_sub(FAR)..marks.len()).any(|other| {
            let Span { start, end } = marks[other].token.span;
            other != index && text.get(start..end) == Some(word)
        })
    }
}
