lr_grammar::grammar! {
    struct Parser;
    skip r"\s+";
    token Name = r"[a-z]+";

    pub rule person { "name" Name? Name? ";" }
}

fn main() {}
