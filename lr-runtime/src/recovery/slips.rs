//! Lists the single mistakes that could have led to an error, each with the edit that undoes it.
//!
//! Any token may be missing, spare or wrong where the error shows, or just before. Further back only
//! what leaves a trace is looked for: a separator or closer, a word that is nearly a keyword, or
//! indentation that does not go with the brackets. Looking back is due to Burke and Fisher ("A practical
//! method for LR and LL syntactic error diagnosis and recovery", 1987).

use super::costs::{self, Class, class};
use super::planner::{Configuration, Move, Planner};
use crate::diagnosis::{Nesting, Trail, indent};
use crate::source::Token;
use crate::tables::Terminal;
use alloc::vec::Vec;

/// How many tokens back a separator or closer may be to blame.
const NEAR: usize = 16;
/// How many of the closers that seem to be spare are tried.
const MAX_STRAYS: usize = 3;

/// One mistake, undone.
pub(super) struct Slip<'stack> {
    /// The index in the trail of the token at which it is. The bad token comes after the last mark.
    pub index: usize,
    /// Any deletes, and then any inserts.
    pub moves: Vec<Move>,
    /// Just after them.
    pub configuration: Configuration<'stack>,
    pub cost: usize,
    /// Whether it ends a string or comment.
    pub ends_token: bool,
}

impl Slip<'_> {
    #[inline]
    pub fn inserted(&self) -> Option<Terminal> {
        self.moves.last().and_then(Move::inserted)
    }
}

/// A token, and the parse just before it.
pub(super) struct Site<'stack> {
    pub index: usize,
    pub token: Token,
    pub before: Configuration<'stack>,
}

pub(super) struct Finder<'a, 'planner, 'stack> {
    pub planner: &'a mut Planner<'planner>,
    pub trail: &'a Trail,
    /// The index of the first mark that may be edited.
    pub first: usize,
    pub bad: Token,
    pub start: &'a Configuration<'stack>,
    pub slips: Vec<Slip<'stack>>,
}

impl<'stack> Finder<'_, '_, 'stack> {
    #[inline]
    pub fn find(&mut self, nesting: &Nesting) {
        let count = self.trail.marks.len();
        for index in (self.first.max(count.saturating_sub(NEAR))..=count).rev() {
            let distance = count - index;
            let is_punctuation = matches!(self.class_at(index), Class::Separator | Class::Closer);
            if (distance <= 2 || is_punctuation || self.starts_line(index))
                && !(distance > 0 && self.planner.budget.is_spent())
                && let Some(site) = self.site(index)
            {
                self.edit_at(&site, distance, nesting.unclosed().map(|it| it.0.closer));
            }
        }
        self.respell();
        self.follow_indentation(nesting);
    }

    #[inline]
    pub fn token(&self, index: usize) -> Token {
        self.trail.marks.get(index).map_or(self.bad, |mark| mark.token)
    }

    #[inline(never)]
    fn class_at(&self, index: usize) -> Class {
        class(self.planner.vocabulary, self.token(index).terminal)
    }

    #[inline(never)]
    fn starts_line(&self, index: usize) -> bool {
        indent(self.planner.text(), self.token(index)).is_some()
    }

    #[inline(never)]
    pub fn site(&mut self, index: usize) -> Option<Site<'stack>> {
        let token = self.token(index);
        if index == self.trail.marks.len() {
            return Some(Site { index, token, before: self.start.clone() });
        }
        let readings = self
            .trail
            .before(&mut self.planner.simulator, index)
            .filter(|_| index >= self.first)?;
        self.planner.budget.spend(8 + readings.size() / 16);
        let readings = readings.attached_to(&self.start.readings.first);
        Some(Site { index, token, before: Configuration { readings, checkpoint: token.before } })
    }

    /// Notes the slip that deletes `deleted` and then inserts `inserted`, if the parser takes that.
    #[inline(never)]
    pub fn add(
        &mut self,
        site: &Site<'stack>,
        deleted: &[Token],
        inserted: Option<Terminal>,
        cost: usize,
    ) -> bool {
        let mut configuration = site.before.clone();
        configuration.checkpoint =
            deleted.last().map_or(site.token.before, |it| it.after_deleting());
        if inserted.is_some_and(|terminal| !self.planner.insert(&mut configuration, terminal)) {
            return false;
        }
        let insert =
            inserted.map(|terminal| Move::Insert { terminal, after: configuration.checkpoint });
        let moves = deleted.iter().copied().map(Move::Delete).chain(insert).collect();
        self.slips.push(Slip { index: site.index, moves, configuration, cost, ends_token: false });
        true
    }

    #[inline]
    fn edit_at(&mut self, site: &Site<'stack>, distance: usize, awaited: Option<Terminal>) {
        let (vocabulary, old) = (self.planner.vocabulary, site.token.terminal);
        let (old_class, extra) = (class(vocabulary, old), costs::distance(distance));
        let is_punctuation = |class| matches!(class, Class::Separator | Class::Closer);
        let deleted = self.deletable(site);
        // A text that ends too early is more likely cut short than wrong in its last tokens.
        let is_cut_short = self.bad.terminal == Terminal::END && old_class != Class::Closer;
        if !deleted.is_empty()
            && (!is_cut_short || old_class == Class::Separator)
            && (distance <= 2 || is_punctuation(old_class))
        {
            let cost = if self.is_doubled(site.index) {
                costs::DOUBLED
            } else {
                costs::deleting(vocabulary, old)
            };
            self.add(site, &deleted, None, cost + extra);
            if distance == 0 && old_class == Class::Closer {
                self.delete_with_separator(site, cost);
            }
        }
        let starts_line = self.starts_line(site.index);
        let mut terminals: Vec<_> = self.planner.simulator.tables.tokens().collect();
        terminals.retain(|&it| distance <= 1 || is_punctuation(class(vocabulary, it)));
        for (new, _) in site.before.readings.successors(&mut self.planner.simulator, &terminals) {
            if distance <= 2 || starts_line {
                let cost = match new {
                    _ if starts_line && self.is_terminator(site, new) => costs::TERMINATOR,
                    _ if awaited == Some(new) => costs::AWAITED,
                    _ => costs::inserting(vocabulary, new),
                };
                self.add(site, &[], Some(new), cost + extra);
            }
            if !deleted.is_empty()
                && new != old
                && (distance <= 1 && !is_cut_short
                    || is_punctuation(old_class) && class(vocabulary, new) == old_class)
            {
                let cost = match self.is_full_stop(site.token)
                    && class(vocabulary, new) == Class::Separator
                {
                    true => costs::inserting(vocabulary, new) - 1,
                    false => costs::replacing(vocabulary, old, new),
                };
                self.add(site, &deleted, Some(new), cost + extra);
            }
        }
    }

    /// The token of `site`, with any invalid ones that follow an invalid one.
    #[inline]
    fn deletable(&mut self, site: &Site<'stack>) -> Vec<Token> {
        let mut tokens =
            Vec::from_iter((site.token.terminal != Terminal::END).then_some(site.token));
        while let Some(last) = tokens.last().filter(|it| it.terminal == Terminal::INVALID) {
            let next = self.planner.read_at(&site.before, last.after_deleting());
            if next.terminal != Terminal::INVALID {
                break;
            } else if tokens.len() == NEAR {
                // The search deletes a long run without copying it for each slip.
                return Vec::new();
            }
            tokens.push(next);
        }
        tokens
    }

    /// Whether `token` is a `.` with a blank after it, which is how a separator is written.
    #[inline]
    fn is_full_stop(&self, token: Token) -> bool {
        let rest = self.planner.text().get(token.span.start..);
        matches!(rest, Some([b'.', next, ..]) if next.is_ascii_whitespace())
    }

    /// Whether the token before is the same, and is on the same line or directly above.
    #[inline]
    fn is_doubled(&self, index: usize) -> bool {
        let Some(before) = index.checked_sub(1).map(|it| self.trail.marks[it]) else {
            return false;
        };
        let (token, text) = (self.token(index), self.planner.text());
        let same_text =
            text.get(before.token.span.start..before.token.span.end) == Some(&text[token.span]);
        same_text
            && self.class_at(index) != Class::Value
            && indent(text, token).is_none_or(|indent| before.indent == Some(indent))
    }

    /// Whether `terminal` is a `;` that ends a phrase here, and is not just another way to write `,`.
    #[inline]
    fn is_terminator(&mut self, site: &Site<'stack>, terminal: Terminal) -> bool {
        let vocabulary = self.planner.vocabulary;
        if vocabulary.spelling(terminal) != ";" {
            return false;
        }
        let comma =
            self.planner.simulator.tables.tokens().find(|&it| vocabulary.spelling(it) == ",");
        let mut after = |separator| {
            let mut readings = site.before.readings.clone();
            let is_taken = self.planner.take(&mut readings, separator);
            is_taken.then(|| (readings.first.depth(), self.planner.taken(&readings)))
        };
        comma.and_then(&mut after).is_none_or(|after_comma| after(terminal) != Some(after_comma))
    }

    #[inline]
    fn follow_indentation(&mut self, nesting: &Nesting) {
        if let Some((_, suspect)) = nesting.unclosed() {
            let marks = &self.trail.marks;
            let outdented = suspect.end_by_indentation(marks);
            let next_line = (suspect.index + 1..marks.len()).find(|&it| marks[it].indent.is_some());
            // What follows `def f(x:` is indented, and may well parse as more of the parentheses.
            if let Some(end) =
                next_line.filter(|&it| it > suspect.index + 1 && Some(it) != outdented)
            {
                let is_outdented = marks[end].indent <= Some(suspect.anchor);
                let cost = if is_outdented { costs::OUTDENTED } else { costs::ON_OPENERS_LINE };
                self.close_line(end, suspect.closer, cost);
            }
            if let Some(end) = outdented {
                self.close_line(end, suspect.closer, costs::OUTDENTED);
            }
        }
        for &index in nesting.strays.iter().rev().take(MAX_STRAYS) {
            if let Some(site) = self.site(index) {
                self.add(&site, &[site.token], None, costs::OVERINDENTED);
                self.delete_with_separator(&site, costs::OVERINDENTED);
            }
        }
    }

    /// Inserts `closer` at the end of the line that comes before the mark at `end`.
    #[inline(never)]
    fn close_line(&mut self, end: usize, closer: Terminal, cost: usize) {
        if let Some(site) = self.site(end)
            && self.add(&site, &[], Some(closer), cost)
        {
            self.follow_with_separator();
        }
        // The separator at the end of a line may be meant to follow the closer.
        if self.class_at(end - 1) == Class::Separator
            && let Some(site) = self.site(end - 1)
        {
            self.add(&site, &[], Some(closer), cost + 1);
        }
    }

    /// If the next token cannot follow the closer that the last slip inserts, adds a separator too.
    #[inline]
    fn follow_with_separator(&mut self) {
        let last = self.slips.len() - 1;
        if self.planner.shift_on(&mut self.slips[last].configuration.clone(), 1) == 1 {
            return;
        }
        for terminal in self.planner.simulator.tables.tokens() {
            if class(self.planner.vocabulary, terminal) != Class::Separator {
                continue;
            }
            let Slip { index, ref moves, ref configuration, cost, ends_token } = self.slips[last];
            let (mut moves, mut configuration) = (moves.clone(), configuration.clone());
            if self.planner.insert(&mut configuration, terminal) {
                moves.push(Move::Insert { terminal, after: configuration.checkpoint });
                let cost = cost + costs::WITH_SEPARATOR;
                self.slips.push(Slip { index, moves, configuration, cost, ends_token });
            }
        }
    }

    /// Deletes the closer at `site` along with a separator that follows it.
    #[inline(never)]
    fn delete_with_separator(&mut self, site: &Site<'stack>, cost: usize) {
        let next = self.planner.read_at(&site.before, site.token.after_deleting());
        if class(self.planner.vocabulary, next.terminal) == Class::Separator {
            self.add(site, &[site.token, next], None, cost + costs::WITH_SEPARATOR);
        }
    }
}
