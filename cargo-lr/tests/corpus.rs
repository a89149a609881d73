//! The shapes of real grammars, against the figures that Bison gave for them.

use crate::support::shared;

#[test]
#[ignore = "needs ../shared"]
fn real_grammars_have_bisons_counts() {
    let figures = shared("grammars/figures.tsv").text();
    let rows = figures.lines().filter(|line| !line.starts_with('#'));
    let rows: Vec<Vec<_>> = rows.map(|line| line.split('\t').collect()).collect();
    assert_eq!(rows.len(), 25);
    for row in &rows[1..] {
        let figure =
            |name| row[rows[0].iter().position(|it| *it == name).unwrap()].parse().unwrap();
        let [states, shift_reduce, reduce_reduce, productions]: [u64; 4] =
            ["lalr_states", "lalr_sr", "lalr_rr", "rules"].map(figure);
        let counts = shared(&format!("grammars/{}.y", row[0])).counts(&[]);
        assert_eq!(counts, [states - 1, shift_reduce, reduce_reduce, productions], "{}", row[0]);
    }
}
