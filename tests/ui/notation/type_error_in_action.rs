lr_grammar::grammar! {
    struct Calc;
    token Num = r"[0-9]+";
    pub rule sum -> i64 {
        l:sum "+" r:Num => { let r: i64 = r; l + r }
        n:Num => n,
        "-" n:Num => n.parse::<u8>().ok().ok_or("too large")?,
    }
}

fn main() {}
