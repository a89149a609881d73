lr_grammar::grammar! {
    struct Parser;
    skip r"\s+";
    token Num = r"[0-9]+";

    pub rule expr -> i64 {
        l:expr "-" r:expr => l - r,
        n:Num => n.parse()?,
    }
}

fn main() {}
