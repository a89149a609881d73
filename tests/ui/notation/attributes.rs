lr_grammar::grammar! {
    #[algorithm(glr)]
    #[inline]
    #[max_depth = 10]
    struct Attributes;
    #[prefer_shift]
    token Num = r"[0-9]+";
    #[inlined]
    rule term { #[soft] Num, "-" #[prec(NEG)] Num }
    #[name("a sum")]
    #[name("an addition")]
    pub rule sum { term "+" term }
}

fn main() {}
