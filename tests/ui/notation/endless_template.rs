lr_grammar::grammar! {
    struct Endless;
    pub rule start { nest<"x"> }
    rule nest<X> { X, "+" nest<(X X)> }
}

fn main() {}
