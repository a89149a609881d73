lr_grammar::grammar! {
    struct Parser;
    skip r"\s+";
    token Name = r"[a-z]+";

    pub rule list { list "," Name }
}

fn main() {}
