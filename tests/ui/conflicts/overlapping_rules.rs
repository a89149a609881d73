lr_grammar::grammar! {
    struct Parser;
    skip r"\s+";

    pub rule file { "@"* item }
    rule item { "@"* "fn" }
}

fn main() {}
