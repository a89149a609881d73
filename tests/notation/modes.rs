//! A token that the scanner's mode cannot give at some point of a rule gets a warning.

use crate::support::analyse;

/// The help of each warning, for a grammar in which `{` enters the mode `Inner` and `}` leaves it.
fn advice(items: &str) -> Vec<String> {
    let modes = r#"#[push(Inner)] token "{"; mode Inner { token "i"; #[pop] token "}"; }"#;
    let analysis = analyse(&format!("struct P; {modes} {items}"));
    assert!(!analysis.has_errors());
    analysis.diagnostics.into_iter().filter_map(|diagnostic| diagnostic.help).collect()
}

#[test]
fn the_mode_is_followed_through_rules_lists_and_pops() {
    assert_eq!(advice(r#"pub rule s { "m" "{" "i"* "}" "m" }"#), [""; 0]);
    assert_eq!(
        advice(
            r#"pub rule s { open empty separated<"i", ","> "}" } rule open { "{" } rule empty { => () }"#
        ),
        [r#"add `token ",";` to `mode Inner`"#]
    );
    assert_eq!(advice(r#"pub rule s { "{" "}" "i" }"#), [r#"add `token "i";` outside all modes"#]);
    assert_eq!(
        advice(r#"token Name = "[a-h]"; pub rule s { Name, "{" Name }"#),
        ["add `token Name = ..;` to `mode Inner`"]
    );
}

#[test]
fn what_can_match_in_some_case_is_left_alone() {
    assert_eq!(advice(r#"pub rule s { "{"? ("i" | "m") }"#), [""; 0]);
    assert_eq!(advice(r##"#[push(Inner)] skip "#"; pub rule s { "m" "i" }"##), [""; 0]);
    assert_eq!(advice(r#"pub rule s { "{" error "m" }"#), [""; 0]);
    assert_eq!(advice(r#"#[allow(unused)] pub rule s { "{" "m" }"#), [""; 0]);
}
