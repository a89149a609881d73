lr_grammar::grammar! {
    struct Regexes;
    token Open = r"[a-z";
    token Comment = r"/\*.*?\*/";
    token Word = r"\bword";
    token Maybe = r"x*";
    token Number = r"(?&Digits)+";
    token Call = r"[a-z]+(?=\()";
    token Zero = r"\0";
    pattern Digit = r"[0-9]";
    pub rule start { Open Comment Word Maybe Number Call Zero }
}

fn main() {}
