use lr_grammar::grammar;
use tokens::calc::Token;

grammar! {
    pub struct Calc;

    type Token = Token;
    token "+" = Token::Plus;
    token "-" = Token::Minus;
    token "*" = Token::Star;
    token "(" = Token::LParen;
    token ")" = Token::RParen;
    token ";" = Token::Semi;
    token Int -> i64 = Token::Int(value) => value;

    left "+" "-";
    left "*";
    right NEG;

    pub rule lines -> i64 {
        => 0,
        total:lines line:expr ";" => total.wrapping_add(line),
    }

    rule expr -> i64 {
        l:expr "+" r:expr => l.wrapping_add(r),
        l:expr "-" r:expr => l.wrapping_sub(r),
        l:expr "*" r:expr => l.wrapping_mul(r),
        #[prec(NEG)] "-" e:expr => e.wrapping_neg(),
        "(" expr ")",
        Int,
    }
}
