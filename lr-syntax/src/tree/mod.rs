//! The syntax tree: a `grammar!` as it was written, less what `#[cfg]` turned off.

mod display;
mod receiver;

use crate::diagnostic::Place;
use lr_analysis::automaton::Algorithm;
use lr_analysis::grammar::{Associativity, ForkMark};
use lr_analysis::resolve::ConflictCounts;
use lr_analysis::scanner::{BuiltinKind, Unit};
use proc_macro2::{Span, TokenStream, TokenTree};

pub use crate::literal::quoted;
pub use receiver::receiver_in;

#[derive(Clone, Default)]
pub struct Tree {
    /// `None` only after an error.
    pub header: Option<Header>,
    pub error_type: Option<TypeItem>,
    pub input: Input<TypeItem>,
    pub lex_error_type: Option<TypeItem>,
    pub tokens: Vec<TokenItem>,
    pub fragments: Vec<FragmentItem>,
    pub modes: Vec<ModeItem>,
    /// From the loosest to the tightest.
    pub levels: Vec<Level>,
    pub rules: Vec<Rule>,
    /// The words in items that could not be read. Such an item may have declared any of these words, so
    /// none of them is reported as unknown.
    pub unread_words: Vec<String>,
    /// The literals in rules that are written as raw strings, as regexes usually are.
    pub raw_literals: Vec<String>,
}

/// What a parser reads. `Type` is a Rust type: as it is written in a [`Tree`], and by its number after
/// lowering.
#[derive(Clone, Copy, Debug, Default)]
pub enum Input<Type> {
    /// A `&str`, which the built-in scanner cuts into tokens.
    #[default]
    Text,
    /// A `&[u8]` for the built-in scanner, which `#[bytes]` asks for.
    Bytes,
    /// The tokens of the user's lexer, which `type Token` asks for.
    Lexer { token: Type },
}

impl<Type> Input<Type> {
    pub fn is_lexer(&self) -> bool {
        matches!(self, Self::Lexer { .. })
    }

    pub fn is_bytes(&self) -> bool {
        matches!(self, Self::Bytes)
    }

    /// What the built-in scanner reads in one step, if it is used.
    pub fn unit(&self) -> Option<Unit> {
        match self {
            Self::Text => Some(Unit::Character),
            Self::Bytes => Some(Unit::Byte),
            Self::Lexer { .. } => None,
        }
    }

    /// `type Token`, with the user's lexer.
    pub fn lexer_token(self) -> Option<Type> {
        if let Self::Lexer { token } = self { Some(token) } else { None }
    }

    pub fn map<Other>(&self, convert: impl FnOnce(&Type) -> Other) -> Input<Other> {
        match self {
            Self::Text => Input::Text,
            Self::Bytes => Input::Bytes,
            Self::Lexer { token } => Input::Lexer { token: convert(token) },
        }
    }
}

/// An alternative, by its index in a rule and the rule's in [`Tree::rules`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct AlternativeId {
    pub rule: usize,
    pub alternative: usize,
}

impl Tree {
    pub fn alternative(&self, id: AlternativeId) -> &Alternative {
        &self.rules[id.rule].alternatives[id.alternative]
    }

    /// The attributes of the struct.
    pub fn settings(&self) -> Option<&Attributes> {
        self.header.as_ref().map(|header| &header.attributes)
    }

    pub fn algorithm(&self) -> Algorithm {
        let chosen = self.settings().and_then(|settings| settings.algorithm.as_ref());
        chosen.map_or(Algorithm::Lalr, |chosen| chosen.value)
    }

    pub fn ignores_case(&self) -> bool {
        self.settings().is_some_and(|settings| settings.ignore_case.is_some())
    }

    pub fn tree_setting(&self) -> Option<&Setting<TreeOptions>> {
        self.settings()?.tree.as_ref()
    }

    /// Whether `#[tree(ast)]` asks for typed views.
    pub fn has_views(&self) -> bool {
        self.tree_setting().is_some_and(|setting| setting.value.views.is_some())
    }

    /// Whether recovery may insert and delete tokens.
    pub fn allows_repair(&self) -> bool {
        self.settings().is_none_or(|settings| settings.no_repair.is_none())
    }

    /// Whether errors are to be found, and recovered from, as LALRPOP's parsers do it.
    pub fn is_like_lalrpop(&self) -> bool {
        self.settings().is_some_and(|settings| settings.like_lalrpop.is_some())
    }

    /// The most that the `#[fork]`s on an alternative, on its rule and on the struct allow.
    pub fn fork_mark(&self, id: AlternativeId) -> ForkMark {
        let own = self.alternative(id).attributes.fork_mark();
        let all = self.settings().map_or(ForkMark::None, Attributes::fork_mark);
        own.max(self.rules[id.rule].attributes.fork_mark()).max(all)
    }

    /// Whether our warnings about an item with these attributes are silenced.
    pub fn allows_unused(&self, attributes: &Attributes) -> bool {
        attributes.allows_unused || self.settings().is_some_and(|settings| settings.allows_unused)
    }
}

/// The struct.
#[derive(Clone)]
pub struct Header {
    pub attributes: Attributes,
    pub name: syn::Ident,
    pub generics: syn::Generics,
    /// The item without its attributes.
    pub tokens: TokenStream,
}

/// An identifier without its `r#`, or the value of a string.
#[derive(Clone, Debug)]
pub struct Word {
    pub text: String,
    pub span: Span,
}

/// The argument of an attribute, and where the attribute stands.
#[derive(Clone, Debug)]
pub struct Setting<T> {
    pub value: T,
    pub place: Place,
}

/// The attributes of any item. Only those that belong on the item are ever set.
#[derive(Clone, Debug, Default)]
pub struct Attributes {
    pub docs: TokenStream,
    pub lints: TokenStream,
    /// On the struct: every attribute that is passed on to the compiler, docs and lints included.
    pub foreign: TokenStream,
    pub allows_unused: bool,
    /// Turned off by `#[cfg]`.
    pub disabled: bool,

    pub algorithm: Option<Setting<Algorithm>>,
    pub bytes: Option<Place>,
    pub conflicts: Option<Setting<ConflictCounts>>,
    pub ignore_case: Option<Place>,
    pub max_depth: Option<Setting<usize>>,
    pub no_repair: Option<Place>,
    pub tree: Option<Setting<TreeOptions>>,
    pub like_lalrpop: Option<Place>,

    pub fork: Option<Setting<ForkMark>>,
    pub inline: Option<Place>,
    pub name: Option<Setting<String>>,
    pub node: Option<Setting<Word>>,
    pub precedence: Option<Setting<Reference>>,
    pub prefer_shift: Option<Place>,

    pub pop: Option<Place>,
    pub priority: Option<Setting<i64>>,
    pub push: Option<Setting<Word>>,
    pub scan: Option<Setting<TokenStream>>,
    pub soft: Option<Place>,
    pub tier: Option<Setting<i64>>,
    pub when: Option<Setting<TokenStream>>,
}

impl Attributes {
    pub fn fork_mark(&self) -> ForkMark {
        self.fork.as_ref().map_or(ForkMark::None, |fork| fork.value)
    }
}

/// The arguments of `#[tree]`.
#[derive(Clone, Debug, Default)]
pub struct TreeOptions {
    /// The name of the module of typed views.
    pub views: Option<Word>,
    /// `input = str`, by which a grammar of bytes makes trees of texts.
    pub reads_str: bool,
}

#[derive(Clone, Debug)]
pub struct TypeItem {
    pub name: Span,
    pub ty: WrittenType,
}

#[derive(Clone, Debug)]
pub enum WrittenType {
    Unit,
    Tokens(TokenStream),
    /// The `-> _` of a rule, and where the `_` stands.
    Inferred(Span),
    /// An error was reported.
    Unreadable,
}

/// A literal or a name, where either can stand for a token.
#[derive(Clone, Debug)]
pub enum Reference {
    Literal(Word),
    Name(Word),
}

impl Reference {
    pub fn word(&self) -> &Word {
        let (Self::Literal(word) | Self::Name(word)) = self;
        word
    }
}

/// One token or `skip`. An item that lists several literals gives one of these for each.
#[derive(Clone, Debug)]
pub struct TokenItem {
    pub attributes: Attributes,
    pub keyword: Span,
    /// `None` for a `skip`.
    pub name: Option<Reference>,
    /// What a tree calls the text of a `skip`.
    pub skip_name: Option<Word>,
    pub ty: Option<WrittenType>,
    /// A regex, or a Rust pattern. Only `type Token`, which may come later, tells which.
    pub pattern: Option<Pattern>,
    pub action: Option<Action>,
    /// An index into [`Tree::modes`], if it stands in one.
    pub mode: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub tokens: TokenStream,
    pub place: Place,
    /// Its value, if it is one string.
    pub string: Option<String>,
}

impl Pattern {
    /// The token that it stands for if the built-in scanner is used: `newline` and its like.
    pub fn builtin(&self) -> Option<BuiltinKind> {
        let word = self.string.is_none().then(|| self.tokens.to_string())?;
        BuiltinKind::ALL.into_iter().find(|kind| kind.name() == word)
    }

    pub fn without_guard(&self) -> TokenStream {
        self.tokens.clone().into_iter().take_while(|token| !starts_guard(token)).collect()
    }

    /// What follows the `if`, or nothing.
    pub fn guard(&self) -> TokenStream {
        self.tokens.clone().into_iter().skip_while(|token| !starts_guard(token)).skip(1).collect()
    }
}

fn starts_guard(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Ident(word) if word == "if")
}

#[derive(Clone, Debug)]
pub struct FragmentItem {
    pub attributes: Attributes,
    pub name: Word,
    pub regex: Word,
}

#[derive(Clone, Debug)]
pub struct ModeItem {
    pub attributes: Attributes,
    pub name: Word,
}

/// A precedence line.
#[derive(Clone, Debug)]
pub struct Level {
    pub attributes: Attributes,
    pub associativity: Associativity,
    pub members: Vec<Reference>,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub attributes: Attributes,
    /// `Some` for an entry point.
    pub visibility: Option<TokenStream>,
    pub name: Word,
    pub parameters: Vec<Word>,
    pub ty: WrittenType,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Debug)]
pub struct Alternative {
    pub attributes: Attributes,
    /// The pattern after `@`.
    pub span_binding: Option<TokenStream>,
    pub elements: Vec<Element>,
    /// What follows `if`.
    pub condition: Option<Condition>,
    pub action: Option<Action>,
    /// Its symbols, or its `=>` if it has none.
    pub place: Place,
}

/// Which uses of a template have an alternative.
#[derive(Clone, Debug)]
pub enum Condition {
    /// `parameter == symbol`, or with `!=`.
    Compare {
        parameter: Word,
        is_equal: bool,
        symbol: Symbol,
    },
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

impl Condition {
    /// Calls `visit` on the two sides of each comparison.
    pub fn walk<'tree>(&'tree self, visit: &mut dyn FnMut(&'tree Word, &'tree Symbol)) {
        match self {
            Self::Compare { parameter, symbol, .. } => visit(parameter, symbol),
            Self::All(parts) | Self::Any(parts) => parts.iter().for_each(|part| part.walk(visit)),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Element {
    /// The pattern before `:`.
    pub binding: Option<TokenStream>,
    pub symbol: Symbol,
}

#[derive(Clone, Debug)]
pub struct Action {
    pub code: TokenStream,
    /// Whether it may return early with an error.
    pub fallible: bool,
    /// The span to give the method's `self`, so that hygiene lets this code refer to it.
    pub receiver: Span,
    /// Its last token, if that is an operator and so the code may be half written.
    pub breaks_off: Option<Span>,
}

#[derive(Clone, Debug)]
pub struct Symbol {
    pub kind: SymbolKind,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub enum SymbolKind {
    Literal(String),
    /// A token, a rule or a parameter; with arguments, a template.
    Name(Word, Vec<Symbol>),
    Repeat(Box<Symbol>, Repetition),
    /// Choices, each a sequence.
    Group(Vec<Vec<Symbol>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repetition {
    Optional,
    ZeroOrMore,
    OneOrMore,
}

impl Symbol {
    /// Calls `visit` on this symbol and on each one inside it, outermost first.
    pub fn walk<'tree>(&'tree self, visit: &mut impl FnMut(&'tree Symbol)) {
        visit(self);
        match &self.kind {
            SymbolKind::Literal(_) => {}
            SymbolKind::Name(_, arguments) => arguments.iter().for_each(|inner| inner.walk(visit)),
            SymbolKind::Repeat(inner, _) => inner.walk(visit),
            SymbolKind::Group(choices) => {
                choices.iter().flatten().for_each(|inner| inner.walk(visit));
            }
        }
    }
}

impl Rule {
    /// Calls `visit` on every symbol in the rule, at any depth, except those in conditions.
    pub fn walk<'tree>(&'tree self, visit: &mut impl FnMut(&'tree Symbol)) {
        for alternative in &self.alternatives {
            for element in &alternative.elements {
                element.symbol.walk(visit);
            }
        }
    }

    /// Whether it is a plain rule with a name that a method can have, if need be with `r#`.
    pub fn can_be_method(&self) -> bool {
        let reserved = ["self", "Self", "super", "crate", "_"];
        self.parameters.is_empty() && !reserved.contains(&self.name.text.as_str())
    }

    pub fn parameter(&self, name: &str) -> Option<usize> {
        self.parameters.iter().position(|parameter| parameter.text == name)
    }
}
