//! `--recover`: every error of a text, by the recovery that a generated parser has. No action runs.

use std::convert::Infallible;
use std::marker::PhantomData;

use lr_analysis::grammar::Terminal as GrammarTerminal;
use lr_analysis::scanner::{Pattern, Unit};
use lr_runtime::generated::{
    Actions, BuiltinTokens, Classify, Discard, Failure, Functions, Glance, Grammar, Judge, Lexeme,
    Memo, ModeChange, OnText, OnTokens, Reduction, Scanner, Vocabulary, recover_text,
    recover_tokens,
};
use lr_runtime::tables::{State, Tables, Target, Terminal};
use lr_runtime::{Error, Probe};

use crate::document::Document;
use crate::input::{Interpreter, Reader};
use crate::methods::lr::Lr;
use crate::methods::machine::Loaded;

/// Each error as `render` shows it. `input` is the encoding of `text`.
pub fn errors(document: &Document, lr: &Lr, text: &str, input: &[u8]) -> Vec<String> {
    let reader = document.reader();
    let tables = Loaded::new(lr, &literals(document));
    let mut errors = match reader {
        Reader::Text(scanning) => {
            let mut grammar = WithScanner { tables, scanner: Interpreter::new(scanning) };
            recover_text(&mut grammar, input, tables.start(0), |_: &mut NoActions| ()).errors
        }
        Reader::Names { .. } => {
            let mut tokens = reader.tokens(input);
            let items = std::iter::repeat_with(|| tokens.next(&mut |_| true))
                .take_while(|token| token.terminal != GrammarTerminal::END)
                .map(|token| (Terminal(token.terminal.index()), token.place));
            let (policy, take) = (PhantomData::<Discard>, |_: &mut NoActions| ());
            recover_tokens(&mut { tables }, items, policy, tables.start(0), take).errors
        }
    };
    if reader.unit() == Unit::Byte {
        return errors.iter().map(|error| error.render_bytes(input).to_string()).collect();
    }
    Error::locate_all(&mut errors, text);
    errors.iter().map(|error| error.render(text).to_string()).collect()
}

/// For each terminal, its text if it has only one.
fn literals(document: &Document) -> Vec<Option<&str>> {
    let terminals = (0..document.grammar.terminals.len()).map(GrammarTerminal::new);
    let literal = |terminal: GrammarTerminal| match document.reader() {
        _ if terminal.is_reserved() => None,
        Reader::Names { vocabulary, .. } => Some(vocabulary.word(terminal)),
        Reader::Text(scanning) => {
            scanning.lexicon.rules.iter().find_map(|rule| match &rule.pattern {
                Pattern::Literal(text) if rule.terminal == Some(terminal) => Some(&**text),
                _ => None,
            })
        }
    };
    terminals.map(literal).collect()
}

/// The grammar stands in for the user's struct.
struct NoActions;

impl<G: Grammar, T> Actions<G, Infallible, T> for NoActions {
    type Grammar = G;

    fn grammar(grammar: &G) -> G {
        *grammar
    }

    fn reduce<const AFTER_SHIFT: bool>(
        &mut self,
        _: &mut G,
        reduction: Reduction<'_, '_, G>,
    ) -> Result<Target, Failure<Infallible>> {
        Ok(reduction.begin().finish())
    }

    fn discard(&mut self, _: State) {}
}

impl<'a> OnText<'_, WithScanner<'a>, Infallible> for NoActions {
    fn new(_: &[u8]) -> Self {
        Self
    }
}

impl OnTokens<Loaded, Infallible, Terminal> for NoActions {
    fn new() -> Self {
        Self
    }
}

impl Classify<Loaded, Terminal> for NoActions {
    fn classify(_: &Loaded, token: Terminal, _: &mut impl Probe) -> (Terminal, Terminal) {
        (token, token)
    }

    fn has_value(_: Terminal) -> bool {
        false
    }
}

#[derive(Clone, Copy)]
struct WithScanner<'a> {
    tables: Loaded,
    scanner: Interpreter<'a>,
}

impl Grammar for WithScanner<'_> {
    type Forking = <Loaded as Grammar>::Forking;

    const KEEPS_TOKEN_SPANS: bool = Loaded::KEEPS_TOKEN_SPANS;
    const KEEPS_RULE_SPANS: bool = Loaded::KEEPS_RULE_SPANS;
    const REHEARSES: bool = true;

    fn tables(self) -> &'static Tables<'static> {
        self.tables.tables()
    }

    fn vocabulary(self) -> &'static Vocabulary {
        self.tables.vocabulary()
    }

    fn max_depth(self) -> usize {
        self.tables.max_depth()
    }
}

impl Scanner for WithScanner<'_> {
    type Input = [u8];

    const HAS_MODES: bool = Interpreter::HAS_MODES;
    const HAS_BUILTINS: bool = Interpreter::HAS_BUILTINS;

    fn glance(self, input: &[u8], position: usize, mode: usize) -> Glance {
        self.scanner.glance(input, position, mode)
    }

    fn scan(
        self,
        input: &[u8],
        glance: Glance,
        mode: usize,
        memo: &mut Memo,
        judge: &mut impl Judge,
    ) -> Lexeme {
        self.scanner.scan(input, glance, mode, memo, judge)
    }

    fn builtins(self) -> &'static BuiltinTokens {
        self.scanner.builtins()
    }

    fn mode_change(self, mode: usize, terminal: Terminal) -> Option<ModeChange> {
        self.scanner.mode_change(mode, terminal)
    }

    fn is_insertable(self, terminal: Terminal) -> bool {
        self.scanner.is_insertable(terminal)
    }
}

/// The interpreter calls no function of the user's.
impl<P> Functions<'_, P> for WithScanner<'_> {}
