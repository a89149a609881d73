use lr_grammar::grammar;

mod language {
    lr_grammar::grammar! {
        /// Docs and derives stay on the struct.
        #[derive(Clone, Debug, Default, PartialEq)]
        pub struct Parser;
        skip " ";
        token Id = r"[a-z]+";
        pub rule statement -> usize { names:expression ";" => names }
        pub(crate) rule expression -> usize { names:separated1<name, "+"> => names.len() }
        pub(super) rule name -> &'input str { Id }
    }
}

#[test]
fn each_entry_point_takes_all_of_its_own_language() {
    let mut parser = language::Parser;
    assert_eq!(parser.statement("a + b;").unwrap(), 2);
    assert_eq!(parser.expression("a + b").unwrap(), 2);
    assert_eq!(parser.name("a").unwrap(), "a");
    assert_eq!(parser.name("a + b").unwrap_err().expected(), ["end of input"]);
    assert_eq!(parser.statement("a").unwrap_err().expected(), ["+", ";"]);
    assert_eq!(parser.clone(), parser);
}

#[test]
fn item_keywords_are_not_reserved() {
    grammar! {
        struct Words;
        pub rule left -> u8 { token rule skip => 1 }
        rule token { "t" }
        rule rule { "r" mode? }
        rule skip { "s" }
        rule mode { pattern }
        token pattern = "p";
        pub rule r#type -> u8 { n:left => n + 1 }
        pub rule match -> u8 { n:type => n + 1 }
    }
    assert_eq!(Words.left("trps").unwrap(), 1);
    assert_eq!(Words.r#type("trs").unwrap(), 2);
    assert_eq!(Words.type_recovering("trs").value, Some(2));
    assert_eq!(Words.r#match("trs").unwrap(), 3);
}

#[test]
fn a_dead_rule_reserves_no_word() {
    grammar! {
        struct Settings;
        skip " ";
        token Id = r"[a-z]+";
        pub rule setting -> (&'input str, &'input str) { Id "=" Id }
        #[allow(unused)]
        rule dead { "none" }
    }
    assert_eq!(Settings.setting("mode = none").unwrap(), ("mode", "none"));
}
