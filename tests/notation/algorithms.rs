use lr_grammar::grammar;

#[test]
fn each_algorithm_takes_its_class_of_grammars() {
    grammar! { #[algorithm(lr0)] struct Lr0; pub rule a -> u8 { "(" n:a ")" => n + 1, "a" => 0 } }
    grammar! { #[algorithm(slr)] struct Slr; pub rule e -> u8 { n:e "+" "n" => n + 1, "n" => 1 } }
    assert_eq!(Lr0.a("((a))").unwrap(), 2);
    assert_eq!(Lr0.a("(a))").unwrap_err().expected(), ["end of input"]);
    assert_eq!(Slr.e("n+n+n").unwrap(), 3);

    macro_rules! needs_context {
        ($name:ident, $algorithm:ident) => {
            grammar! {
                #[algorithm($algorithm)]
                struct $name;
                pub rule s -> char { "a" a "d", "b" b "d", "a" b "e", "b" a "e" }
                rule a -> char { "c" => 'A' }
                rule b -> char { "c" => 'B' }
            }
            assert_eq!(
                ["acd", "bcd", "ace", "bce"].map(|it| $name.s(it).unwrap()),
                ['A', 'B', 'B', 'A']
            );
        };
    }
    needs_context!(Ielr, ielr);
    needs_context!(Lr1, lr1);
}

#[test]
fn only_lalr_loses_a_sentence_to_precedence() {
    macro_rules! accepts {
        ($algorithm:ident) => {{
            grammar! {
                #[algorithm($algorithm)]
                #[allow(unused)]
                struct Silent;
                left "a";
                pub rule s { "a" a "a", "b" a "b" }
                rule a { "a", "a" "a" }
            }
            Silent.s("baab").is_ok()
        }};
    }
    assert_eq!([accepts!(lalr), accepts!(ielr), accepts!(lr1)], [false, true, true]);
}

#[test]
fn declared_conflicts_are_settled_as_yacc_does() {
    grammar! {
        #[conflicts(shift_reduce = 1, reduce_reduce = 2)]
        #[allow(unused)]
        struct Ported;
        pub rule e -> String { l:e "-" r:e => format!("({l}-{r})"), second, first }
        rule first -> String { "x" => "1".to_owned() }
        rule second -> String { "x" => "2".to_owned() }
    }
    assert_eq!(Ported.e("x-x-x").unwrap(), "(1-(1-1))");
}
