lr_grammar::grammar! {
    struct Calc;
    token Num = r"[0-9]+";
    pub rule term -> i64 {
        "(" term ")",
        "#" Num,
        "[" items:(term | Num)* "]" => items.len() as i64,
    }
}

fn main() {}
