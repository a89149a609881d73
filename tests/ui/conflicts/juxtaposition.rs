lr_grammar::grammar! {
    struct Parser;
    skip r"\s+";
    token Name = r"[a-z]+";

    pub rule term {
        term term,
        "(" term ")",
        Name,
    }
}

fn main() {}
