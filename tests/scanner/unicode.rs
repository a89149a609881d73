use super::{invalid_at, unexpected_at};
use lr_grammar::{Location, Span, grammar};

grammar! {
    struct Words;
    skip r"\s+";
    token Word = r"\p{L}+";
    pub rule all -> Vec<(&'input str, Span)> { spanned<Word>* }
}

#[test]
fn one_byte_order_mark_is_skipped_and_counted() {
    assert_eq!(Words.all("\u{feff}ab").unwrap(), [("ab", Span { start: 3, end: 5 })]);
    assert_eq!(Words.all("\u{feff}").unwrap(), []);
    assert_eq!(invalid_at(Words.all("\u{feff}\u{feff}")), 3..6);
}

#[test]
fn columns_count_characters_and_lines_may_end_in_crlf() {
    let error = Words.all("ab\r\nçé ?").unwrap_err();
    assert_eq!(error.span(), Span { start: 9, end: 10 });
    assert_eq!(error.location(), Some(Location { line: 2, column: 4 }));
}

#[test]
fn classes_cover_all_of_unicode() {
    let words = Words.all("naïve \u{a0}\u{2003} 日本語\u{85}𝒜b").unwrap();
    assert_eq!(words.iter().map(|word| word.0).collect::<Vec<_>>(), ["naïve", "日本語", "𝒜b"]);
    assert_eq!(invalid_at(Words.all("a😀")), 1..5);
}

#[test]
fn ignore_case_applies_to_literals() {
    grammar! {
        #[ignore_case]
        struct Query;
        skip " ";
        token Name = r"\w+";
        token Hex = "#[a-f]+";
        pub rule query -> &'input str { verb:("ask" | "écho") Name Hex? => verb }
    }
    assert_eq!(Query.query("AsK x").unwrap(), "AsK");
    assert_eq!(Query.query("ÉCHO asks #ab").unwrap(), "ÉCHO");
    assert_eq!(unexpected_at(Query.query("as\u{212a} x")), 0..5);
    assert_eq!(invalid_at(Query.query("ask x #AB")), 6..7);
}
