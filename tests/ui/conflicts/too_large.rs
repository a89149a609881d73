lr_grammar::grammar! {
    struct Parser;

    // The parser has to remember which of the last 19 letters were an "a".
    pub rule word { "a" word, "b" word, "a" six six six }
    #[inline] rule six { letter letter letter letter letter letter }
    #[inline] rule letter { "a", "b" }
}

fn main() {}
