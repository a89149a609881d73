lr_grammar::grammar! {
    struct Lexed;
    type Token = u8;
    skip r"\s+";
    token "-";
    token Num -> i64 = 0..=9;
    token Big = n @ 10.. => n;
    token Odd = 1 + 2;
    pub rule start { Num "+" Big "-" Odd }
}

fn main() {
    let _: lr_grammar::Push<Lexed, u8, ()> = Lexed.start_push();
}
