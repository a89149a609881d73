lr_grammar::grammar! {
    #[conflicts(shift_reduce = 2)]
    struct Parser;
    skip r"\s+";
    token Num = r"[0-9]+";

    pub rule expr { expr "+" expr, Num }
}

fn main() {}
