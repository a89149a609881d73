#![deny(warnings)]

lr_grammar::grammar! {
    pub struct Tags;
    token Text = r"[^<]+";
    #[push(Tag)] token "<";
    mode Tag {
        token Name = r"[a-z]+";
        #[pop] token ">";
    }
    pub rule element { "<" Name ">" Text "<" "/" Name ">" }
}

lr_grammar::grammar! {
    pub struct Words;
    type Token = Option<&'input str>;
    token Word -> &str = Some(word) => word;
    token "set" = Some("set");
    pub rule setting -> &str { "set" Word }
}

fn main() {}
