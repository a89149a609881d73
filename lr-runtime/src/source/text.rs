//! A text as a source. No token is kept: whoever reads ahead scans for itself, since the mode, or
//! whether a soft token is taken, may differ from one reader to the next.

use super::tokenizer::{Cursor, Tokenizer};
use super::{Checkpoint, LexFailure, Lexicon, NoToken, Probe, Source, Token};
use crate::error::Error;
use crate::grammar::Grammar;
use crate::machine::Expected;
use crate::scanner::{Functions, Guards, InputSlice, ModeChange, Scanner, Unfinished, UserJudge};
use crate::sink::Sink;
use crate::tables::Terminal;
use core::ops::RangeInclusive;

pub(crate) struct Text<'input, G: Scanner> {
    grammar: G,
    input: &'input G::Input,
    tokenizer: Tokenizer<'input, G>,
    guards: Guards,
}

impl<'input, G: Grammar + Scanner> Text<'input, G> {
    #[inline(always)]
    pub fn new(grammar: G, input: &'input G::Input) -> Self {
        Self {
            grammar,
            input,
            tokenizer: Tokenizer::new(grammar, input.bytes()),
            guards: Guards::default(),
        }
    }

    /// What the stacks of modes in its tokens stand for.
    #[cfg(feature = "tree")]
    pub fn mode_stacks(&mut self) -> &mut super::ModeStacks {
        &mut self.tokenizer.modes
    }

    /// Lets the `#[scan]` functions that have failed at these offsets be asked again.
    pub fn retry_scans(&mut self, starts: RangeInclusive<usize>) {
        self.tokenizer.memo.forget_failures(starts);
    }

    /// It holds a copy of the scanner, which all sinks share.
    #[inline(never)]
    fn token_at<P>(
        &mut self,
        checkpoint: Checkpoint,
        parser: &P,
        mut can_shift: &mut dyn FnMut(Terminal) -> bool,
    ) -> Token
    where
        G: Functions<'input, P>,
    {
        let (probe, guards) =
            (&mut can_shift, G::SCANNER_HEARS_ACTIONS.then_some(&mut self.guards));
        let judge = &mut UserJudge::<G, _, _> { input: self.input, parser, probe, guards };
        self.tokenizer.token_at(checkpoint, self.grammar.max_depth(), judge)
    }

    /// What `terminal` does to the mode, or `None` if it cannot be read at `checkpoint`.
    fn mode_change(&self, checkpoint: Checkpoint, terminal: Terminal) -> Option<ModeChange> {
        if self.grammar.builtins().is_offside(terminal) && !checkpoint.modes.is_empty() {
            return None;
        }
        let change = self.grammar.mode_change(self.tokenizer.mode(checkpoint), terminal);
        change.filter(|&change| change != ModeChange::Pop || !checkpoint.modes.is_empty())
    }
}

impl<G: Grammar + Scanner> Lexicon for Text<'_, G> {
    #[inline(always)]
    fn start(&self) -> Checkpoint {
        Checkpoint { position: self.input.first_position(), ..Checkpoint::default() }
    }

    fn is_scannable(&self, checkpoint: Checkpoint, terminal: Terminal) -> bool {
        self.mode_change(checkpoint, terminal).is_some()
    }

    fn is_insertable(&self, terminal: Terminal) -> bool {
        self.grammar.is_insertable(terminal)
    }

    fn after_inserting(&mut self, checkpoint: Checkpoint, terminal: Terminal) -> Checkpoint {
        let change = self.mode_change(checkpoint, terminal);
        let modes = change.and_then(|change| self.tokenizer.modes.apply(checkpoint.modes, change));
        let mut after = Checkpoint { modes: modes.unwrap_or(checkpoint.modes), ..checkpoint };
        if G::HAS_BUILTINS {
            after.layout = self.tokenizer.layout_after_inserting(after.layout, terminal);
        }
        after
    }

    fn is_too_deep(&self, token: Token) -> bool {
        G::HAS_MODES && self.tokenizer.modes.depth(token.after.modes) > self.grammar.max_depth()
    }

    fn recall_to(&mut self, end: usize) {
        self.guards.recalled_to = end;
    }

    fn text(&self) -> Option<&[u8]> {
        Some(self.input.bytes())
    }

    fn shortest_text(&self, terminal: Terminal) -> Option<&[u8]> {
        G::shortest_text(terminal).map(InputSlice::bytes)
    }

    fn unfinished(
        &self,
        Token { span, before, .. }: Token,
        least_stop: usize,
    ) -> Option<Unfinished> {
        let (automaton, text, mode) =
            (G::automaton()?, self.input.bytes(), self.tokenizer.mode(before));
        match self.tokenizer.memo.has_failed_opener(span.start) {
            true => automaton.failed_opener(&text[span], mode, text.len()),
            false => automaton.unfinished(text, span.start, mode, least_stop),
        }
    }
}

/// A token of a text has no value of its own: an action cuts it from the text by its span.
impl<'input, G: Grammar + Functions<'input, K::Parser>, K: Sink> Source<K> for Text<'input, G> {
    type Cursor = Cursor<'input>;

    const DEFERS: bool = G::DEFERS;

    #[inline(always)]
    fn cursor(&self, checkpoint: Checkpoint) -> Cursor<'input> {
        self.tokenizer.cursor(self.input.bytes(), checkpoint)
    }

    #[inline(always)]
    fn next(
        &mut self,
        cursor: &mut Cursor<'input>,
        parser: &K::Parser,
        probe: &mut impl Probe,
    ) -> Result<(Token, Option<K::Value>), NoToken> {
        let guards = G::SCANNER_HEARS_ACTIONS.then_some(&mut self.guards);
        let mut judge = UserJudge::<G, _, _> { input: self.input, parser, probe, guards };
        match self.tokenizer.read(cursor, self.grammar.max_depth(), &mut judge) {
            Ok(token) => Ok((token, None)),
            Err(token) => Err(NoToken::Invalid(token)),
        }
    }

    #[inline(always)]
    fn put_back(&mut self, _: Token, _: Option<K::Value>) {}

    #[inline(always)]
    fn peek(
        &mut self,
        checkpoint: Checkpoint,
        parser: &K::Parser,
        can_shift: &mut dyn FnMut(Terminal) -> bool,
    ) -> Option<Token> {
        Some(self.token_at(checkpoint, parser, can_shift))
    }

    #[inline(always)]
    fn take(&mut self, _: Token) -> Option<K::Value> {
        None
    }

    fn delete(&mut self, _: Token) -> Option<LexFailure<K::Error>> {
        None
    }

    fn reject(&mut self, token: Token, last_end: usize, expected: Expected) -> Error<K::Error> {
        let text = &self.input.bytes()[token.span];
        if G::HAS_BUILTINS {
            let (terminal, span) = self.tokenizer.as_reported(token);
            if let Some(reason) = self.tokenizer.misalignment(token) {
                return Error::unexpected(terminal, span, last_end, Some(text), expected)
                    .saying(reason);
            } else if self.grammar.builtins().is_offside(token.terminal) {
                // Its name says more than its text.
                return Error::unexpected(terminal, span, last_end, None, expected);
            }
        }
        Error::unexpected(token.terminal, token.span, last_end, Some(text), expected)
    }

    fn next_failure(&mut self) -> Option<LexFailure<K::Error>> {
        None
    }
}
