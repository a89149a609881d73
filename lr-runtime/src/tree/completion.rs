//! Finds the tokens that could stand at a cursor, by running the machine up to it.
//!
//! The text is scanned again, since the readings of a fork may cut it in different ways, and the tree has
//! only the winner's. The user's struct is no longer at hand, so the tree answers for `#[when]` and
//! `#[scan]`. If there is an error before the cursor, the machine gets the tree's own tokens instead, with
//! their repairs.

use super::schema::TreeGrammar;
use super::{Node, Tree, blank_line};
use crate::error::Error;
use crate::machine::{Expected, Machine, Stop};
use crate::scanner::{Functions, InputSlice, Match};
use crate::sink::{Silent, out_of_step};
use crate::source::{Checkpoint, LexFailure, Lexicon, NoToken, Probe, Source, Text, Token};
use crate::span::Span;
use crate::tables::Terminal;
use alloc::vec::Vec;

pub(super) fn expected_at<G: TreeGrammar>(tree: &Tree, offset: usize) -> Vec<&'static str> {
    let cut = Cut::new(tree, offset);
    let text = Text::new(G::GRAMMAR, G::input(&tree.text));
    let owed = blank_line::owed(tree, G::GRAMMAR.builtins(), cut.offset);
    let mut source = BeforeCursor { text, cut, owed, repaired: None, has_reached_cut: false };
    let mut sink = Silent::<G, _>::new(tree);
    for attempt in
        [Attempt::Text, Attempt::LastRepairUndone, Attempt::WithLastDeleted, Attempt::Repaired]
    {
        let mut start = source.start();
        if attempt != Attempt::Text {
            (source.repaired, start.position) = (Some(cut.terminals(tree, attempt)), 0);
        }
        let mut machine = Machine::new(G::GRAMMAR, tree.start, start);
        while let Stop::Rejected(token) = machine.run::<true, _>(&mut source, &mut sink) {
            if source.has_reached_cut {
                let Expected { terminals, vocabulary, .. } =
                    machine.expected(token.before, &source);
                return terminals.into_iter().map(|it| vocabulary.spelling(it)).collect();
            } else if attempt != Attempt::Repaired {
                break;
            }
            // The cursor is in what an `error` takes, where not every token fits.
            machine.progress.checkpoint = token.after_deleting();
        }
    }
    Vec::new()
}

/// What the machine is given. Each is tried if the one before it does not get to the cursor.
#[derive(Clone, Copy, PartialEq)]
enum Attempt {
    Text,
    /// The tree's tokens, but with the deleted ones just before the cursor in place of the missing ones. A
    /// repair has often dropped those only because the text is unfinished there.
    LastRepairUndone,
    /// The same, with the missing ones too.
    WithLastDeleted,
    Repaired,
}

/// Which tokens count as before the cursor.
#[derive(Clone, Copy)]
struct Cut {
    /// Where the token would start that is asked for.
    offset: usize,
    /// An empty token is owed to the token after it. So it only counts if one starts here or later, and
    /// not after `offset`.
    last_start: Option<usize>,
}

impl Cut {
    fn new(tree: &Tree, cursor: usize) -> Self {
        let token_before = |offset: usize| tree.token_at(offset.checked_sub(1)?);
        let is_in_word = |it: char| it.is_alphanumeric() || it == '_';
        let is_word = |token: &Node<'_>| token.was_read() && token.text().ends_with(is_in_word);
        let is_invalid = |token: Node<'_>| token.kind() as usize == Terminal::INVALID.0;
        let mut replaced = token_before(cursor)
            .filter(|token| is_word(token) || (token.was_read() && cursor < token.span().end));
        // The start of a keyword may be no token at all, and then falls apart into characters.
        while let Some(token) = replaced.filter(is_word)
            && let Some(earlier) = token_before(token.span().start).filter(is_word)
            && (is_invalid(token) || is_invalid(earlier))
        {
            replaced = Some(earlier);
        }
        let offset = replaced.map_or(cursor, |token| token.span().start);
        let before = (0..=tree.entries.last_starting_by(offset)).rev().map(|it| tree.node(it));
        let last = before.filter(|it| it.was_read()).find(|it| !it.text().is_empty());
        Self { offset, last_start: last.map(|token| token.span().start) }
    }

    fn holds(self, span: Span) -> bool {
        span.end <= self.offset && (span.start < span.end || Some(span.start) <= self.last_start)
    }

    /// The terminals that the parser took before the cut. What it made up after the last real token is left
    /// out, since that is a guess about the very place of the cursor.
    fn terminals(self, tree: &Tree, attempt: Attempt) -> Vec<Terminal> {
        let (schema, end) = (tree.schema, tree.entries.last_starting_by(self.offset) + 1);
        let is_taken = |node: Node<'_>| node.was_read() && self.holds(node.span());
        let counts =
            |node: Node<'_>| is_taken(node) && (attempt != Attempt::Repaired || !node.is_deleted());
        let last = (0..end).rfind(|&index| counts(tree.node(index)));
        let (mut terminals, mut up_to_last_read, mut index) = (Vec::new(), 0, 0);
        while let Some(last) = last.filter(|&last| index <= last) {
            let node = tree.node(index);
            // An error node that holds the last token is entered.
            let is_passed = node.is_error() && node.after() <= last;
            if node.was_read() || node.is_missing() {
                terminals.push(Terminal(schema.name_index(node.kind())));
            } else if is_passed && node.kind() == schema.error() {
                terminals.push(Terminal::ERROR);
            } else if !is_passed
                && node.kind() == schema.deleted
                && attempt == Attempt::LastRepairUndone
            {
                terminals.truncate(up_to_last_read);
            }
            if node.was_read() {
                up_to_last_read = terminals.len();
            }
            index = if is_passed { node.after() } else { index + 1 };
        }
        terminals
    }
}

/// The tokens before a cut. At the cut it gives an invalid one, which makes the machine stop there.
struct BeforeCursor<'input, G: TreeGrammar> {
    text: Text<'input, G>,
    cut: Cut,
    /// These are given at the cut, before it counts as reached.
    owed: Vec<Terminal>,
    /// If set, these are given in place of the text, and a position is an index.
    repaired: Option<Vec<Terminal>>,
    has_reached_cut: bool,
}

impl<G: TreeGrammar> Lexicon for BeforeCursor<'_, G> {
    fn start(&self) -> Checkpoint {
        self.text.start()
    }

    fn is_scannable(&self, checkpoint: Checkpoint, terminal: Terminal) -> bool {
        self.text.is_scannable(checkpoint, terminal)
    }

    fn is_insertable(&self, terminal: Terminal) -> bool {
        self.text.is_insertable(terminal)
    }

    fn after_inserting(&mut self, checkpoint: Checkpoint, terminal: Terminal) -> Checkpoint {
        self.text.after_inserting(checkpoint, terminal)
    }

    fn is_too_deep(&self, token: Token) -> bool {
        self.text.is_too_deep(token)
    }
}

impl<'a, G: TreeGrammar> Source<Silent<'a, G, Tree>> for BeforeCursor<'_, G> {
    type Cursor = Checkpoint;

    const DEFERS: bool = false;

    fn cursor(&self, checkpoint: Checkpoint) -> Checkpoint {
        checkpoint
    }

    fn next(
        &mut self,
        cursor: &mut Checkpoint,
        tree: &Tree,
        probe: &mut impl Probe,
    ) -> Result<(Token, Option<()>), NoToken> {
        let token = self.peek(*cursor, tree, &mut |terminal| probe.can_shift(terminal));
        let token = token.ok_or(NoToken::Pending)?;
        *cursor = token.after;
        Ok((token, None))
    }

    fn put_back(&mut self, _: Token, _: Option<()>) {}

    fn peek(
        &mut self,
        before: Checkpoint,
        tree: &Tree,
        can_shift: &mut dyn FnMut(Terminal) -> bool,
    ) -> Option<Token> {
        let (mut before, mut end) = (before, self.cut.offset);
        if let Some(terminals) = &self.repaired {
            end = terminals.len();
            if let Some(&terminal) = terminals.get(before.position) {
                let span = Span { start: before.position, end: before.position + 1 };
                let after = self.text.after_inserting(before, terminal);
                return Some(Token {
                    terminal,
                    span,
                    before,
                    after: Checkpoint { position: span.end, ..after },
                });
            }
        } else if before.position <= end {
            let token =
                Source::<Silent<'a, G, Tree>>::peek(&mut self.text, before, tree, can_shift)?;
            if token.terminal != Terminal::END && self.cut.holds(token.span) {
                return Some(token);
            } else if token.before.position <= end {
                // Skips before the cut may have changed the mode.
                before = token.before;
            }
        }
        // Past the cut, each token takes up one position.
        let start = before.position.max(end);
        let owed = self.owed.get(start - end).copied();
        self.has_reached_cut |= owed.is_none();
        let (span, after) =
            (Span { start, end: start + 1 }, Checkpoint { position: start + 1, ..before });
        Some(Token { terminal: owed.unwrap_or(Terminal::INVALID), span, before, after })
    }

    fn take(&mut self, _: Token) -> Option<()> {
        None
    }

    fn delete(&mut self, _: Token) -> Option<LexFailure<()>> {
        None
    }

    fn reject(&mut self, _: Token, _: usize, _: Expected) -> Error<()> {
        out_of_step()
    }

    fn next_failure(&mut self) -> Option<LexFailure<()>> {
        None
    }
}

/// A rule's function agrees where the tree has a leaf of that rule.
impl<'input, G: TreeGrammar> Functions<'input, Tree> for G {
    fn call_when(tree: &Tree, rule: usize, found: Match<'input, G::Input>) -> bool {
        Self::call_scan(tree, rule, found).is_some()
    }

    fn call_scan(tree: &Tree, rule: usize, opener: Match<'input, G::Input>) -> Option<usize> {
        let start = G::input(&tree.text).first_position() + opener.before.bytes().len();
        let leaf =
            tree.token_at(start).filter(|it| it.kind() as usize == G::RULE_KINDS.get(rule))?;
        let span = Some(leaf.span()).filter(|span| span.start == start)?;
        span.end.checked_sub(start + opener.text.bytes().len())
    }
}
