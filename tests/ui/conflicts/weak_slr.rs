lr_grammar::grammar! {
    #[algorithm(slr)]
    struct Parser;
    skip r"\s+";
    token Name = r"[a-z]+";

    pub rule statement { place "=" value, value }
    rule place { "*" value, Name }
    rule value { place }
}

fn main() {}
