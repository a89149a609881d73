lr_grammar::grammar! {
    struct Peg;
    pub rule list() -> Vec<u8> { "[" item() "]" / "{" "}" }
    rule item { item ** ",", ['0'..='9'], !"x" "y" }
    rule number -> u8 = n:$(['0'..='9']+) { 0 }
}

fn main() {}
