use lr_grammar::grammar;
use std::collections::BTreeMap;

grammar! {
    struct Templates;
    skip r"\s+";
    token Name = r"[a-z]+";
    token Num = r"[0-9]+";

    pub rule entry -> (&'input str, Vec<u8>) { pair<Name, number+> }
    pub rule table -> BTreeMap<u8, (&'input str, &'input str)> { map<number, pair<Name, Name>> }
    pub rule numbers -> Vec<u8> { list<number> }
    pub rule defaults -> (u8, Vec<&'input str>) { or_default<number> ";" or_default<Name+> }

    rule pair<K, V> -> (K, V) { k:K ":" v:V => (k, v) }
    rule map<K, V> -> BTreeMap<K, V> {
        "{" pairs:separated<pair<K, V>, ","> "}" => pairs.into_iter().collect::<BTreeMap<K, V>>(),
    }
    rule list<X> -> Vec<X> { x:X => vec![x], mut all:list<X> x:X => { all.push(x); all } }
    #[inline]
    rule or_default<X> -> X { X, => X::default() }
    rule number -> u8 { n:Num => n.parse()? }
}

#[test]
fn a_parameter_stands_for_a_symbol_and_for_its_type() {
    assert_eq!(Templates.entry("a: 1 2").unwrap(), ("a", vec![1, 2]));
    assert_eq!(Templates.table("{1: a: b}").unwrap(), BTreeMap::from([(1, ("a", "b"))]));
    assert_eq!(Templates.defaults("; a").unwrap(), (0, vec!["a"]));
    assert_eq!(Templates.defaults("7;").unwrap(), (7, vec![]));
}

#[test]
fn a_template_can_be_recursive() {
    assert_eq!(Templates.numbers("1 2 3").unwrap(), [1, 2, 3]);
}

#[test]
fn an_inline_rule_can_recur_through_a_list() {
    grammar! {
        struct Nested;
        #[inline]
        pub rule tree -> usize { "(" children:tree* ")" => 1 + children.iter().sum::<usize>() }
    }
    assert_eq!(Nested.tree("(()(()))").unwrap(), 4);
}

#[test]
fn the_users_rules_shadow_the_built_in_ones() {
    grammar! {
        struct Shadow;
        pub rule start -> (usize, u8) { separated<"x"> error }
        rule separated<X> -> usize { all:X+ => all.len() }
        rule error -> u8 { "!" => 7 }
    }
    assert_eq!(Shadow.start("xx!").unwrap(), (2, 7));
}

#[test]
fn a_parameter_can_give_the_precedence() {
    grammar! {
        struct Prefix;
        left "+";
        left "*";
        pub rule e -> String {
            l:e op:("+" | "*") r:e => format!("({l}{op}{r})"),
            like<"*">,
            "x" => "x".to_owned(),
        }
        rule like<Level> -> String { #[prec(Level)] "~" e:e => format!("(~{e})") }
    }
    assert_eq!(Prefix.e("~x+x").unwrap(), "((~x)+x)");
}
