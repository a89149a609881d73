use lr_grammar::grammar;
use workloads::lang::{BinOp, Block, Expr, Function, Param, Program, Stmt, UnOp};
use workloads::{int_value, unquote};

grammar! {
    pub struct Lang;

    skip r"[ \t\r\n]+";
    skip r"//[^\n]*";
    token Ident = r"[A-Za-z_][A-Za-z0-9_]*";
    token Int = r"[0-9]+";
    token Str = r#""([^"\\\n]|\\[nt"\\])*""#;

    left "||";
    left "&&";
    left "==" "!=";
    left "<" "<=" ">" ">=";
    left "+" "-";
    left "*" "/" "%";
    right PREFIX;
    left "(" "[";

    pub rule program -> Program<'input> { function* }

    rule function -> Function<'input> {
        "fn" name:Ident "(" params:separated<param, ","> ")" returns:("->" Ident)? body:block
            => Function { name, params, returns, body },
    }

    rule param -> Param<'input> { name:Ident ":" ty:Ident => Param { name, ty } }

    rule block -> Block<'input> { "{" stmt* "}" }

    rule stmt -> Stmt<'input> {
        "let" mutable:"mut"? name:Ident "=" init:expr ";"
            => Stmt::Let { mutable: mutable.is_some(), name, init },
        target:expr "=" value:expr ";" => Stmt::Assign { target, value },
        conditional,
        "while" cond:expr body:block => Stmt::While { cond, body },
        "return" value:expr? ";" => Stmt::Return(value),
        "break" ";" => Stmt::Break,
        "continue" ";" => Stmt::Continue,
        e:expr ";" => Stmt::Expr(e),
    }

    rule conditional -> Stmt<'input> {
        "if" cond:expr then:block otherwise:otherwise? => Stmt::If { cond, then, otherwise },
    }

    rule otherwise -> Block<'input> {
        "else" block,
        "else" nested:conditional => vec![nested],
    }

    rule expr -> Expr<'input> {
        l:expr op:infix r:expr => Expr::binary(op, l, r),
        op:prefix e:expr => Expr::unary(op, e),
        callee:expr "(" args:separated<expr, ","> ")" => Expr::call(callee, args),
        base:expr "[" index:expr "]" => Expr::index(base, index),
        "(" expr ")",
        n:Int => Expr::Int(int_value(n)),
        s:Str => Expr::Str(unquote(s)),
        name:Ident => Expr::Var(name),
        "true" => Expr::Bool(true),
        "false" => Expr::Bool(false),
    }

    #[inline]
    rule prefix -> UnOp {
        #[prec(PREFIX)] "-" => UnOp::Neg,
        #[prec(PREFIX)] "!" => UnOp::Not,
    }

    #[inline]
    rule infix -> BinOp {
        "||" => BinOp::Or,
        "&&" => BinOp::And,
        "==" => BinOp::Eq,
        "!=" => BinOp::Ne,
        "<" => BinOp::Lt,
        "<=" => BinOp::Le,
        ">" => BinOp::Gt,
        ">=" => BinOp::Ge,
        "+" => BinOp::Add,
        "-" => BinOp::Sub,
        "*" => BinOp::Mul,
        "/" => BinOp::Div,
        "%" => BinOp::Rem,
    }
}
