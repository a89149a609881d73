lr_grammar::grammar! {
    struct Parser;
    skip r"\s+";
    token Name = r"[a-z]+";

    pub rule item {
        "let" variable "=",
        "let" kind ";",
        "use" variable ";",
        "use" kind "=",
    }
    rule variable { Name }
    rule kind { Name }
}

fn main() {}
