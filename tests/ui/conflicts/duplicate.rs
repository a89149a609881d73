lr_grammar::grammar! {
    struct Parser;
    skip r"\s+";
    token Num = r"[0-9]+";

    pub rule value {
        atom,
        Num,
    }
    rule atom {
        Num,
        "(" value ")",
    }
}

fn main() {}
