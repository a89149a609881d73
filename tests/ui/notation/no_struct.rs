lr_grammar::grammar! {
    pub rule greeting { "hello" }
}

fn main() {}
