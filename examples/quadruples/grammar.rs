//! The syntax, and what each form is translated to. No tree is built.

use crate::code::{Operand, Operation::*, Quadruple, Type};
use crate::emitter::{Emitter, number};
use crate::symbols::{Symbol, Symbols};
use lr_grammar::{Span, grammar};

/// One expression of the program, translated.
pub struct Translation {
    pub span: Span,
    pub quadruples: Vec<Quadruple>,
    pub result: Operand,
}

grammar! {
    #[ignore_case]
    #[derive(Default)]
    pub struct Compiler {
        symbols: Symbols,
        code: Emitter,
    }
    type Error = String;

    skip r"\s+";
    skip r"\{[^}]*\}";
    #[name("a name")]
    token Name = r"[A-Za-z_][A-Za-z0-9_]*";
    #[name("an integer")]
    token Digits = r"[0-9]+";
    pattern Exponent = r"[eE][+-]?[0-9]+";
    #[name("a real number")]
    token Fraction = r"[0-9]+(\.[0-9]+(?&Exponent)?|(?&Exponent))";

    nonassoc "<" "<=" "=" "<>" ">" ">=";
    left "+" "-" "or";
    left "*" "/" "div" "mod" "and";
    right "not";

    pub rule program -> Vec<Translation> {
        declaration* "begin" all:separated_trailing<translation, ";"> "end" "."? => all,
    }

    rule declaration {
        "var" (variables ";")+,
        "function" name:Name groups:("(" separated1<parameters, ";"> ")")? ":" result:scalar ";" => {
            let parameters = groups.unwrap_or_default().concat();
            self.symbols.declare(name, Symbol::Function { parameters, result })?
        }
    }

    rule variables {
        names:separated1<Name, ","> ":" symbol:variable_type => {
            names.iter().try_for_each(|name| self.symbols.declare(name, symbol.clone()))?
        }
    }

    rule parameters -> Vec<Type> {
        names:separated1<Name, ","> ":" kind:scalar => vec![kind; names.len()],
    }

    #[name("a type")]
    rule variable_type -> Symbol {
        kind:scalar => Symbol::Variable(kind),
        "array" "[" low:bounds "]" "of" element:scalar => Symbol::Array { element, low },
    }

    rule scalar -> Type {
        "boolean" => Type::Boolean,
        "integer" => Type::Integer,
        "real" => Type::Real,
    }

    /// Gives the lower one: the code does not check indices.
    rule bounds -> i64 {
        low:bound ".." high:bound =>
            if low <= high { low } else { return Err("the range is empty".into()) },
    }

    rule bound -> i64 { integer, "-" n:integer => -n }

    rule translation -> Translation {
        @span result:expr =>
            Translation { span, quadruples: std::mem::take(&mut self.code.quadruples), result },
    }

    #[name("an expression")]
    rule expr -> Operand {
        l:expr "<" r:expr => self.code.compare(Less, l, r)?,
        l:expr "<=" r:expr => self.code.compare(LessOrEqual, l, r)?,
        l:expr "=" r:expr => self.code.compare(Equal, l, r)?,
        l:expr "<>" r:expr => self.code.compare(NotEqual, l, r)?,
        l:expr ">" r:expr => self.code.compare(Less, r, l)?,
        l:expr ">=" r:expr => self.code.compare(LessOrEqual, r, l)?,

        l:expr "+" r:expr => self.code.arithmetic(Add, l, r)?,
        l:expr "-" r:expr => self.code.arithmetic(Subtract, l, r)?,
        l:expr "or" r:expr => self.code.exact(Or, Type::Boolean, l, r)?,

        l:expr "*" r:expr => self.code.arithmetic(Multiply, l, r)?,
        l:expr "/" r:expr => self.code.divide(l, r)?,
        l:expr "div" r:expr => self.code.exact(Divide(Type::Integer), Type::Integer, l, r)?,
        l:expr "mod" r:expr => self.code.exact(Modulo, Type::Integer, l, r)?,
        l:expr "and" r:expr => self.code.exact(And, Type::Boolean, l, r)?,

        "not" e:expr => self.code.not(e)?,
        #[prec("not")] "-" e:expr => self.code.negate(e)?,
        #[prec("not")] "+" e:expr => number(e)?,

        name:symbol => self.code.bare(name)?,
        name:symbol "[" index:expr "]" => self.code.index(name, index)?,
        name:symbol "(" arguments:separated1<expr, ","> ")" => self.code.call(name, arguments)?,
        "(" expr ")",
        "true" => Operand::boolean(true),
        "false" => Operand::boolean(false),
        n:integer => Operand::integer(n),
        n:real => Operand::real(n),
    }

    rule symbol -> (String, Symbol) { name:Name => self.symbols.find(name)? }

    rule integer -> i64 { text:Digits => text.parse().map_err(|_| "the integer is too large")? }

    rule real -> f64 {
        text:Fraction =>
            text.parse().ok().filter(|it: &f64| it.is_finite()).ok_or("the number is too large")?,
    }
}
