use super::{first, lexicon};

#[test]
fn a_fragment_is_a_group_that_inherits_flags() {
    let lexicon = lexicon(&[
        "&Or = (?<name>a|b)",
        "&X = (?x) x # ends in a comment",
        "T = (?i)(?&Or){2}(?&X) !",
    ]);
    assert_eq!(first(&lexicon, "aBX !"), Some((0, 5)));
    assert_eq!(first(&lexicon, "aBX!"), None);
}

#[test]
fn what_only_looks_like_a_reference_is_not_one() {
    let lexicon = lexicon(&["&F = f", r"T = [(?&G)]+(\(?&H)(?&F)"]);
    assert_eq!(first(&lexicon, "&?G&Hf"), Some((0, 6)));
    assert_eq!(first(&lexicon, ":&Hf"), None);
}

#[test]
fn priority_does_not_beat_a_literal_or_a_longer_match() {
    let mut lexicon = lexicon(&["Hex = [a-f]+", "Name = [a-z]+", "\"add\""]);
    lexicon.rules[0].priority = 9;
    assert_eq!(first(&lexicon, "ace"), Some((0, 3)));
    assert_eq!(first(&lexicon, "aces"), Some((1, 4)));
    assert_eq!(first(&lexicon, "add"), Some((2, 3)));
}

#[test]
fn ignoring_case_keeps_ascii_apart() {
    let mut lexicon = lexicon(&["\"ks\"", "\"σé\""]);
    lexicon.ignore_case = true;
    assert_eq!(first(&lexicon, "Ks"), Some((0, 2)));
    assert_eq!(first(&lexicon, "\u{212a}s"), None);
    assert_eq!(first(&lexicon, "kſ"), None);
    assert_eq!(first(&lexicon, "ΣÉ"), Some((1, 4)));
    assert_eq!(first(&lexicon, "ςé"), Some((1, 4)));
}

#[test]
fn classes_reach_the_edges_of_unicode() {
    let lexicon = lexicon(&[r"Low = [\x00-\x{D7FF}]", r"High = [\x{E000}-\x{10FFFF}]"]);
    for (text, found) in
        [("\0", (0, 1)), ("\u{d7ff}", (0, 3)), ("\u{e000}", (1, 3)), ("\u{10ffff}", (1, 4))]
    {
        assert_eq!(first(&lexicon, text), Some(found));
    }
}

#[test]
fn a_refused_soft_token_gives_way_if_anything_else_matches() {
    let mut lexicon = lexicon(&["\">>\"", "\"async\"", "\"%\"", "\">\"", "Name = [a-z]+"]);
    lexicon.rules[..3].iter_mut().for_each(|rule| rule.soft = true);
    assert_eq!(first(&lexicon, ">>"), Some((3, 1)));
    assert_eq!(first(&lexicon, "async"), Some((4, 5)));
    assert_eq!(first(&lexicon, "%"), Some((2, 1)));
}
