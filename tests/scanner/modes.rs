use super::invalid_at;
use lr_grammar::{ErrorKind, grammar};

grammar! {
    struct Template;
    skip " +";
    token Id = "[a-z]+";
    #[push(Text)] token Quote = "\"";
    #[push(main)] token "{";
    #[pop] token "}";
    mode Text {
        token Chars = r#"[^"$]+"#;
        #[push(main)] token Hole = r"\$\{";
        #[pop] token Unquote = "\"";
    }
    pub rule value -> String {
        name:Id => name.to_uppercase(),
        "{" value "}",
        Quote parts:part* Unquote => parts.concat(),
    }
    rule part -> String { text:Chars => text.to_owned(), Hole value:value "}" => value }
}

#[test]
fn modes_nest() {
    assert_eq!(Template.value(r#" " a } ${ { "b ${c}" } } d" "#).unwrap(), " a } b C d");
}

#[test]
fn a_mode_has_only_its_own_tokens() {
    assert_eq!(invalid_at(Template.value(r#""a $b""#)), 3..4);
    assert_eq!(Template.value("\"a").unwrap_err().expected(), ["Chars", "Hole", "Unquote"]);
}

#[test]
fn a_pop_with_nothing_to_pop_is_invalid() {
    assert_eq!(invalid_at(Template.value("a }")), 2..3);
}

#[test]
fn skips_change_the_mode_within_the_depth_limit() {
    grammar! {
        #[max_depth(50)]
        struct Comments;
        token Id = "[a-z]+";
        #[push(Comment)] skip r"\(";
        mode Comment {
            skip "[^()]+";
            #[push(Comment)] skip r"\(";
            #[pop] skip r"\)";
        }
        pub rule all -> Vec<&'input str> { Id* }
    }
    assert_eq!(Comments.all("a(b(c)d)e").unwrap(), ["a", "e"]);
    let deep = "(".repeat(1000);
    assert!(matches!(Comments.all(&deep).unwrap_err().kind(), ErrorKind::TooDeep));
}

#[test]
fn one_literal_may_be_in_several_modes() {
    grammar! {
        struct Quotes;
        token Outside = "[a-z]+";
        #[push(Quoted)] token "'";
        mode Quoted {
            token Inside = "[^']+";
            #[pop] token "'";
        }
        pub rule all -> Vec<&'input str> { (Outside | "'" Inside "'")* }
    }
    assert_eq!(Quotes.all("a'b c'd").unwrap(), ["a", "b c", "d"]);
}
