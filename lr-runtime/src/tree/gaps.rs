//! Writes the text between two shifted tokens: a leaf for each skip, and one node around deleted tokens.
//!
//! The parser's scanner passes over skips without a word, so a gap is scanned again, by a scanner of the
//! skips alone. Each of them has beaten all other rules once, so it is also the best of the skips.

use super::entries::Backwards;
use super::record::Record;
use super::schema::TreeGrammar;
use crate::scanner::{Functions, InputSlice, Judge, MAIN_MODE, Memo, Scanner, UserJudge};
use crate::source::{ModeStack, ModeStacks, Probe};
use crate::span::Span;
use crate::tables::Terminal;
use core::ops::Range;

pub(super) struct Gaps<'a, 'input, G: Scanner, P> {
    judge: SkipJudge<'a, 'input, G, P>,
    modes: &'a mut ModeStacks,
    memo: Memo,
}

impl<'a, 'input, G: TreeGrammar + Functions<'input, P>, P> Gaps<'a, 'input, G, P> {
    pub fn new(input: &'input G::Input, parser: &'a P, modes: &'a mut ModeStacks) -> Self {
        Self { judge: SkipJudge { input, parser }, modes, memo: Memo::default() }
    }

    /// Gaps are written from the last to the first, and `record` forgets what only later ones need.
    #[inline(always)]
    pub fn write(&mut self, gap: Range<usize>, record: &mut Record<G>, entries: &mut Backwards) {
        let mut end = gap.end;
        if gap.start < record.after_last_deleted() {
            end = self.write_deleted(gap.clone(), record, entries);
        }
        let mut modes = ModeStack::default();
        if G::HAS_MODES {
            while record.mode_changes.pop_if(|change| change.0 > gap.start).is_some() {}
            modes = record.modes();
        }
        self.write_skips(gap.start..end, modes, entries);
    }

    /// Writes all of `gap` from its first deleted token on, and returns where that starts.
    #[cold]
    #[inline(never)]
    fn write_deleted(
        &mut self,
        gap: Range<usize>,
        record: &mut Record<G>,
        entries: &mut Backwards,
    ) -> usize {
        let (mut position, mut first) = (gap.end, None);
        while let Some(token) = record.deleted.pop_if(|it| it.span.start >= gap.start) {
            self.write_skips(token.span.end..position, token.modes[0], entries);
            first.get_or_insert(entries.len());
            position = position.min(token.span.start);
            entries.push_leaf(position as u32, token.terminal.0 as u32);
        }
        let (schema, descendants) = (G::schema(), entries.len() - first.unwrap_or(0));
        entries.push_node(position as u32, schema.deleted, schema.label_bits, descendants);
        position
    }

    #[inline(always)]
    fn write_skips(&mut self, text: Range<usize>, mut modes: ModeStack, entries: &mut Backwards) {
        let (input, unmatched) = (self.judge.input, G::schema().first_skip());
        let (mut position, first, mut follows_unmatched) = (text.start, entries.len(), false);
        if position == 0 && text.end > 0 && input.first_position() > 0 {
            entries.push_leaf(0, unmatched);
            position = input.first_position();
        }
        while position < text.end {
            let mode = if G::HAS_MODES { self.modes.top(modes) } else { MAIN_MODE };
            let glance = G::SKIPS.glance(input.bytes(), position, mode);
            let skip = G::SKIPS.scan(input.bytes(), glance, mode, &mut self.memo, &mut self.judge);
            // The offside rule passes over indentation that no skip may match.
            let is_unmatched = skip.terminal == Terminal::INVALID;
            if !is_unmatched {
                entries.push_leaf(position as u32, skip.terminal.0 as u32);
            } else if !follows_unmatched {
                entries.push_leaf(position as u32, unmatched);
            }
            if <G::Skips as Scanner>::HAS_MODES {
                modes = self.modes.apply(modes, skip.change).unwrap_or(modes);
            }
            (position, follows_unmatched) = (skip.span.end, is_unmatched);
        }
        if entries.len() > first + 1 {
            entries.reverse_from(first);
        }
    }
}

/// Asks the user's functions for the scanner of skips, which numbers its rules in its own way.
struct SkipJudge<'a, 'input, G: Scanner, P> {
    input: &'input G::Input,
    parser: &'a P,
}

impl<G: Scanner, P> Probe for SkipJudge<'_, '_, G, P> {
    fn can_shift(&mut self, _: Terminal) -> bool {
        true
    }

    fn defers(&mut self, _: &[Terminal]) -> bool {
        false
    }
}

impl<'input, G: TreeGrammar + Functions<'input, P>, P> Judge for SkipJudge<'_, 'input, G, P> {
    #[inline(always)]
    fn when(&mut self, rule: usize, span: Span) -> bool {
        let Self { input, parser } = *self;
        UserJudge::<G, _, _> { input, parser, probe: self, guards: None }
            .when(G::SKIP_RULES.get(rule), span)
    }

    #[inline(always)]
    fn scan(&mut self, rule: usize, span: Span, limit: usize) -> Option<usize> {
        let (Self { input, parser }, rule) = (&*self, G::SKIP_RULES.get(rule));
        UserJudge::<G, _, _> { input: *input, parser: *parser, probe: self, guards: None }
            .scan(rule, span, limit)
    }
}
