enum Token {
    Minus,
    Num(i64),
}

lr_grammar::grammar! {
    struct Parser;
    type Token = Token;
    token "-" = Token::Minus;
    token Num -> i64 = Token::Num(n) => n;

    pub rule expr -> i64 {
        l:expr "-" r:expr => l - r,
        Num,
    }
}

fn main() {}
