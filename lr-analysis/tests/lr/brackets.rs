//! The pairs of brackets that are read off a grammar.

use super::support::bnf;
use lr_analysis::brackets::Brackets;

/// A terminal that starts with a capital is a named token, and any other a literal.
fn pairs(text: &str) -> Vec<String> {
    let grammar = bnf(text);
    let names = grammar.terminals.iter().map(|terminal| &terminal.name);
    let is_literal: Vec<_> = names.map(|name| !name.starts_with(char::is_uppercase)).collect();
    let name = |terminal| &grammar.terminal(terminal).name;
    let pairs = Brackets::new(&grammar, &is_literal).pairs.into_iter();
    let mut pairs: Vec<_> = pairs.map(|it| format!("{} {}", name(it.0), name(it.1))).collect();
    pairs.sort();
    pairs
}

#[test]
fn signs_that_mirror_each_other() {
    let grammar = "s -> class Id { s } | if ( s ) s | Id < s > | ${ s } | <% s %> | [ s , s ) | Id";
    assert_eq!(pairs(grammar), ["${ }", "( )", "< >", "<% %>", "[ )", "{ }"]);
}

#[test]
fn names_that_mirror_each_other() {
    let grammar = "s -> Fn Id LParen s RParen BraceOpen s BraceClose | Quote s Unquote | As s Id";
    assert_eq!(pairs(grammar), ["BraceOpen BraceClose", "LParen RParen", "Quote Unquote"]);
}

#[test]
fn the_first_word_that_needs_the_closer_opens() {
    let grammar = "b -> b s | ε
        s -> while e do b end | do b end | local function Id b end | local Id | if e then b fi
        s -> repeat b until e | loop b end loop ; | ! e !
        e -> Id";
    let all = ["! !", "do end", "function end", "if fi", "loop end", "repeat until", "while end"];
    assert_eq!(pairs(grammar), all);
}

#[test]
fn a_closer_is_found_in_the_rule_that_ends_with_it() {
    let grammar =
        "s -> function Id wrapped | Id\n wrapped -> body\n body -> ( ) s end | ( Id ) end";
    assert_eq!(pairs(grammar), ["( )", "function end"]);
}

#[test]
fn separators_operators_and_values_close_nothing() {
    let grammar =
        "s -> let Id = e ; | if e then s | for Id <- e => s | use e as Name | import e . * ;
        e -> Id | e ? e : e | e < e | - e | e ++ | e * e";
    assert_eq!(pairs(grammar), [""; 0]);
}
