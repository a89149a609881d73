lr_grammar::grammar! {
    struct Parser;
    skip r"\s+";
    token Num = r"[0-9]+";
    precedence "+";

    pub rule expr {
        expr "+" expr,
        Num,
    }
}

fn main() {}
