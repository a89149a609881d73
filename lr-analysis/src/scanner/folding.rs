//! Bounds the work of `(?i)`. `regex-syntax` folds a class one character at a time, which for all of
//! Unicode takes an unoptimised macro tens of milliseconds.

use super::advice::{self, Mistake};
use super::limits::FOLDED_CHARACTERS;
use regex_syntax::ast::{self, Ast, Flag, Visitor};
use regex_syntax::hir::{Class, HirKind, translate::Translator};

/// The characters that the regexes of one lexicon have had folded so far.
#[derive(Default)]
pub(super) struct Folding {
    characters: usize,
}

impl Folding {
    /// Pays for translating `ast`. Each class after the first `(?i)` in it counts.
    pub fn pay_for(&mut self, regex: &str, ast: &Ast) -> Result<(), Mistake> {
        ast::visit(ast, Meter { regex, ignores_case: false, folding: self })
    }
}

struct Meter<'a> {
    regex: &'a str,
    ignores_case: bool,
    folding: &'a mut Folding,
}

impl Visitor for Meter<'_> {
    type Output = ();
    type Err = Mistake;

    fn finish(self) -> Result<(), Mistake> {
        Ok(())
    }

    fn visit_pre(&mut self, node: &Ast) -> Result<(), Mistake> {
        let flags = match node {
            Ast::Flags(set) => Some(&set.flags),
            Ast::Group(group) => group.flags(),
            _ => None,
        };
        self.ignores_case |=
            flags.and_then(|it| it.flag_state(Flag::CaseInsensitive)) == Some(true);
        // A class is folded before it is negated.
        let positive = match node {
            Ast::ClassBracketed(class) if self.ignores_case => {
                Ast::class_bracketed(ast::ClassBracketed { negated: false, ..(**class).clone() })
            }
            Ast::ClassUnicode(class) if self.ignores_case => {
                Ast::class_unicode(ast::ClassUnicode { negated: false, ..(**class).clone() })
            }
            _ => return Ok(()),
        };
        if let Ok(hir) = Translator::new().translate(self.regex, &positive)
            && let HirKind::Class(Class::Unicode(class)) = hir.kind()
        {
            self.folding.characters += class.iter().map(|range| range.len()).sum::<usize>();
        }
        if self.folding.characters > FOLDED_CHARACTERS {
            Err(advice::too_much_folding())
        } else {
            Ok(())
        }
    }
}
