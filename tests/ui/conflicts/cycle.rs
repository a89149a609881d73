lr_grammar::grammar! {
    struct Parser;
    skip r"\s+";
    token Num = r"[0-9]+";

    pub rule expr { term, Num }
    rule term { "-"? expr }
}

fn main() {}
