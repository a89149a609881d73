//! Runs the runtime on tables that a test has just built. A token is a terminal's number, which in a
//! text is one byte.

use super::borrowed::borrow;
use lr_analysis::pack::PackedTables;
use lr_runtime::generated::*;

/// A token that is the first terminal where the parser can take that, and elsewhere the second.
pub const SOFT: usize = 99;
pub const SPELLINGS: [&str; 6] = ["end of input", "error", "invalid", "a", "b", "c"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Step {
    Shift(usize),
    Reduce(usize),
}

/// Stands for the user's struct too.
#[derive(Clone, Copy)]
pub struct Built(&'static Tables<'static>);

impl Grammar for Built {
    type Forking = Graph;
    const KEEPS_TOKEN_SPANS: bool = true;
    const KEEPS_RULE_SPANS: bool = true;
    const REHEARSES: bool = true;

    fn tables(self) -> &'static Tables<'static> {
        self.0
    }

    fn vocabulary(self) -> &'static Vocabulary {
        const NO_RULES: Numbers<'static> = Numbers { bytes: &[], width: 1 };
        &Vocabulary {
            spellings: &SPELLINGS,
            phrases: &SPELLINGS,
            literals: &[],
            brackets: Brackets::NONE,
            named_rules: &[],
            forking_rules: (&[], NO_RULES),
        }
    }

    fn max_depth(self) -> usize {
        1000
    }
}

/// All that the sink hears, in order.
pub struct Steps(pub Vec<Step>);

impl<T> Actions<Built, (), T> for Steps {
    type Grammar = Built;

    fn grammar(parser: &Built) -> Built {
        *parser
    }

    fn shift(&mut self, _: &mut Built, terminal: Terminal, _: T) -> Result<(), ()> {
        self.0.push(Step::Shift(terminal.0));
        Ok(())
    }

    fn reduce<const AFTER_SHIFT: bool>(
        &mut self,
        _: &mut Built,
        reduction: Reduction<'_, '_, Built>,
    ) -> Result<Target, Failure<()>> {
        self.0.push(Step::Reduce(reduction.production().0));
        Ok(reduction.begin().finish())
    }

    fn discard(&mut self, _: State) {}
}

impl Classify<Built, usize> for Steps {
    fn classify(_: &Built, token: usize, probe: &mut impl lr_runtime::Probe) -> (Terminal, usize) {
        match token {
            SOFT if probe.can_shift(Terminal(3)) => (Terminal(3), token),
            SOFT => (Terminal(4), token),
            _ => (Terminal(token), token),
        }
    }

    fn has_value(_: Terminal) -> bool {
        false
    }
}

impl OnTokens<Built, (), usize> for Steps {
    fn new() -> Self {
        Self(Vec::new())
    }
}

impl OnText<'_, Built, ()> for Steps {
    fn new(_: &[u8]) -> Self {
        Self(Vec::new())
    }
}

impl Scanner for Built {
    type Input = [u8];
    const HAS_MODES: bool = false;

    fn glance(self, _: &[u8], start: usize, _: usize) -> Glance {
        Glance { start, case: 0 }
    }

    fn scan(
        self,
        text: &[u8],
        Glance { start, .. }: Glance,
        _: usize,
        _: &mut Memo,
        judge: &mut impl Judge,
    ) -> Lexeme {
        match text.get(start) {
            Some(&byte) => {
                Lexeme::plain(Steps::classify(&self, byte.into(), judge).0, start, start + 1)
            }
            None => Lexeme::plain(Terminal::END, start, start),
        }
    }

    fn mode_change(self, _: usize, _: Terminal) -> Option<ModeChange> {
        Some(ModeChange::Stay)
    }

    fn shortest_text(Terminal(terminal): Terminal) -> Option<&'static [u8]> {
        Some(SPELLINGS[terminal].as_bytes())
    }
}

impl Functions<'_, Built> for Built {}

impl Pushable<usize, ()> for Built {
    type Values = Steps;
}

pub struct Runner {
    grammar: Built,
    start: Target,
}

impl Runner {
    pub fn new(packed: PackedTables) -> Self {
        let packed = Box::leak(Box::new(packed));
        let tables = Box::leak(Box::new(borrow(packed)));
        Self { grammar: Built(tables), start: Target(packed.starts[0]) }
    }

    pub fn parse(&self, input: &[usize]) -> Result<Vec<Step>, Error<()>> {
        parse_tokens(&mut { self.grammar }, items(input), PhantomData::<Discard>, self.start, take)
    }

    pub fn recover(&self, input: &[usize]) -> Recovered<Vec<Step>, ()> {
        recover_tokens(
            &mut { self.grammar },
            items(input),
            PhantomData::<Discard>,
            self.start,
            take,
        )
    }

    /// A text is rehearsed, so its repairs may start before the bad token.
    pub fn recover_text(&self, input: &[usize]) -> Recovered<Vec<Step>, ()> {
        let text: Vec<_> = input.iter().map(|&token| token as u8).collect();
        recover_text(&mut { self.grammar }, &text[..], self.start, take)
    }

    /// Before each token it pushes one that is never taken, which must change nothing.
    pub fn push(&self, input: &[usize]) -> Result<Vec<Step>, Error<()>> {
        let mut parse = start_push(self.grammar, self.start, take);
        for (token, range) in items(input) {
            assert!(parse.push(Terminal::INVALID.0, range.clone()).is_err());
            parse.push(token, range)?;
        }
        parse.finish()
    }
}

fn items(input: &[usize]) -> impl Iterator<Item = (usize, std::ops::Range<usize>)> {
    input.iter().enumerate().map(|(at, &token)| (token, at..at + 1))
}

fn take(steps: &mut Steps) -> Vec<Step> {
    std::mem::take(&mut steps.0)
}
