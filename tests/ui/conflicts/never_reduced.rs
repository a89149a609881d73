#![deny(warnings)]

lr_grammar::grammar! {
    struct Parser;
    skip r"\s+";
    token Name = r"[a-z]+";
    left "a" "b";

    pub rule start {
        "a" "b" Name,
        first "b",
    }
    rule first { "a" }
}

fn main() {}
