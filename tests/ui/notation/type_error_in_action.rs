lr_grammar::grammar! {
    struct Calc;
    token Num = r"[0-9]+";
    pub rule sum -> i64 {
        l:sum "+" r:Num => l + r.len(),
        n:Num => n,
    }
}

fn main() {}
