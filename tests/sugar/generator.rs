//! Random grammars that use all the sugar there is.

use fastrand::Rng;
use std::fmt;

pub const HEADER: &str = r#"struct Parser { text: usize, actions: usize } skip " ";"#;
const TOKENS: std::ops::RangeInclusive<char> = 'a'..='z';

#[derive(Clone, Debug, PartialEq)]
pub enum Sugar {
    Literal(char),
    /// Its value is a `String`.
    Rule(usize),
    Optional(Box<Sugar>),
    List {
        item: Box<Sugar>,
        separator: Option<char>,
        kind: ListKind,
    },
    Spanned(Box<Sugar>),
    /// All its choices have one type.
    Group(Vec<Vec<Sugar>>),
    /// The inline template `wrapped<X> -> Vec<X> { "<" x:X ">" => vec![x] }`.
    Wrapped(Box<Sugar>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ListKind {
    OneOrMore,
    ZeroOrMore,
    Trailing,
}

pub struct Rule {
    pub is_inline: bool,
    pub alternatives: Vec<Vec<Sugar>>,
}

pub struct Sugared {
    pub levels: String,
    /// An inline rule uses only later rules.
    pub rules: Vec<Rule>,
}

impl Sugared {
    pub fn random(random: &mut Rng) -> Self {
        let count = random.usize(2..5);
        let rule = |index| {
            let is_inline = index > 0 && random.bool();
            let usable = if is_inline || random.bool() { index + 1..count } else { 0..count };
            let mut generator = Generator { random, usable };
            let alternatives = (0..generator.random.usize(1..4)).map(|_| generator.alternative());
            Rule { is_inline, alternatives: alternatives.collect() }
        };
        let rules = (0..count).map(rule).collect();
        let mut tokens: Vec<_> = TOKENS.collect();
        random.shuffle(&mut tokens);
        let level = |tokens: &[char]| {
            let members: String = tokens.iter().map(|token| format!(" \"{token}\"")).collect();
            format!("{}{members};", ["left", "right"][random.usize(..2)])
        };
        Self { levels: tokens.chunks(5).take(3).map(level).collect(), rules }
    }
}

struct Generator<'a> {
    random: &'a mut Rng,
    usable: std::ops::Range<usize>,
}

impl Generator<'_> {
    fn alternative(&mut self) -> Vec<Sugar> {
        let mut symbols: Vec<_> = (0..self.random.usize(0..4)).map(|_| self.symbol(2)).collect();
        if self.random.u8(..10) == 0 {
            let first = self.random.char('a'..='s');
            let options = (first..).take(7).map(|it| Sugar::Optional(Box::new(Sugar::Literal(it))));
            symbols.truncate(1);
            symbols.splice(0..0, options);
        }
        symbols
    }

    fn symbol(&mut self, depth: usize) -> Sugar {
        let kind = self.random.u8(..if depth == 0 { 4 } else { 10 });
        match kind {
            0 if !self.usable.is_empty() => {
                return Sugar::Rule(self.random.usize(self.usable.clone()));
            }
            0..4 => return self.literal(),
            _ => {}
        }
        let inner = Box::new(self.symbol(depth - 1));
        match kind {
            4 => Sugar::Optional(inner),
            5 => Sugar::Spanned(inner),
            6 => Sugar::Wrapped(inner),
            7 => {
                let separator = self.random.bool().then(|| self.random.char(TOKENS));
                let kinds = [ListKind::OneOrMore, ListKind::ZeroOrMore, ListKind::Trailing];
                let kind = kinds[self.random.usize(..2 + usize::from(separator.is_some()))];
                Sugar::List { item: inner, separator, kind }
            }
            8 => Sugar::Group(vec![vec![*inner, self.symbol(depth - 1)]]),
            _ if matches!(*inner, Sugar::Literal(_)) => {
                Sugar::Group(vec![vec![*inner], vec![self.literal()]])
            }
            _ => Sugar::Group(vec![
                vec![self.literal(), (*inner).clone()],
                vec![*inner, self.literal()],
            ]),
        }
    }

    fn literal(&mut self) -> Sugar {
        Sugar::Literal(self.random.char(TOKENS))
    }
}

/// The action of an alternative, given the expressions for its span and its values.
pub fn action(label: &str, span: &str, values: &[String]) -> String {
    let values: String = values.iter().map(|value| format!("{value}, ")).collect();
    format!("{{ let value = format!(\"{label}{{:?}}\", ({values}{span},)); self.note(value) }}")
}

impl fmt::Display for Sugared {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{HEADER} {} pub rule start -> String {{ r0 }}", self.levels)?;
        writeln!(out, r#"#[inline] rule wrapped<X> -> Vec<X> {{ "<" x:X ">" => vec![x] }}"#)?;
        for (index, rule) in self.rules.iter().enumerate() {
            let inline = if rule.is_inline { "#[inline]" } else { "" };
            writeln!(out, "{inline} rule r{index} -> String {{")?;
            for (number, symbols) in rule.alternatives.iter().enumerate() {
                let names: Vec<_> = (0..symbols.len()).map(|at| format!("x{at}")).collect();
                write!(out, "@all")?;
                for (name, symbol) in names.iter().zip(symbols) {
                    write!(out, " {name}:{symbol}")?;
                }
                writeln!(out, " => {},", action(&format!("r{index}.{number}"), "all", &names))?;
            }
            writeln!(out, "}}")?;
        }
        Ok(())
    }
}

impl fmt::Display for Sugar {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Literal(token) => write!(out, "\"{token}\""),
            Self::Rule(rule) => write!(out, "r{rule}"),
            Self::Optional(inner) => write!(out, "({inner})?"),
            Self::List { item, separator: None, kind: ListKind::OneOrMore } => {
                write!(out, "({item})+")
            }
            Self::List { item, separator: None, .. } => write!(out, "({item})*"),
            Self::List { item, separator: Some(separator), kind } => {
                let suffix = ["1", "", "_trailing"][*kind as usize];
                write!(out, "separated{suffix}<{item}, \"{separator}\">")
            }
            Self::Spanned(inner) => write!(out, "spanned<{inner}>"),
            Self::Wrapped(inner) => write!(out, "wrapped<{inner}>"),
            Self::Group(choices) => {
                let sequence =
                    |symbols: &Vec<Sugar>| symbols.iter().map(|it| format!("{it} ")).collect();
                write!(
                    out,
                    "({})",
                    choices.iter().map(sequence).collect::<Vec<String>>().join("| ")
                )
            }
        }
    }
}
