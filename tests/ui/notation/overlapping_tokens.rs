lr_grammar::grammar! {
    struct Overlap;
    token Name = r"[a-z][a-z0-9]*";
    token Hex = r"[0-9a-f]+";
    pub rule start { Name Hex }
}

fn main() {}
