//! Packed tables as a grammar for the runtime's machine.

use lr_analysis::brackets::{self, Role};
use lr_analysis::pack::{self, PackedTables};
use lr_runtime::generated::{Brackets, Grammar, Graph, Vocabulary};
use lr_runtime::tables::{Numbers, Tables, Target};

use super::borrowed::{borrow, numbers};
use super::lr::Lr;

/// The machine wants `'static` tables, so they are leaked: once for a parse with forks, and once for recovery.
#[derive(Clone, Copy)]
pub struct Loaded {
    packed: &'static PackedTables,
    tables: &'static Tables<'static>,
    vocabulary: &'static Vocabulary,
}

impl Loaded {
    /// `literals` has the text of those of the first terminals that have only one. Only messages need it.
    pub fn new(lr: &Lr, literals: &[Option<&str>]) -> Self {
        let packed = leak(pack::pack(lr.grammar, &lr.automaton, &lr.resolution, &[]));
        let mut literals = literals.to_vec();
        literals.resize(packed.terminals, None);
        let vocabulary = leak(vocabulary(lr, packed, &literals));
        Self { packed, tables: leak(borrow(packed)), vocabulary }
    }

    pub fn start(self, entry: usize) -> Target {
        Target(self.packed.starts[entry])
    }
}

impl Grammar for Loaded {
    type Forking = Graph;

    const KEEPS_TOKEN_SPANS: bool = true;
    const KEEPS_RULE_SPANS: bool = true;

    fn tables(self) -> &'static Tables<'static> {
        self.tables
    }

    fn vocabulary(self) -> &'static Vocabulary {
        self.vocabulary
    }

    /// Like the parser without forks, it takes any text that fits in memory.
    fn max_depth(self) -> usize {
        1 << 30
    }
}

fn vocabulary(lr: &Lr, packed: &PackedTables, texts: &[Option<&str>]) -> Vocabulary {
    let literals: &Vec<_> = &texts.iter().map(Option::is_some).collect();
    let names = lr
        .grammar
        .terminals
        .iter()
        .zip(texts)
        .map(|(it, text)| text.unwrap_or(&it.name).to_owned());
    let phrase = |(name, &is_literal)| if is_literal { format!("`{name}`") } else { name };
    let bits = |byte: &[bool]| byte.iter().rfold(0, |bits, &bit| bits << 1 | u8::from(bit));
    let brackets = brackets::Brackets::new(lr.grammar, literals);
    let roles = brackets.roles(lr.grammar, &lr.automaton);
    let roles =
        packed.origins.iter().map(|it| Role::number(roles.get(it.index()).copied().flatten()));
    let pairs = brackets.pairs.iter().map(|(opener, closer)| (opener.index(), closer.index()));
    // Each fork is named after the rule of its first reduction.
    let forks =
        lr.resolution.forks.iter().map(|fork| lr.grammar.production(fork.reductions[0]).left);
    let rules = lr.grammar.nonterminals.iter().map(|rule| rule.name.clone());
    Vocabulary {
        spellings: leak_all(names.clone()),
        phrases: leak_all(names.zip(literals).map(phrase)),
        literals: Vec::leak(literals.chunks(8).map(bits).collect()),
        brackets: Brackets { pairs: Vec::leak(pairs.collect()), roles: leak_numbers(roles) },
        named_rules: &[],
        forking_rules: (leak_all(rules), leak_numbers(forks.map(|rule| rule.index()))),
    }
}

fn leak_all(texts: impl Iterator<Item = String>) -> &'static [&'static str] {
    Vec::leak(texts.map(|text| &*text.leak()).collect())
}

fn leak_numbers(all: impl Iterator<Item = usize>) -> Numbers<'static> {
    numbers(leak(pack::Numbers::new(&all.collect::<Vec<_>>())))
}

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}
