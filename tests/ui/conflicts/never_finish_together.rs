lr_grammar::grammar! {
    struct Parser;

    pub rule block { "{" statement "}" }
    rule statement { block, "loop" statement }
}

fn main() {}
