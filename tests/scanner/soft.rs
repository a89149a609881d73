use super::unexpected_at;
use lr_grammar::grammar;

#[test]
fn a_soft_keyword_is_a_name_where_it_cannot_be_shifted() {
    grammar! {
        struct Let;
        skip r"\s+";
        token Id = "[a-z]+";
        #[soft] token "let";
        pub rule binding -> (&'input str, &'input str) { "let" Id "=" Id }
    }
    assert_eq!(Let.binding("let let = let").unwrap(), ("let", "let"));
}

#[test]
fn a_soft_token_falls_back_to_a_shorter_one() {
    grammar! {
        struct Types;
        token Id = "[a-z]+";
        #[soft] token ">>";
        pub rule depth -> usize { kind, "=" Id ">>" Id => 99 }
        rule kind -> usize { Id => 0, Id "<" inner:kind ">" => inner + 1 }
    }
    assert_eq!(Types.depth("a<b<c<d>>>").unwrap(), 3);
    assert_eq!(Types.depth("=a>>b").unwrap(), 99);
}

#[test]
fn a_soft_regex_tells_a_pattern_from_a_division() {
    grammar! {
        struct Script;
        skip " ";
        token Id = "[a-z]+";
        #[soft] token Pattern = "/[^/]+/";
        pub rule operands -> Vec<&'input str> { separated1<(Id | Pattern), "/"> }
    }
    assert_eq!(Script.operands("a / b / /c d/ / e").unwrap(), ["a", "b", "/c d/", "e"]);
}

/// After `< 1`, LALR's merged lookaheads would reduce on `end`, which only `[ 1` can shift.
#[test]
fn merged_lookaheads_do_not_choose_a_soft_token() {
    grammar! {
        struct Merged;
        skip " ";
        token Id = "[a-z]+";
        #[soft] token "end";
        pub rule last -> &'input str { "[" item "end" => "keyword", "<" item Id => "name" }
        rule item { "1", "1" "!" }
    }
    assert_eq!(Merged.last("[ 1 end").unwrap(), "keyword");
    assert_eq!(Merged.last("< 1 end").unwrap(), "name");
}

#[test]
fn a_misplaced_soft_token_with_no_other_reading_is_unexpected() {
    grammar! {
        struct Arrow;
        #[soft] token "->";
        pub rule arrow { "a" "->" }
    }
    assert_eq!(unexpected_at(Arrow.arrow("->")), 0..2);
}
