lr_grammar::grammar! {
    struct Parser;
    skip r"\s+";
    token Name = r"[a-z]+";

    pub rule statement {
        target "!"?,
        target ":" "=" Name,
        Name ":" statement,
    }
    rule target { Name "!"? }
}

fn main() {}
