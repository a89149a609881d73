//! Writes parts of the tree as the notation has them, for messages.

use super::{Alternative, Reference, Repetition, Symbol, SymbolKind, quoted};
use std::fmt;

impl fmt::Display for Reference {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Literal(word) => formatter.write_str(&quoted(&word.text)),
            Self::Name(word) => formatter.write_str(&word.text),
        }
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let join = |symbols: &[Symbol], separator| {
            symbols.iter().map(Symbol::to_string).collect::<Vec<_>>().join(separator)
        };
        match &self.kind {
            SymbolKind::Literal(text) => formatter.write_str(&quoted(text)),
            SymbolKind::Name(name, arguments) if arguments.is_empty() => name.text.fmt(formatter),
            SymbolKind::Name(name, arguments) => {
                write!(formatter, "{}<{}>", name.text, join(arguments, ", "))
            }
            SymbolKind::Repeat(inner, Repetition::Optional) => write!(formatter, "{inner}?"),
            SymbolKind::Repeat(inner, Repetition::ZeroOrMore) => write!(formatter, "{inner}*"),
            SymbolKind::Repeat(inner, Repetition::OneOrMore) => write!(formatter, "{inner}+"),
            SymbolKind::Group(choices) => {
                let choices: Vec<_> = choices.iter().map(|choice| join(choice, " ")).collect();
                write!(formatter, "({})", choices.join(" | "))
            }
        }
    }
}

/// Its symbols alone, without bindings or the action.
impl fmt::Display for Alternative {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let symbols: Vec<_> = self.elements.iter().map(|part| part.symbol.to_string()).collect();
        formatter.write_str(&symbols.join(" "))
    }
}
