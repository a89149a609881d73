#![deny(warnings)]

lr_grammar::grammar! {
    struct Unused;
    pattern Digit = r"[0-9]";
    token Num = r"[0-9]+";
    token Name = r"[a-z]+";
    mode Text { token "\""; }
    left "+" Plsu;
    left "*";
    pub rule expr { expr "+" expr, n:Num => () }
    rule idle { "idle" }

    #[allow(unused)] token Quiet = r"[A-Z]+";
    #[allow(dead_code)] rule quiet { "quiet" }
    #[allow(unused_must_use)] rule hushed { "hushed" }
    #[expect(unused)] right "^";
}

lr_grammar::grammar! {
    #[allow(unused)]
    struct Silenced;
    token Name = r"[a-z]+";
    pub rule start { "start" }
    rule idle { "idle" }
}

fn main() {
    Unused.expr("1").unwrap();
}
