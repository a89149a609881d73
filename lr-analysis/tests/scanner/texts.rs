use super::{build, lexicon, terminal};
use lr_analysis::scanner::Sampler;
use std::collections::BTreeSet;

#[test]
fn shortest_texts_are_readable() {
    for (regex, text) in [
        (r"-?(0|[1-9][0-9]*)(\.[0-9]+)?", "0"),
        (r"\d+\.\d+", "0.0"),
        (r"\w+", "a"),
        (r"[_A-Z]+", "A"),
        (r#""([^"\\]|\\.)*""#, "\"\""),
        (r"'[^']'", "'a'"),
        (r"\s", " "),
        (r"[^\x00-\x7f]", "ª"),
    ] {
        let scanner = build(&lexicon(&[format!("T = {regex}")]));
        assert_eq!(scanner.shortest_text(terminal(0)), Some(text));
    }
}

#[test]
fn a_shortest_text_scans_as_its_token() {
    let mut lexicon = lexicon(&[
        "Name = [a-z]+",
        "\"a\"",
        "\"b\"",
        "Unit = [cd]",
        "Bit = [01]+",
        "\"0\"",
        "\"1\"",
    ]);
    lexicon.rules[3].priority = 1;
    let scanner = build(&lexicon);
    let texts = [0, 1, 3, 4].map(|rule| scanner.shortest_text(terminal(rule)).unwrap());
    assert_eq!(texts, ["e", "a", "c", "00"]);
}

#[test]
fn samples_vary_and_scan_as_their_rule() {
    let lexicon =
        lexicon(&["Name = [ab]+", r#"Str = "[^"]*""#, r"Real = \d+\.\d+", "\"a\"", "\"ab\""]);
    let (scanner, mut random) = (build(&lexicon), fastrand::Rng::with_seed(3));
    for rule in 0..5 {
        let sampler = Sampler::new(&scanner, &lexicon, rule);
        let texts: BTreeSet<_> =
            (0..50).map(|_| sampler.text(|n| random.usize(..n)).unwrap()).collect();
        assert!(texts.len() > if rule < 3 { 10 } else { 0 });
        for text in texts {
            let found = scanner.best_match(&lexicon, 0, &text, |_| true).unwrap();
            assert_eq!((found.rule, found.length), (rule, text.len()));
        }
    }
}
