use lr_grammar::{Span, grammar};

fn span(range: std::ops::Range<usize>) -> Span {
    range.into()
}

grammar! {
    struct Declarations;
    skip r"\s+";
    token Id = r"[a-z]+";

    pub rule with_rules -> Span { plain ";" }
    pub rule with_inline_rules -> Span { inlined ";" }
    pub rule with_options -> Span { optional ";" }
    pub rule from_outside -> Span { (_, at):spanned<plain> ";" => at }

    rule plain -> Span { @all vis "var" Id init => all }
    #[inline]
    rule inlined -> Span { @all inline_vis "var" Id inline_init => all }
    rule optional -> Span { @all "pub"? "var" Id ("=" Id)? => all }

    rule vis { "pub", => () }
    rule init { "=" Id, => () }
    #[inline] rule inline_vis { "pub", => () }
    #[inline] rule inline_init { "=" Id, => () }
}

#[test]
fn empty_parts_do_not_stretch_a_span() {
    let parsers = [
        Declarations::with_rules,
        Declarations::with_inline_rules,
        Declarations::with_options,
        Declarations::from_outside,
    ];
    for parse in parsers {
        assert_eq!(parse(&mut Declarations, "  var x   ;").unwrap(), span(2..7));
        assert_eq!(parse(&mut Declarations, " pub var x = y ;").unwrap(), span(1..14));
    }
}

#[test]
fn an_empty_span_sits_at_the_end_of_the_token_before_it() {
    grammar! {
        struct Gaps;
        skip r"\s+";
        pub rule gaps -> [Span; 5] {
            a:gap "x" b:nested (_, c):spanned<"y"?> "z" (_, d):spanned<"w"*> e:inline_gap
                => [a, b, c, d, e],
        }
        rule nested -> Span { @all gap gap => all }
        rule gap -> Span { @here => here }
        #[inline] rule inline_gap -> Span { @here => here }
    }
    assert_eq!(Gaps.gaps("  x  z  ").unwrap(), [0..0, 3..3, 3..3, 6..6, 6..6].map(span));
    assert_eq!(
        Gaps.gaps("\u{feff} x y z w w ").unwrap(),
        [0..0, 5..5, 6..7, 10..13, 13..13].map(span)
    );
}

#[test]
fn spans_of_list_items_and_groups() {
    grammar! {
        struct Items;
        skip r"\s+";
        token Id = r"[a-z]+";
        pub rule items -> Vec<(Vec<&'input str>, Span)> { separated<spanned<("<" Id+ ">")>, ","> }
    }
    let text = "<a b> , < c >";
    let items = Items.items(text).unwrap();
    assert_eq!(items, [(vec!["a", "b"], span(0..5)), (vec!["c"], span(8..13))]);
    assert_eq!(&text[items[1].1], "< c >");
}
