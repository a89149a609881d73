//! The README and the page on conflicts show only output that the compiler really gives.

use std::fs;

#[test]
fn the_manual_quotes_recorded_messages() {
    let cases = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/ui/conflicts")).unwrap();
    let recorded: Vec<_> =
        cases.map(|case| fs::read_to_string(case.unwrap().path()).unwrap()).collect();
    let pages = [include_str!("../../README.md"), include_str!("../../docs/conflicts.md")];
    let blocks = pages.iter().flat_map(|page| page.split("```").skip(1).step_by(2));
    let quotes: Vec<_> = blocks
        .filter_map(|block| {
            block.strip_prefix("text\n").or(block.strip_prefix("rust,compile_fail\n"))
        })
        .collect();
    assert!(quotes.len() >= 5);
    for quote in quotes {
        assert!(recorded.iter().any(|text| text.contains(quote)), "not recorded:\n{quote}");
    }
}
