use lr_grammar::grammar;
use workloads::int_value;

grammar! {
    pub struct Calc;

    skip r"[ \t\r\n]+";
    token Int = r"[0-9]+";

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
        n:Int => int_value(n),
    }
}
