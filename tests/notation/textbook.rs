//! Standard grammars from compiler courses, whose actions must run in the order of the reductions.

use crate::support::analyse;
use lr_grammar::grammar;
use lr_syntax::build::Outcome;

/// Checks the number of LALR states, and the labels of the alternatives that a text reduces.
macro_rules! textbook {
    ($test:ident, $states:literal, $text:literal => $reductions:literal,
     $($visibility:vis rule $left:ident { $([$($symbol:tt)*] $label:literal)+ })+) => {
        #[test]
        fn $test() {
            grammar! {
                struct Trace(Vec<&'static str>);
                $($visibility rule $left { $($($symbol)* => self.0.push($label),)+ })+
            }
            let mut trace = Trace(Vec::new());
            trace.start($text).unwrap();
            assert_eq!(trace.0.join(", "), $reductions);

            let text = stringify!(struct Trace; $($visibility rule $left { $($($symbol)* => (),)+ })+);
            let Outcome::Resolved { resolution, .. } = analyse(text).outcome else { panic!() };
            assert_eq!(resolution.state_count(), $states);
        }
    };
}

textbook!(parens, 6, "((a))" => "a, (A), (A)",
    pub rule start { ["(" start ")"] "(A)" ["a"] "a" }
);

textbook!(sum, 5, "n+n" => "n, E+n",
    pub rule start { [start "+" "n"] "E+n" ["n"] "n" }
);

textbook!(handles, 10, "abbcde" => "b, Tbc, d, aTUe",
    pub rule start { ["a" t u "e"] "aTUe" }
    rule t { [t "b" "c"] "Tbc" ["b"] "b" }
    rule u { ["d"] "d" }
);

textbook!(expression, 12, "id*id" => "F->id, T->F, F->id, T->T*F, E->T",
    pub rule start { [start "+" t] "E->E+T" [t] "E->T" }
    rule t { [t "*" f] "T->T*F" [f] "T->F" }
    rule f { ["(" start ")"] "F->(E)" ["id"] "F->id" }
);

textbook!(sequence, 6, "x;x;e" => "e, x;S, x;S",
    pub rule start { ["x" ";" start] "x;S" ["e"] "e" }
);

textbook!(right_expression, 11, "int*int+int" => "T->int, T->int*T, T->int, E->T, E->T+E",
    pub rule start { [t "+" start] "E->T+E" [t] "E->T" }
    rule t { ["int" "*" t] "T->int*T" ["int"] "T->int" ["(" start ")"] "T->(E)" }
);

textbook!(empty_list, 8, "hxe" => "B->ε, A->x, B->BA, S->hBe",
    pub rule start { ["h" b "e"] "S->hBe" }
    rule b { [b a] "B->BA" [] "B->ε" }
    rule a { ["x"] "A->x" ["t"] "A->t" }
);

textbook!(lvalue, 10, "*id=id" => "L->id, R->L, L->*R, L->id, R->L, S->L=R",
    pub rule start { [l "=" r] "S->L=R" [r] "S->R" }
    rule l { ["*" r] "L->*R" ["id"] "L->id" }
    rule r { [l] "R->L" }
);

textbook!(nested, 11, "(x-(x+x))" => "x, x, x, +, -",
    pub rule start { ["(" start "+" start ")"] "+" ["(" start "-" start ")"] "-" ["x"] "x" }
);

textbook!(predictive, 13, "xacc" => "A->c, A->xaA, B->ε, S->ABc",
    pub rule start { [a b "c"] "S->ABc" }
    rule a { ["x" "a" a] "A->xaA" ["y" "a" a] "A->yaA" ["c"] "A->c" }
    rule b { ["b"] "B->b" [] "B->ε" }
);

textbook!(common_prefix, 11, "ifcthenselsesendif" => "s, s, if-else",
    pub rule start {
        ["if" "c" "then" start "endif"] "if"
        ["if" "c" "then" start "else" start "endif"] "if-else"
        ["s"] "s"
    }
);
