//! A text is parsed ahead of its actions, so that a repair can start before the bad token.

use super::helps;
use super::mistakes::{Noting, repaired};
use lr_grammar::{ErrorKind, Recovered, grammar};
use std::cell::Cell;

#[test]
fn each_of_many_mistakes_is_repaired_before_its_actions_run() {
    let text = "whiel (1) { g(2) }\nif 3 then\n  f(4)\nretrun 5;\nend\n".repeat(40);
    let mut parser = Noting::default();
    let Recovered { value, errors } = parser.block_recovering(&text);
    assert_eq!(value.unwrap(), "while(1,g(2))if(3,f(4)return(5))".repeat(40));
    assert_eq!((errors.len(), parser.numbers.concat()), (80, "12345".repeat(40)));
}

#[test]
fn a_closer_is_put_back_thousands_of_tokens_earlier() {
    for calls in [3_000, 9_000] {
        let (before, after) = ("f(1)\n".repeat(calls), "g(3)\n".repeat(3_000));
        let text = format!("{before}if x then\n  f(2)\n{after}");
        let mut parser = Noting::default();
        let value = parser.block_recovering(&text).value.unwrap();
        assert!(value.contains("if(x,f(2))g(3)"));
        assert_eq!(parser.numbers.len(), calls + 3_001);
    }
}

#[test]
fn a_long_text_is_rehearsed_from_its_first_error_on() {
    let text = format!("/*{}*/ whiel (1) {{ g(2) }} whiel (3) {{ g(4) }}", " ".repeat(128 * 1024));
    let (mut parser, mut again) = (Noting::default(), Noting::default());
    let Recovered { value, errors } = parser.block_recovering(&text);
    assert_eq!(helps(&errors, &text), ["replace `whiel` with `while`"; 2]);
    assert_eq!(value, again.block(&repaired(&text, &errors)).ok());
    assert_eq!(parser.numbers, again.numbers);
    let value = value.unwrap();
    assert!(value.starts_with("whiel(1)") && value.ends_with("while(3,g(4))"), "{value}");
}

#[test]
fn without_a_rehearsal_no_action_sees_a_token_that_is_deleted() {
    grammar! {
        struct Names<'input> { seen: Vec<&'input str> }
        skip " +";
        token Id = "[a-z]+";
        pub rule statement { "return" name ";", name "=" name ";" }
        rule name { name:Id => self.seen.push(name) }
    }
    let text = " ".repeat(128 * 1024) + "retrun x;";
    let mut parser = Names { seen: Vec::new() };
    let errors = parser.statement_recovering(&text).errors;
    assert_eq!(helps(&errors, &text), ["replace `retrun` with `return`"]);
    assert_eq!(repaired(&text, &errors).trim(), "retrun =  x;");
    assert_eq!(parser.seen, ["retrun", "x"]);
}

#[test]
fn an_action_that_fails_hides_the_errors_after_it() {
    grammar! {
        struct Bytes;
        skip " ";
        token Num = "[0-9]+";
        pub rule all -> Vec<u8> { (byte ";")* }
        rule byte -> u8 { n:Num => n.parse()? }
    }
    let Recovered { value, errors } = Bytes.all_recovering("1;; 300; 2;; 3;");
    let kinds: Vec<_> = errors.iter().map(|error| error.kind()).collect();
    assert!(matches!(kinds[..], [ErrorKind::UnexpectedToken, ErrorKind::Custom(_)]), "{errors:?}");
    assert_eq!(value, None);
}

#[test]
fn a_guard_hears_from_the_actions_before_it() {
    grammar! {
        struct Types<'input> { names: Vec<&'input str> }
        skip " ";
        #[when(|it| self.names.contains(&it.text))] token Type = "[a-z]+";
        token Name = "[a-z]+";
        pub rule all -> usize { all:statement* => all.len() }
        rule statement { "type" name:Name ";" => self.names.push(name), Type Name ";", Name ";" }
    }
    let Recovered { value, errors } = Types { names: Vec::new() }.all_recovering("type t; t x; y;");
    assert_eq!((value, errors.len()), (Some(3), 0));
}

#[test]
fn a_scan_may_hear_from_the_actions_through_a_static() {
    thread_local!(static END: Cell<char> = const { Cell::new('\0') });
    fn up_to_end(_: &str, rest: &str) -> Option<usize> {
        rest.find(END.get()).map(|length| length + 1)
    }
    grammar! {
        struct Quotes;
        skip " ";
        token Letter = "[a-z]";
        #[scan(up_to_end)] token Quoted = "<";
        pub rule all -> Vec<&'input str> { quotation* }
        rule quotation -> &'input str { setting text:Quoted ";" => text }
        rule setting { end:Letter "=" => END.set(end.parse().unwrap()) }
    }
    let Recovered { value, errors } = Quotes.all_recovering("a = <; b a; b = <a;b;");
    assert_eq!((value, errors.len()), (Some(vec!["<; b a", "<a;b"]), 0));
}
