lr_grammar::grammar! {
    struct Parser;
    skip r"\s+";
    token Num = r"[0-9]+";
    left "+";
    left "*";

    pub rule expr {
        expr operator expr,
        Num,
    }
    rule operator { "+", "*" }
}

fn main() {}
