//! The symbol table. As in Pascal, letter case does not tell names apart.

use crate::code::Type;
use std::collections::HashMap;

#[derive(Clone)]
pub enum Symbol {
    Variable(Type),
    Array { element: Type, low: i64 },
    Function { parameters: Vec<Type>, result: Type },
}

#[derive(Default)]
pub struct Symbols(HashMap<String, (String, Symbol)>);

impl Symbols {
    pub fn declare(&mut self, name: &str, symbol: Symbol) -> Result<(), String> {
        match self.0.insert(name.to_ascii_lowercase(), (name.to_owned(), symbol)) {
            None => Ok(()),
            Some(_) => Err(format!("`{name}` is declared twice")),
        }
    }

    /// The name as its declaration spells it, and what it stands for.
    pub fn find(&self, name: &str) -> Result<(String, Symbol), String> {
        let found = self.0.get(&name.to_ascii_lowercase()).cloned();
        found.ok_or_else(|| format!("`{name}` is not declared"))
    }
}
