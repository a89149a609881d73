lr_grammar::grammar! {
    struct Parser;
    skip r"\s+";
    token Name = r"[a-z]+";

    pub rule path {
        marker path "." Name,
        Name,
    }
    rule marker { "@"? }
}

fn main() {}
