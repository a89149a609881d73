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

lr_grammar::grammar! {
    pub struct Bound;
    type Token = Option<&'input str>;
    token Word -> &str = Some(word) => word;
    #[soft] token Long -> usize = Some(word) if word.len() > 9 => word.len();
    #[expect(unreachable_patterns)] token Quiet -> &str = Some(word) => word;
    #[expect(unused_variables)] token Gap -> u8 = None => { let unread = 1; 0 };
    pub rule all -> (&str, usize, &str, u8) { Word Long Quiet Gap }
}

fn main() {}
