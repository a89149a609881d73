//! Alternatives with far too many cases to write out.

use lr_grammar::{Span, grammar};

grammar! {
    struct Wide(Vec<u8>);
    skip r"\s+";
    token Num = r"[0-9]+";

    pub rule set -> (Option<&'input str>, Option<&'input str>, Span) {
        @all "set" "k1"? "k2"? k3:"k3"? "k4"? "k5"? "k6"? "k7"? "k8"? "k9"? "k10"? "k11"? "k12"?
            "k13"? "k14"? "k15"? "k16"? "k17"? "k18"? k19:"k19"? "k20"? "k21"? "k22"? "k23"? "k24"?
            ";" => (k3, k19, all),
        "set" "k2" "k20" "!" => (None, None, Span::default()),
    }

    pub rule nested -> Vec<((), Span)> { (spanned<flags> "!" | spanned<flags> "?")* }
    #[inline]
    rule flags { ("a"? "b"? "c"? "d"? "e"? "f"? "g"? "h"? "i"? "j"? "k"? "l"? "m"? "n"?) }

    pub rule noted -> u8 {
        ("a" note)? ("b" note)? ("c" note)? ("d" note)? ("e" note)? ("f" note)? ("g" note)?
            last:("h" note)* => last.iter().sum(),
    }
    #[inline]
    rule note -> u8 { n:Num => { self.0.push(n.parse()?); n.parse()? } }
}

fn wide() -> Wide {
    Wide(Vec::new())
}

#[test]
fn options_do_not_multiply() {
    assert_eq!(wide().set(" set k3 k20 ; ").unwrap(), (Some("k3"), None, Span::from(1..13)));
    assert_eq!(wide().set("set;").unwrap(), (None, None, Span::from(0..4)));
    assert_eq!(
        wide().set("set k20 k3;").unwrap_err().expected(),
        [";", "k21", "k22", "k23", "k24"]
    );
}

#[test]
fn they_share_a_prefix_with_another_alternative() {
    assert_eq!(wide().set("set k2 k20 !").unwrap().2, Span::default());
    assert_eq!(wide().set("set k2 k20 ;").unwrap().2, Span::from(0..12));
}

#[test]
fn they_may_stand_deep_inside_other_sugar() {
    let spans: Vec<_> = wide().nested(" b m ! ? a ?").unwrap().into_iter().map(|it| it.1).collect();
    assert_eq!(spans, [1..4, 6..6, 9..10].map(Span::from));
}

#[test]
fn their_inline_actions_run_from_left_to_right() {
    let mut parser = wide();
    assert_eq!(parser.noted("a 1 d 2 g 3").unwrap(), 0);
    assert_eq!(parser.0, [1, 2, 3]);
    assert_eq!(wide().noted("b 1 h 2 h 3").unwrap(), 5);
    assert_eq!(wide().noted("a 1 c 300 g 3").unwrap_err().span(), Span::from(6..9));
}

#[test]
fn each_case_keeps_the_level_of_its_last_token() {
    grammar! {
        struct Levels;
        left "+";
        left "*";
        pub rule e -> String {
            l:e op:("+" | "*") a? b? c? d? f? g? r:e => format!("({l}{op}{r})"),
            "x" => "x".to_owned(),
        }
        rule a { "a" } rule b { "b" } rule c { "c" } rule d { "d" } rule f { "f" } rule g { "g" }
    }
    assert_eq!(Levels.e("x+acx*gx+x").unwrap(), "((x+(x*x))+x)");
}

#[test]
fn many_cases_and_few_states() {
    grammar! {
        struct Cases;
        skip " ";
        token Num = "[0-9]+";

        pub rule all -> Vec<(u8, Span)> { spanned<item>* }
        rule item -> u8 { options, number, "<" error ">" => 0 }
        rule options -> u8 {
            "x" "a"? "b"? "c"? "d"? "e"? "f"? n:number => n,
            "y" "a"? "b"? "c"? "d"? "e"? "f"? n:number => n + 10,
            "z" "a"? "b"? "c"? "d"? "e"? "f"? "(" list:item* ")" => list.iter().sum(),
        }
        rule number -> u8 { n:Num => n.parse()? }
    }
    let spanned = |value, range: std::ops::Range<usize>| (value, Span::from(range));
    assert_eq!(Cases.all("1 z b (x f 2 y 3)").unwrap(), [spanned(1, 0..1), spanned(15, 2..17)]);
    assert_eq!(Cases.all("x e a").unwrap_err().expected(), ["Num", "f"]);
    assert_eq!(Cases.all("x 256").unwrap_err().span(), Span::from(2..5));
    let recovered = Cases.all_recovering("1 < 2 > 3").value.unwrap();
    assert_eq!(recovered, [spanned(1, 0..1), spanned(0, 2..7), spanned(3, 8..9)]);
}
