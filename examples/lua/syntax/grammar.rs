//! The syntax of Lua 5.4.

use super::ast::*;
use super::mistakes::Mistakes;
use super::{numbers, strings};
use lr_grammar::grammar;

grammar! {
    // Nothing recurses on the tree, so only memory limits its depth.
    #[max_depth(10_000_000)]
    #[bytes]
    #[tree(input = str)]
    #[derive(Default)]
    pub struct Lua<'input> {
        pub nodes: Nodes<'input>,
        pub mistakes: Mistakes,
    }

    pattern Space = r"[ \t\n\r\x0B\x0C]";
    skip r"(?&Space)+";
    skip Comment = r"--[^\n\r]*";
    #[scan(strings::rest_of_long_bracket)]
    skip Comment = r"--\[=*\[";

    #[when(|it| it.before.is_empty())]
    skip r"\xEF\xBB\xBF";
    #[when(|it| matches!(it.before, b"" | b"\xEF\xBB\xBF"))]
    #[scan(rest_of_line)]
    skip Shebang = "#";
    // Soft, so that `#` is the length operator once the code has begun.
    #[soft]
    #[name("a `#!` line")]
    #[scan(rest_of_line)]
    token LateShebang = "#";

    #[name("a name")]
    token Identifier = r"[A-Za-z_][A-Za-z0-9_]*";

    pattern Hex = r"[0-9A-Fa-f]";
    #[name("a number")]
    #[priority(1)]
    token Decimal = r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?";
    #[name("a number")]
    #[priority(1)]
    token Hexadecimal = r"0[xX]((?&Hex)+\.?(?&Hex)*|\.(?&Hex)+)([pP][+-]?[0-9]+)?";
    // Lua reads as far as a number could go, so `3x` and `1..2` do not fall apart into tokens.
    #[name("a number")]
    token Malformed =
        r"(\.?[0-9]([eE][+-]|(?&Hex)|\.)*|0[xX]([pP][+-]|(?&Hex)|\.)*)[A-Za-z0-9_]*";

    // Anything may follow the backslash: decoding tells what is wrong with it.
    pattern Escape = r"\\(z(?&Space)*|\r\n|\n\r|(?s:.))";
    #[name("a string")]
    token Quoted = r#""([^"\\\n\r]|(?&Escape))*"|'([^'\\\n\r]|(?&Escape))*'"#;
    #[name("a string")]
    #[scan(strings::rest_of_long_bracket)]
    token Bracketed = r"\[=*\[";

    left "or";
    left "and";
    left "<" "<=" ">" ">=" "==" "~=";
    left "|";
    left "~";
    left "&";
    left "<<" ">>";
    right "..";
    left "+" "-";
    left "*" "/" "//" "%";
    right UNARY;
    right "^";

    pub rule chunk -> BlockId {
        block,
        (_, at):spanned<LateShebang> body:block => {
            self.mistakes.note(at, "a `#` line must be at the very start of the file");
            body
        }
    }

    rule block -> BlockId {
        @at mut statements:spanned<statement>* last:spanned<return_statement>? => {
            statements.extend(last);
            self.nodes.add_block((statements, at))
        }
    }

    #[name("a statement")]
    rule statement -> Statement<'input> {
        ";" => Statement::Empty,
        targets:list<variable> "=" values:list<expression> => Statement::Assign { targets, values },
        // A `(` continues the call, even on the next line.
        #[prefer_shift] call:call => Statement::Call(call),
        "::" name:name "::" => Statement::Label(name),
        "goto" name:name => Statement::Goto(name),
        "break" => Statement::Break,
        body:body => Statement::Do(body),
        "while" condition:expression body:body => Statement::While { condition, body },
        "repeat" body:block "until" condition:expression => Statement::Repeat { body, condition },
        "if" branches:separated1<(expression "then" block), "elseif">
            otherwise:("else" block)? "end" => Statement::If { branches, otherwise },
        "for" variable:name "=" range:range body:body =>
            Statement::NumericFor { variable, range, body },
        "for" variables:list<name> "in" values:list<expression> body:body =>
            Statement::GenericFor { variables, values, body },
        "function" path:separated1<name, "."> method:(":" name)? function:node<function> =>
            Statement::Function { path, method, function },
        "local" "function" name:name function:node<function> =>
            Statement::LocalFunction { name, function },
        "local" variables:list<local> values:("=" list<expression>)? => {
            self.mistakes.check_closing(&variables);
            Statement::Local { variables, values: values.unwrap_or_default() }
        }
    }

    #[name("a statement")]
    rule return_statement -> Statement<'input> {
        "return" values:separated<expression, ","> ";"? => Statement::Return(values),
    }

    rule body -> BlockId { "do" block "end" }

    rule range -> Range {
        first:expression "," last:expression step:("," expression)? => Range { first, last, step },
    }

    rule local -> Local<'input> {
        name:name attribute:("<" name ">")? =>
            Local { name, attribute: attribute.and_then(|it| self.mistakes.attribute(it)) },
    }

    #[name("an expression")]
    rule expression -> ExpressionId {
        node<operation>,
        node<literal>,
        node<string>,
        node<table>,
        node<("function" function)>,
        #[prefer_shift] prefix,
    }

    rule operation -> Expression<'input> {
        l:expression operator:binary r:expression => Expression::Binary(l, operator, r),
        #[prec(UNARY)] operator:unary e:expression => Expression::Unary(operator, e),
    }

    // Inline, so that each operator brings its own precedence to `operation`.
    #[inline]
    #[name("an operator")]
    rule binary -> Binary {
        "or" => Binary::Or,
        "and" => Binary::And,
        "<" => Binary::Less,
        "<=" => Binary::LessOrEqual,
        ">" => Binary::Greater,
        ">=" => Binary::GreaterOrEqual,
        "==" => Binary::Equal,
        "~=" => Binary::NotEqual,
        "|" => Binary::BitOr,
        "~" => Binary::BitXor,
        "&" => Binary::BitAnd,
        "<<" => Binary::ShiftLeft,
        ">>" => Binary::ShiftRight,
        ".." => Binary::Concatenate,
        "+" => Binary::Add,
        "-" => Binary::Subtract,
        "*" => Binary::Multiply,
        "/" => Binary::Divide,
        "//" => Binary::FloorDivide,
        "%" => Binary::Modulo,
        "^" => Binary::Power,
    }

    rule unary -> Unary {
        "-" => Unary::Negate,
        "not" => Unary::Not,
        "#" => Unary::Length,
        "~" => Unary::BitNot,
    }

    // Inline, so that going on after a call is a shift, which `#[prefer_shift]` can choose.
    #[inline]
    rule prefix -> ExpressionId { variable, call, node<parenthesized> }

    rule variable -> ExpressionId { node<place> }

    rule place -> Expression<'input> {
        (name, _):name => Expression::Variable(name),
        table:prefix "[" key:expression "]" => Expression::Index { table, key },
        table:prefix "." name:name => Expression::Member { table, name },
    }

    rule call -> ExpressionId {
        @at callee:prefix method:(":" name)? arguments:arguments =>
            self.nodes.add_expression((Expression::Call { callee, method, arguments }, at)),
    }

    #[name("arguments")]
    rule arguments -> Vec<ExpressionId> {
        "(" separated<expression, ","> ")",
        only:(node<string> | node<table>) => vec![only],
    }

    rule parenthesized -> Expression<'input> {
        "(" inner:expression ")" => Expression::Parenthesized(inner),
    }

    rule function -> Expression<'input> {
        "(" parameters:separated<name, ","> ")" body:block "end" =>
            Expression::Function { parameters, varargs: None, body },
        "(" names:(list<name> ",")? (_, at):spanned<"..."> ")" body:block "end" =>
            Expression::Function { parameters: names.unwrap_or_default(), varargs: Some(at), body },
    }

    rule table -> Expression<'input> {
        "{" fields:separated_trailing<spanned<field>, ("," | ";")> "}" => Expression::Table(fields),
    }

    #[name("a field")]
    rule field -> Field<'input> {
        "[" key:expression "]" "=" value:expression => Field::Keyed(key, value),
        name:name "=" value:expression => Field::Named(name, value),
        value:expression => Field::Positional(value),
    }

    rule literal -> Expression<'input> {
        "nil" => Expression::Nil,
        "true" => Expression::Boolean(true),
        "false" => Expression::Boolean(false),
        "..." => Expression::Varargs,
        digits:Decimal => numbers::decimal(str::from_utf8(digits)?)?,
        digits:Hexadecimal => numbers::hexadecimal(str::from_utf8(&digits[2..])?),
        @at Malformed => {
            self.mistakes.note(at, "malformed number");
            Expression::Invalid
        }
    }

    rule string -> Expression<'input> {
        @at text:Quoted => Expression::String(strings::quoted(text, at, &mut self.mistakes)),
        text:Bracketed => Expression::String(strings::bracketed(text)),
    }

    rule name -> Name<'input> { spanned<Identifier> }

    #[inline]
    rule list<Item> -> Vec<Item> { separated1<Item, ","> }

    /// Gives an expression its span, and its place in the tree.
    rule node<Kind> -> ExpressionId { e:spanned<Kind> => self.nodes.add_expression(e) }
}

fn rest_of_line(_: &[u8], rest: &[u8]) -> Option<usize> {
    Some(rest.iter().take_while(|&&byte| byte != b'\n').count())
}
