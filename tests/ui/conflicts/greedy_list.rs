lr_grammar::grammar! {
    struct Parser;
    skip r"\s+";
    token Name = r"[a-z]+";

    pub rule script { command* }
    rule command { Name Name* }
}

fn main() {}
