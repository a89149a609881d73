//! A repair is an edit of the text, so modes, soft tokens and `#[scan]` follow it.

use super::helps;
use lr_grammar::{Recovered, grammar};

grammar! {
    struct Templates;
    skip r"\s+";
    token Id = "[a-z]+";
    #[soft] token "say";
    #[scan(|_, rest| Some(rest.find('>')? + 1))] token Raw = "<";
    #[push(Text)] token Quote = "'";
    #[pop] token "}";
    mode Text {
        token Chars = "[^'{]+";
        #[push(main)] token "{";
        #[pop] token Unquote = "'";
    }
    pub rule all -> Vec<String> { ("say" value ";")* }
    pub rule raw -> &'input str { "raw" Raw }
    rule value -> String { name:Id => name.to_uppercase(), Quote parts:part* Unquote => parts.concat() }
    rule part -> String { text:Chars => text.to_owned(), "{" value "}" }
}

#[track_caller]
fn check(text: &str, values: &[&str], repairs: &[&str]) {
    let Recovered { value, errors } = Templates.all_recovering(text);
    assert_eq!(helps(&errors, text), repairs);
    assert_eq!(value.unwrap(), values);
}

#[test]
fn an_inserted_token_changes_the_mode() {
    check("say 'a{b c, d'; say e;", &["aB c, d", "E"], &["insert `}`"]);
    check("say 'a{'b", &["ab"], &["insert Unquote, `}`, Unquote, `;`"]);
}

#[test]
fn a_deleted_token_changes_no_mode() {
    check("say a '; say b;", &["A", "B"], &["delete `'`"]);
    check("say a }; say b;", &["A", "B"], &["delete `}`"]);
}

#[test]
fn a_soft_token_is_read_again_after_an_edit() {
    check("say a say say; say b;", &["A", "SAY", "B"], &["insert `;`"]);
}

#[test]
fn a_scanned_token_is_never_inserted() {
    let Recovered { value, errors } = Templates.raw_recovering("raw");
    assert_eq!((value, errors.len(), errors[0].repair()), (None, 1, &[][..]));
    assert_eq!(Templates.raw_recovering("raw a <b>").value, Some("<b>"));
}

#[test]
fn a_phrase_is_closed_even_if_its_mode_was_left_among_skipped_tokens() {
    grammar! {
        struct Blocks;
        #[push(main)] token "{";
        #[pop] token "}";
        pub rule count -> usize { all:statement* => all.len() }
        rule statement { "{" count "}", "x" ";", error ";" }
    }
    let recovered = Blocks.count_recovering("{x}x;x;x;");
    assert_eq!((recovered.value, recovered.errors.len()), (Some(1), 2));
}
