lr_grammar::grammar! {
    struct Calc;
    pattern Digit = r"[0-9]";
    token Number = r"(?&Digit)+";
    #[push(Comment)] skip r"/\*";
    right NEG;
    pub rule expr -> i64 {
        l:expr "+" r:exrp => l + r.anything(),
        #[prec(NGE)] "-" e:expr => -e,
        n:Numbr => n.parse()?,
        Digit => 0,
        "if" expr then expr => 0,
        "then" Name => 0,
    }
}

fn main() {
    let _: i64 = Calc.expr("1").unwrap();
    let _ = Calc.expr_recovering("1");
}
