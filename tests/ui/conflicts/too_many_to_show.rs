lr_grammar::grammar! {
    struct Parser;

    pub rule r0 { "x", "x" }
    pub rule r1 { "x", "x" }
    pub rule r2 { "x", "x" }
    pub rule r3 { "x", "x" }
    pub rule r4 { "x", "x" }
    pub rule r5 { "x", "x" }
    pub rule r6 { "x", "x" }
    pub rule r7 { "x", "x" }
    pub rule r8 { "x", "x" }
    pub rule r9 { "x", "x" }
    pub rule r10 { "x", "x" }
    pub rule r11 { "x", "x" }
}

fn main() {}
