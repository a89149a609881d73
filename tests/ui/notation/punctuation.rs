lr_grammar::grammar! {
    struct Sloppy
    token Num = r"[0-9]+"
    left "+", "-";
    pub rule expr -> i64 {
        l:expr "+" r:expr => l + r
        l:expr "-" r:expr => l - r,
        (n:Num) => 0,
        ("x" => 1) => 0,
        ("y" | ) => 0,
        type:Num => 0,
    };
    rule nothing {}
    rul other { "x" }
    #![allow(unused)]
}

fn main() {}
