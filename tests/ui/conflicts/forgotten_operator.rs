lr_grammar::grammar! {
    struct Parser;
    skip r"\s+";
    token Num = r"[0-9]+";
    left "*";

    pub rule expr {
        expr "+" expr,
        expr "*" expr,
        Num,
    }
}

fn main() {}
