lr_grammar::grammar! {
    struct Recursive;
    pub rule start { list }
    #[inline]
    rule list { "x", list "x" }
}

fn main() {}
