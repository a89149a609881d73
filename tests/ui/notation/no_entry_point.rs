lr_grammar::grammar! {
    struct Idle;
    rule greeting { "hello" }
}

fn main() {}
