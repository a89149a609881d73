lr_grammar::grammar! {
    struct Parser;
    skip r"\s+";
    token Name = r"[a-z]+";

    pub rule item {
        visibility "fn" Name,
        "fn" "(" ")",
    }
    rule visibility { "pub"? }
}

fn main() {}
