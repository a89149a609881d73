//! The syntax of Python 3.11, after chapters 2 and 6 to 8 of the Python Language Reference.

use super::ast::Context::{Del, Load, Store};
use super::ast::*;
use super::building::{Line, dotted, join_lines, prepend};
use super::{numbers, strings};
use crate::common::mistakes::Mistakes;
use lr_grammar::grammar;
use std::borrow::Cow;

grammar! {
    // Nothing recurses on the tree, so only memory limits its depth.
    #[max_depth(10_000_000)]
    #[tree]
    #[derive(Default)]
    pub struct Python<'input> {
        pub nodes: Nodes<'input>,
        pub mistakes: Mistakes,
        /// Where the text that is being parsed lies in the file. A field of an f-string is a text.
        pub offset: usize,
    }

    // §2: Lexical analysis

    skip r"[ \t\x0C]+";
    skip Comment = r"#[^\r\n]*";
    #[when(|it| !it.rest.is_empty())]
    skip r"\\(\r\n?|\n)";

    #[name("the end of the line")]
    token Newline = newline;
    #[name("an indented block")]
    token Indent = indent;
    #[name("the end of the block")]
    token Dedent = dedent;

    // Inside brackets, a line goes on.
    #[push(main)]
    token "(" "[" "{";
    #[pop]
    token ")" "]" "}";

    // Python 3.11 knows Unicode 14.
    #[name("a name")]
    token Name = r"[_\p{XID_Start}&&\p{Age=14.0}][\p{XID_Continue}&&\p{Age=14.0}]*";
    #[soft]
    token "case";

    // `match` may stand where a name may, and `match (x)` begins both a call and a `match` statement.
    #[name("a name")]
    rule identifier -> &'input str { Name, #[fork] "match" }

    pattern Prefix = r"[rRuUfFbB]|[rR][fFbB]|[fFbB][rR]";
    pattern Escape = r"\\(\r\n|(?s:.))";
    #[name("a string")]
    token ShortString = r#"(?&Prefix)?('([^'\\\r\n]|(?&Escape))*'|"([^"\\\r\n]|(?&Escape))*")"#;
    #[name("a string")]
    #[scan(strings::rest_of_long_string)]
    token LongString = r#"(?&Prefix)?('''|""")"#;

    pattern Digits = r"[0-9](_?[0-9])*";
    pattern Whole = r"[1-9](_?[0-9])*|0(_?0)*|0[bB](_?[01])+|0[oO](_?[0-7])+|0[xX](_?[0-9a-fA-F])+";
    pattern Point = r"(?&Digits)?\.(?&Digits)|(?&Digits)\.";
    pattern Real = r"(?&Point)|((?&Digits)|(?&Point))[eE][+-]?(?&Digits)";
    #[name("a number")]
    token Integer = r"(?&Whole)";
    #[name("a number")]
    token Float = r"(?&Real)";
    #[name("an imaginary number")]
    token Imaginary = r"((?&Real)|(?&Digits))[jJ]";
    // A leading zero, or a keyword that may not touch a number as those of `1if x else 2` may.
    #[name("a number")]
    #[priority(-1)]
    token Malformed = r"0[0-9_]+|0or|((?&Whole)|((?&Real)|(?&Digits))[jJ]?)(as|from)";

    // §6.17: Operator precedence, of the operators that bind more tightly than comparisons.

    left "|";
    left "^";
    left "&";
    left "<<" ">>";
    left "+" "-";
    left "*" "@" "/" "//" "%";
    right UNARY;
    right "**";

    // §9: Top-level components

    pub rule file -> Block { lines:line* => join_lines(lines) }

    /// The start of a field in an f-string. Its expression is read as if it were in parentheses.
    pub rule replacement_field -> ExpressionId {
        "{" value:(named_expression | yield_expression | tuple<starred_item> | node<generator>)
            ("}" Newline | "!" | ":" | "=") => value,
    }

    // §8: Compound statements

    #[name("a statement")]
    rule line -> Line { simple_statements, statement:compound_statement => (statement, Vec::new()) }

    rule simple_statements -> Line {
        first:statement others:(";" statement)* ";"? Newline => (first, others),
    }
    rule statement -> StatementId { @at kind:simple_statement => self.statement(at, kind) }

    rule suite -> Block {
        ":" (first, others):simple_statements => prepend(first, others),
        ":" Newline Indent lines:line+ Dedent => join_lines(lines),
    }

    rule compound_statement -> StatementId {
        @at kind:(if_statement<"if"> | while_statement | for_statement | try_statement) =>
            self.compound(at, kind),
        @at kind:(with_statement | match_statement | function_definition | class_definition) =>
            self.compound(at, kind),
    }

    rule if_statement<Keyword> -> Statement<'input> {
        Keyword test:named_expression body:suite otherwise:(else_clause | elif_clause)? =>
            Statement::If { test, body, otherwise: otherwise.unwrap_or_default() },
    }
    rule elif_clause -> Block { @at kind:if_statement<"elif"> => vec![self.compound(at, kind)] }
    rule else_clause -> Block { "else" suite }

    rule while_statement -> Statement<'input> {
        "while" test:named_expression body:suite otherwise:else_clause? =>
            Statement::While { test, body, otherwise: otherwise.unwrap_or_default() },
    }

    rule for_statement -> Statement<'input> {
        is_async:flag<"async"> "for" target:target_list "in" iterable:expression_list body:suite
            otherwise:else_clause? => {
            let otherwise = otherwise.unwrap_or_default();
            Statement::For(Box::new(For { is_async, target, iterable, body, otherwise }))
        }
    }

    rule try_statement -> Statement<'input> {
        "try" body:suite (has_star, handlers):handlers otherwise:else_clause?
            finally:("finally" suite)? => {
            let (otherwise, finally) = (otherwise.unwrap_or_default(), finally.unwrap_or_default());
            Statement::Try(Box::new(Try { body, has_star, handlers, otherwise, finally }))
        }
        "try" body:suite "finally" finally:suite => {
            let (handlers, otherwise) = (Vec::new(), Vec::new());
            Statement::Try(Box::new(Try { body, has_star: false, handlers, otherwise, finally }))
        }
    }
    rule handlers -> (bool, Vec<Handler<'input>>) {
        handlers:("except" (handler | bare_handler))+ => (false, handlers),
        handlers:("except" "*" handler)+ => (true, handlers),
    }
    rule handler -> Handler<'input> {
        exception:expression name:("as" identifier)? body:suite =>
            Handler { exception: Some(exception), name, body },
    }
    rule bare_handler -> Handler<'input> {
        body:suite => Handler { exception: None, name: None, body },
    }

    rule with_statement -> Statement<'input> {
        is_async:flag<"async"> "with" items:with_items body:suite =>
            Statement::With { is_async, items, body },
    }
    rule with_items -> Vec<WithItem> {
        // `with (a, b):` has two items, and not one that is a tuple.
        #[priority(1)] "(" items:list<with_item> ","? ")" => items,
        list<with_item>,
    }
    #[name("an expression")]
    rule with_item -> WithItem {
        #[fork(ambiguous)] context:expression => WithItem { context, target: None },
        context:expression "as" target:target =>
            WithItem { context, target: Some(self.target(target, Store)) },
    }

    rule function_definition -> Statement<'input> {
        decorators:decorator* is_async:flag<"async"> "def" name:identifier
            "(" parameters:parameters<annotated<expression>, annotated<starred_expression>> ")"
            returns:("->" expression)? body:suite => {
            let function = Function { decorators, is_async, name, parameters, returns, body };
            Statement::FunctionDef(Box::new(function))
        }
    }
    rule decorator -> ExpressionId { "@" value:named_expression Newline => value }

    rule parameters<Plain, Starred> -> Vec<Parameter<'input>> {
        all:separated_trailing<parameter<Plain, Starred>, ","> => self.parameters(all),
    }
    #[name("a parameter")]
    rule parameter<Plain, Starred> -> Parameter<'input> {
        (name, at):spanned<Plain> default:("=" expression)? =>
            Parameter { default, ..self.parameter(at, ParameterKind::PositionalOrKeyword, name) },
        @at "/" => self.parameter(at, ParameterKind::PositionalOnly, ("", None)),
        @at "*" => self.parameter(at, ParameterKind::VariablePositional, ("", None)),
        "*" (name, at):spanned<Starred> =>
            self.parameter(at, ParameterKind::VariablePositional, name),
        "**" (name, at):spanned<Plain> => self.parameter(at, ParameterKind::VariableKeyword, name),
    }
    rule annotated<Annotation> -> (&'input str, Option<Annotation>) { identifier (":" Annotation)? }
    rule unannotated -> (&'input str, Option<ExpressionId>) { name:identifier => (name, None) }

    rule class_definition -> Statement<'input> {
        decorators:decorator* "class" name:identifier arguments:arguments? body:suite => {
            let arguments = arguments.unwrap_or_default();
            Statement::ClassDef(Box::new(Class { decorators, name, arguments, body }))
        }
    }

    // §8.6: The `match` statement

    rule match_statement -> Statement<'input> {
        "match" subject:(named_expression | tuple<starred_item>) ":" Newline
            Indent cases:case_block+ Dedent => Statement::Match { subject, cases },
    }
    rule case_block -> Case {
        "case" pattern:(pattern | open_sequence_pattern) guard:("if" named_expression)? body:suite =>
            Case { pattern, guard, body },
    }
    rule open_sequence_pattern -> PatternId {
        @at items:items<sequence_item> => self.pattern(at, Pattern::Sequence(items)),
    }
    rule sequence_item -> PatternId {
        pattern,
        @at "*" name:identifier => self.pattern(at, Pattern::Star((name != "_").then_some(name))),
    }

    #[name("a pattern")]
    rule pattern -> PatternId {
        or_pattern,
        @at pattern:or_pattern "as" name:spanned<identifier> => {
            let name = self.capture(name);
            self.pattern(at, Pattern::As(Some(pattern), Some(name)))
        }
    }
    rule or_pattern -> PatternId {
        closed_pattern,
        @at first:closed_pattern rest:("|" closed_pattern)+ =>
            self.pattern(at, Pattern::Or(prepend(first, rest))),
    }
    #[name("a pattern")]
    rule closed_pattern -> PatternId {
        @at kind:pattern_kind => self.pattern(at, kind),
        "(" pattern ")",
    }
    rule pattern_kind -> Pattern<'input> {
        value:literal_in_pattern => Pattern::Value(value),
        value:singleton => Pattern::Singleton(value),
        name:identifier => Pattern::As(None, (name != "_").then_some(name)),
        value:dotted_name => Pattern::Value(self.named_in_pattern(value)),
        "[" items:separated_trailing<sequence_item, ","> "]" => Pattern::Sequence(items),
        "(" items:items<sequence_item>? ")" => Pattern::Sequence(items.unwrap_or_default()),
        "{" items:separated_trailing<key_pattern, ","> "}" =>
            Pattern::Mapping { items, rest: None },
        "{" items:(list<key_pattern> ",")? "**" rest:spanned<identifier> ","? "}" =>
            Pattern::Mapping { items: items.unwrap_or_default(), rest: Some(self.capture(rest)) },
        class:(name | dotted_name) "(" arguments:separated_trailing<pattern_argument, ","> ")" => {
            self.check_class_pattern(&arguments);
            Pattern::Class { class: self.named_in_pattern(class), arguments }
        }
    }
    rule key_pattern -> (ExpressionId, PatternId) {
        (literal_in_pattern | constant<singleton> | dotted_name) ":" pattern
    }
    rule pattern_argument -> (Option<&'input str>, PatternId) { (identifier "=")? pattern }

    rule literal_in_pattern -> ExpressionId {
        strings,
        signed<real>,
        signed<imaginary>,
        @at left:signed<real> operator:sign right:imaginary =>
            self.expression(at, Expression::BinOp(left, operator, right)),
    }
    rule signed<Number> -> ExpressionId {
        Number,
        @at "-" number:Number => self.expression(at, Expression::UnaryOp(Unary::USub, number)),
    }
    rule sign -> Binary { "+" => Binary::Add, "-" => Binary::Sub }
    rule dotted_name -> ExpressionId {
        @at value:(name | dotted_name) "." name:identifier =>
            self.expression(at, Expression::Attribute { value, name, context: Load }),
    }

    // §7: Simple statements

    #[name("a statement")]
    rule simple_statement -> Statement<'input> {
        value:assigned_value => Statement::Expr(value),
        targets:(expression_list "=")+ value:assigned_value => {
            for &target in &targets {
                self.target(target, Store);
            }
            Statement::Assign { targets, value }
        }
        target:expression_list operator:augmented value:assigned_value =>
            Statement::AugAssign { target: self.single_target(target), operator, value },
        @at target:expression_list ":" annotation:expression value:("=" assigned_value)? => {
            let is_simple = self.annotated_target(target, at);
            Statement::AnnAssign(AnnotatedAssignment { target, annotation, value, is_simple })
        }
        "assert" test:expression message:("," expression)? => Statement::Assert { test, message },
        "pass" => Statement::Pass,
        "del" targets:list<primary> ","? => {
            for &target in &targets {
                self.target(target, Del);
            }
            Statement::Delete(targets)
        }
        "return" value:expression_list? => Statement::Return(value),
        "raise" => Statement::Raise { exception: None, cause: None },
        "raise" exception:expression cause:("from" expression)? =>
            Statement::Raise { exception: Some(exception), cause },
        "break" => Statement::Break,
        "continue" => Statement::Continue,
        "import" modules:list<alias<module>> => Statement::Import(modules),
        "from" (level, module):relative_module "import" names:imported_names =>
            Statement::ImportFrom { level, module, names },
        "global" names:list<identifier> => Statement::Global(names),
        "nonlocal" names:list<identifier> => Statement::Nonlocal(names),
    }

    #[name("an expression")]
    rule assigned_value -> ExpressionId { expression_list, yield_expression }

    #[name("an operator")]
    rule augmented -> Binary {
        "+=" => Binary::Add,
        "-=" => Binary::Sub,
        "*=" => Binary::Mult,
        "@=" => Binary::MatMult,
        "/=" => Binary::Div,
        "//=" => Binary::FloorDiv,
        "%=" => Binary::Mod,
        "**=" => Binary::Pow,
        ">>=" => Binary::RShift,
        "<<=" => Binary::LShift,
        "&=" => Binary::BitAnd,
        "^=" => Binary::BitXor,
        "|=" => Binary::BitOr,
    }

    rule target_list -> ExpressionId {
        target:(target | tuple<target>) => self.target(target, Store),
    }
    #[name("a target")]
    rule target -> ExpressionId { primary, starred<primary> }

    rule module -> Cow<'input, str> {
        first:identifier rest:("." identifier)* => dotted(first, rest),
    }
    rule relative_module -> (u32, Option<Cow<'input, str>>) {
        levels:dots* module:module => (levels.iter().sum(), Some(module)),
        levels:dots+ => (levels.iter().sum(), None),
    }
    rule dots -> u32 { "." => 1, "..." => 3 }
    rule imported_names -> Vec<Alias<'input>> {
        list<alias<identifier>>,
        "(" names:list<alias<identifier>> ","? ")" => names,
        @at "*" => vec![Alias { name: "*".into(), rename: None, range: self.range(at) }],
    }
    rule alias<Imported> -> Alias<'input> {
        @at name:Imported rename:("as" identifier)? =>
            Alias { name: Into::into(name), rename, range: self.range(at) },
    }

    // §6: Expressions

    rule expression_list -> ExpressionId { starred_expression, tuple<starred_expression> }
    #[name("an expression")]
    rule starred_expression -> ExpressionId { expression, starred<operation> }
    #[name("an expression")]
    rule starred_item -> ExpressionId { named_expression, starred<operation> }

    rule yield_expression -> ExpressionId {
        @at "yield" value:expression_list? => self.expression(at, Expression::Yield(value)),
        @at "yield" "from" value:expression => self.expression(at, Expression::YieldFrom(value)),
    }

    #[name("an expression")]
    rule named_expression -> ExpressionId {
        expression,
        @at target:name ":=" value:expression => {
            let target = self.target(target, Store);
            self.expression(at, Expression::NamedExpr { target, value })
        }
    }

    #[name("an expression")]
    rule expression -> ExpressionId {
        or_test,
        @at body:or_test "if" test:or_test "else" otherwise:expression =>
            self.expression(at, Expression::IfExp { test, body, otherwise }),
        @at "lambda" parameters:parameters<unannotated, unannotated> ":" body:expression =>
            self.expression(at, Expression::Lambda { parameters, body }),
    }

    rule or_test -> ExpressionId {
        and_test,
        @at first:and_test rest:("or" and_test)+ =>
            self.expression(at, Expression::BoolOp(Boolean::Or, prepend(first, rest))),
    }
    rule and_test -> ExpressionId {
        not_test,
        @at first:not_test rest:("and" not_test)+ =>
            self.expression(at, Expression::BoolOp(Boolean::And, prepend(first, rest))),
    }
    #[name("an expression")]
    rule not_test -> ExpressionId {
        operation,
        @at first:operation rest:(comparison operation)+ =>
            self.expression(at, Expression::Compare(first, rest)),
        @at "not" operand:not_test => self.expression(at, Expression::UnaryOp(Unary::Not, operand)),
    }

    #[name("an operator")]
    rule comparison -> Comparison {
        "<" => Comparison::Lt,
        ">" => Comparison::Gt,
        "==" => Comparison::Eq,
        ">=" => Comparison::GtE,
        "<=" => Comparison::LtE,
        "!=" => Comparison::NotEq,
        "is" => Comparison::Is,
        "is" "not" => Comparison::IsNot,
        "in" => Comparison::In,
        "not" "in" => Comparison::NotIn,
    }

    #[name("an expression")]
    rule operation -> ExpressionId {
        primary,
        @at "await" operand:primary => self.expression(at, Expression::Await(operand)),
        @at left:operation operator:binary right:operation =>
            self.expression(at, Expression::BinOp(left, operator, right)),
        #[prec(UNARY)] @at operator:unary operand:operation =>
            self.expression(at, Expression::UnaryOp(operator, operand)),
    }

    // Inline, so that each operator brings its own precedence to `operation`.
    #[inline]
    #[name("an operator")]
    rule binary -> Binary {
        "|" => Binary::BitOr,
        "^" => Binary::BitXor,
        "&" => Binary::BitAnd,
        "<<" => Binary::LShift,
        ">>" => Binary::RShift,
        "+" => Binary::Add,
        "-" => Binary::Sub,
        "*" => Binary::Mult,
        "@" => Binary::MatMult,
        "/" => Binary::Div,
        "//" => Binary::FloorDiv,
        "%" => Binary::Mod,
        "**" => Binary::Pow,
    }
    rule unary -> Unary { "+" => Unary::UAdd, "-" => Unary::USub, "~" => Unary::Invert }

    #[name("an expression")]
    rule primary -> ExpressionId {
        atom,
        @at value:primary "." name:identifier =>
            self.expression(at, Expression::Attribute { value, name, context: Load }),
        @at value:primary "[" slice:slices "]" =>
            self.expression(at, Expression::Subscript { value, slice, context: Load }),
        @at function:primary arguments:arguments =>
            self.expression(at, Expression::Call { function, arguments }),
        @at function:primary only:node<("(" generator ")")> => {
            let arguments = vec![Argument::Positional(only)];
            self.expression(at, Expression::Call { function, arguments })
        }
    }

    rule slices -> ExpressionId {
        slice,
        tuple<(slice | starred<expression>)>,
        @at only:starred<expression> => self.expression(at, Expression::Tuple(vec![only], Load)),
    }
    rule slice -> ExpressionId {
        named_expression,
        @at lower:expression? ":" upper:expression? step:(":" expression?)? =>
            self.expression(at, Expression::Slice { lower, upper, step: step.flatten() }),
    }

    rule arguments -> Vec<Argument<'input>> {
        "(" arguments:separated_trailing<argument, ","> ")" => {
            self.check_arguments(&arguments);
            arguments
        }
    }
    #[name("an argument")]
    rule argument -> Argument<'input> {
        value:(named_expression | starred<expression>) => Argument::Positional(value),
        @at name:identifier "=" value:expression =>
            Argument::Keyword { name: Some(name), value, range: self.range(at) },
        @at "**" value:expression => Argument::Keyword { name: None, value, range: self.range(at) },
    }

    rule atom -> ExpressionId {
        name,
        strings,
        real,
        imaginary,
        constant<singleton>,
        @at "..." => self.constant(at, Constant::Ellipsis),
        "(" (named_expression | yield_expression) ")",
        node<enclosure>,
    }
    rule enclosure -> Expression<'input> {
        "(" items:items<starred_item>? ")" => Expression::Tuple(items.unwrap_or_default(), Load),
        "(" generator ")",
        "[" items:separated_trailing<starred_item, ","> "]" => Expression::List(items, Load),
        "[" item:named_expression clauses:comprehension+ "]" => Expression::ListComp(item, clauses),
        "{" items:list<starred_item> ","? "}" => Expression::Set(items),
        "{" item:named_expression clauses:comprehension+ "}" => Expression::SetComp(item, clauses),
        "{" items:separated_trailing<dict_item, ","> "}" => Expression::Dict(items),
        "{" key:expression ":" value:expression clauses:comprehension+ "}" =>
            Expression::DictComp(key, value, clauses.into()),
    }
    rule generator -> Expression<'input> {
        item:named_expression clauses:comprehension+ => Expression::GeneratorExp(item, clauses),
    }
    rule comprehension -> Comprehension {
        is_async:flag<"async"> "for" target:target_list "in" iterable:or_test
            conditions:("if" or_test)* => Comprehension { is_async, target, iterable, conditions },
    }
    rule dict_item -> DictItem {
        key:expression ":" value:expression => DictItem { key: Some(key), value },
        "**" value:operation => DictItem { key: None, value },
    }

    rule name -> ExpressionId {
        @at name:identifier => self.expression(at, Expression::Name(name, Load)),
    }

    rule strings -> ExpressionId {
        @at only:string => self.string(at, only),
        @at first:spanned<string> rest:spanned<string>+ => self.strings(at, &prepend(first, rest)),
    }
    #[inline]
    rule string -> &'input str { ShortString, LongString }

    rule real -> ExpressionId {
        @at text:Integer => self.integer(at, text),
        @at text:Float => self.constant(at, Constant::Float(numbers::float(text))),
        @at Malformed => {
            self.note(at, "malformed number");
            self.constant(at, Constant::None)
        }
    }
    rule imaginary -> ExpressionId {
        @at text:Imaginary => self.constant(at, Constant::Imaginary(numbers::float(text))),
    }
    rule singleton -> Constant<'input> {
        "None" => Constant::None,
        "True" => Constant::Boolean(true),
        "False" => Constant::Boolean(false),
    }

    // Shorthands

    rule node<Kind> -> ExpressionId { @at kind:Kind => self.expression(at, kind) }
    rule constant<Value> -> ExpressionId { @at value:Value => self.constant(at, value) }
    rule starred<Operand> -> ExpressionId {
        @at "*" operand:Operand => self.expression(at, Expression::Starred(operand, Load)),
    }
    rule tuple<Item> -> ExpressionId {
        @at items:items<Item> => self.expression(at, Expression::Tuple(items, Load)),
    }

    /// One or more, with at least one comma.
    rule items<Item> -> Vec<Item> {
        first:Item "," rest:separated_trailing<Item, ","> => prepend(first, rest),
    }

    #[inline]
    rule list<Item> -> Vec<Item> { separated1<Item, ","> }

    #[inline]
    rule flag<Word> -> bool { word:Word? => word.is_some() }
}
