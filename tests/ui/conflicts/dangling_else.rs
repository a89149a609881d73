lr_grammar::grammar! {
    struct Parser;
    skip r"\s+";
    token Name = r"[a-z]+";

    pub rule statement {
        "if" Name statement ("else" statement)?,
        Name ";",
    }
}

fn main() {}
