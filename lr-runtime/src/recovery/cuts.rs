//! The slips that are a string or comment without its end. Each cuts it off at some place, deletes it
//! up to there, and inserts a whole one.
//!
//! A string that lacks its last quote may also have run on to the first quote of the next. Then the
//! error shows in what was meant as the inside of that one.

use super::costs;
use super::likeness::is_in_word;
use super::slips::{Finder, Site};
use crate::diagnosis::OpenToken;
use crate::source::{Checkpoint, Token};
use crate::span::Span;
use crate::tables::Terminal;
use alloc::vec::Vec;

/// What mostly follows a string.
const AFTER_A_STRING: &[u8] = b",;:.)]}{";
/// The most places on a line at which one token is cut.
const MAX_CUTS: usize = 24;
/// How many tokens back a string may have run on.
const NEAR: usize = 12;
/// The most lines after which a token is cut.
const MAX_LINES: usize = 200;
/// So many tokens in a row that parse are taken for code, and not for the inside of a comment.
const SHIFTS_OF_CODE: usize = 10;

impl<'stack> Finder<'_, '_, 'stack> {
    #[inline]
    pub fn cut_open_token(&mut self, &OpenToken { index, opener, stop, terminal }: &OpenToken) {
        let Some(site) = self.site(index) else { return };
        let (text, inside) = (self.planner.text(), opener.end);
        let line_end = line_end(text, inside);
        // Where its sign comes again, another token is open.
        let is_next = |&at: &usize| stop > line_end && text[at..].starts_with(&text[opener]);
        let next_opener = (inside..line_end).find(is_next).filter(|&at| at > inside);
        let cuts = self.cuts(inside, next_opener.unwrap_or(line_end));
        let known = self.slips.len();
        for cut in cuts {
            self.cut(&site, cut, terminal, costs::UNCLOSED_TOKEN);
        }
        if stop <= line_end
            || next_opener.is_some()
            || (known..self.slips.len()).any(|slip| self.is_code_after(slip, opener))
        {
            return;
        }
        // A later cut always gets further, past any later error. So these do not race each other.
        self.slips.truncate(known);
        let mut cut = line_end;
        for line in 1..=MAX_LINES {
            cut =
                if line == MAX_LINES { stop } else { self::line_end(self.planner.text(), cut + 1) };
            self.cut(&site, cut, terminal, costs::UNCLOSED_TOKEN);
            if cut >= stop || self.is_code_after(known, opener) {
                return;
            }
            self.slips.truncate(known);
        }
    }

    #[inline]
    pub fn cut_overlong_tokens(&mut self) {
        // With one quote too few, the last is left over, and the parse does not get to the end.
        let count = if self.bad.terminal == Terminal::END { 0 } else { self.trail.marks.len() };
        for index in self.first.max(count.saturating_sub(NEAR))..count {
            let (token, text) = (self.token(index), self.planner.text());
            let Span { start, end } = token.span;
            let quote =
                text[token.span].iter().position(|&byte| !is_in_word(byte)).map(|it| start + it);
            let Some(quote) = quote.filter(|&it| it + 1 < end && text[it] == text[end - 1]) else {
                continue;
            };
            // What follows its end would be the inside of a string, which ends in that quote again.
            let is_overlong = !self.planner.vocabulary.is_literal(token.terminal)
                && text[end..line_end(text, end)].contains(&text[quote]);
            if is_overlong {
                let cuts = self.cuts(quote + 1, line_end(text, quote).min(end - 1));
                let Some(site) = self.site(index) else { continue };
                cuts.into_iter()
                    .for_each(|cut| self.cut(&site, cut, token.terminal, costs::OVERLONG_TOKEN));
            }
        }
    }

    /// The places from `start` to `end` at which a string may have been meant to end, the likeliest first.
    ///
    /// First come those after which all looks like code, as in `"%d, count);`. The earliest of them keeps
    /// the most input. Prose ends in punctuation too, so of the others the last is the likeliest.
    #[inline(never)]
    fn cuts(&self, start: usize, end: usize) -> Vec<usize> {
        let text = self.planner.text();
        let end = start + text[start..end].trim_ascii_end().len();
        let (mut cuts, mut is_code) = (Vec::new(), true);
        for at in (start..=end).rev() {
            let (before, rest) = (text[at - 1], &text[at..end]);
            if rest.first().is_some_and(|first| !first.is_ascii()) {
                is_code = false;
            } else if rest.first().is_some_and(|&first| is_in_word(first)) {
                is_code = is_code && (at > start && is_in_word(before) || self.starts_code(rest));
            } else if may_follow_string(rest) && (at == start || !before.is_ascii_whitespace()) {
                if is_code && continues_expression(rest) {
                    cuts.insert(0, at);
                } else {
                    cuts.push(at);
                }
            }
            if cuts.len() == MAX_CUTS {
                break;
            }
        }
        cuts
    }

    /// Whether the word with which `text` starts looks like code.
    #[inline]
    fn starts_code(&self, text: &[u8]) -> bool {
        let length = text.iter().position(|&byte| !is_in_word(byte)).unwrap_or(text.len());
        let (word, rest) = text.split_at(length);
        let is_compound = word[1..].iter().any(|&byte| !byte.is_ascii_lowercase());
        let is_used = matches!(rest, [b'(' | b'[' | b'=', ..]);
        word[0].is_ascii_digit() || is_compound || is_used || self.is_familiar(word, usize::MAX)
    }

    #[inline(never)]
    fn cut(&mut self, site: &Site<'stack>, end: usize, terminal: Terminal, cost: usize) {
        let Token { span, before, .. } = site.token;
        let after = Checkpoint { position: end, ..before };
        let deleted =
            [Token { terminal: Terminal::INVALID, span: Span { end, ..span }, before, after }];
        // A `#[scan]` token cannot be inserted, but another of its name may do.
        let vocabulary = self.planner.vocabulary;
        let tokens =
            self.planner.simulator.tables.tokens().filter(|_| terminal != Terminal::SKIPPED);
        let namesakes = tokens
            .filter(|&it| it != terminal && vocabulary.phrase(it) == vocabulary.phrase(terminal));
        let mut inserts =
            [terminal].into_iter().filter(|&it| it != Terminal::SKIPPED).chain(namesakes);
        if !inserts.any(|it| self.add(site, &deleted, Some(it), cost)) {
            self.add(
                site,
                &deleted,
                None,
                if terminal == Terminal::SKIPPED { cost } else { costs::SPARE_TOKEN },
            );
        }
        self.slips.last_mut().into_iter().for_each(|slip| slip.ends_token = true);
    }

    /// Whether the parse goes on well after a slip, or gets to another such `opener`.
    #[inline]
    fn is_code_after(&mut self, slip: usize, opener: Span) -> bool {
        let mut configuration = self.slips[slip].configuration.clone();
        self.planner.shift_on(&mut configuration, SHIFTS_OF_CODE) == SHIFTS_OF_CODE
            || self.planner.text()[..configuration.checkpoint.position]
                .ends_with(&self.planner.text()[opener])
    }
}

#[inline]
fn may_follow_string(rest: &[u8]) -> bool {
    rest.first().is_none_or(|next| AFTER_A_STRING.contains(next) || next.is_ascii_whitespace())
}

/// Whether `rest` starts with punctuation that is more usual after a string than inside of one.
#[inline]
fn continues_expression(rest: &[u8]) -> bool {
    match rest {
        [b'.', b'.', ..] => true,
        // A call of a method, and not the end of a sentence or the next part of a name.
        [b'.', name @ ..] => name.iter().find(|&&byte| !is_in_word(byte)) == Some(&b'('),
        _ => rest
            .trim_ascii_start()
            .first()
            .is_none_or(|&it| !is_in_word(it) && !b"([".contains(&it)),
    }
}

/// Where the line of `offset` ends, or a place far along a very long one.
#[inline(never)]
pub(super) fn line_end(text: &[u8], offset: usize) -> usize {
    const MAX_LINE: usize = 2_000;
    let is_end = |&at: &usize| {
        matches!(text[at], b'\n' | b'\r') || at > offset + MAX_LINE && text[at].is_ascii()
    };
    (offset..text.len()).find(is_end).unwrap_or(text.len())
}
