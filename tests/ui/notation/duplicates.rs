lr_grammar::grammar! {
    struct Twice;
    struct Again;
    type Error = String;
    type Error = ();
    token Num = r"[0-9]+";
    token Num = r"0x[0-9a-f]+";
    left "+";
    right "+" list;
    pub rule list { Num }
    rule list { "+" }
    rule Num { "0" }
    rule pair<X, X> { X X }
    pub rule list_recovering { "r" }
}

fn main() {}
