use lr_grammar::grammar;
use tokens::lang::Token;
use workloads::lang::{BinOp, Block, Expr, Function, Param, Program, Stmt, UnOp};

grammar! {
    pub struct Lang;

    type Token = Token<'input>;
    token "fn" = Token::Fn;
    token "let" = Token::Let;
    token "mut" = Token::Mut;
    token "if" = Token::If;
    token "else" = Token::Else;
    token "while" = Token::While;
    token "return" = Token::Return;
    token "break" = Token::Break;
    token "continue" = Token::Continue;
    token "true" = Token::True;
    token "false" = Token::False;
    token "(" = Token::LParen;
    token ")" = Token::RParen;
    token "{" = Token::LBrace;
    token "}" = Token::RBrace;
    token "[" = Token::LBracket;
    token "]" = Token::RBracket;
    token "," = Token::Comma;
    token ":" = Token::Colon;
    token ";" = Token::Semi;
    token "->" = Token::Arrow;
    token "=" = Token::Assign;
    token "||" = Token::OrOr;
    token "&&" = Token::AndAnd;
    token "==" = Token::EqEq;
    token "!=" = Token::NotEq;
    token "<" = Token::Lt;
    token "<=" = Token::Le;
    token ">" = Token::Gt;
    token ">=" = Token::Ge;
    token "+" = Token::Plus;
    token "-" = Token::Minus;
    token "*" = Token::Star;
    token "/" = Token::Slash;
    token "%" = Token::Percent;
    token "!" = Token::Bang;
    token Ident -> &'input str = Token::Ident(text) => text;
    token Int -> i64 = Token::Int(value) => value;
    token Str -> &'input str = Token::Str(text) => text;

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
        n:Int => Expr::Int(n),
        s:Str => Expr::Str(s),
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
