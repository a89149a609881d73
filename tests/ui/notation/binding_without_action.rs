lr_grammar::grammar! {
    struct Calc;
    pub rule sum -> i64 {
        l:sum "+" "1",
        "1" =>,
    }
}

fn main() {}
