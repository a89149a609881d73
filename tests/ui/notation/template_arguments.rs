lr_grammar::grammar! {
    struct Templates;
    token Name = r"[a-z]+";
    pub rule start { pair<Name> separated<Name> Name<Name> spanned }
    pub rule pair<K, V> { K ":" V }
    rule group { pair<Name Name, Name> }
    rule apply<F, X> { F<X> }
}

fn main() {}
