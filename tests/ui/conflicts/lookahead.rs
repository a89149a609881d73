lr_grammar::grammar! {
    struct Parser;
    skip r"\s+";
    token Name = r"[a-z]+";

    pub rule statement {
        variable ":" "=" Name,
        label ":" statement,
    }
    rule variable { Name }
    rule label { Name }
}

fn main() {}
