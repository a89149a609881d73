lr_grammar::grammar! {
    use std::str::FromStr;
    struct Lalrpop;
    token Num -> i64 = r"[0-9]+" => 0;
    pub rule expr -> i64 {
        <l:expr> "+" <r:term> => l + r,
        term => i64::abs(<>),
        "!" n:term =>? Ok(n),
    }
    rule term -> i64 { "0" => 0 | "1" => 1 }
    pub Factor: i64 = { "2" => 2 };
}

fn main() {}
