lr_grammar::grammar! {
    struct Text;
    type LexError = ();
    token "+" = r"\+";
    token Num = Tok::Num(_);
    #[push(main)] #[pop] token "{";
    token Name;
    pub rule start { "+" Num "{" "" Name }
}

fn main() {}
