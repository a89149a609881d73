//! The known answers for the standard grammars of compiler courses.

use crate::support::{File, assert_has, bnf, shared};

fn grammar(name: &str) -> File {
    shared(&format!("textbook/{name}.bnf"))
}

fn reductions(name: &str, text: &str) -> Vec<String> {
    let actions = grammar(name).actions(text, "lalr");
    actions.iter().filter_map(|action| Some(action.strip_prefix("reduce ")?.to_owned())).collect()
}

/// The items in the description of one state.
fn items(state: &str) -> Vec<&str> {
    let lines = state.lines().filter(|line| line.contains('•'));
    lines.map(|line| line.trim().split("  ").next().unwrap()).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn states_and_weakest_classes() {
    let table = [
        ("parens", 6, Some((6, 10)), Some("LR(0)")),
        ("sum", 5, Some((5, 5)), Some("SLR(1)")),
        ("handles", 10, Some((10, 10)), Some("LR(0)")),
        ("expression", 12, Some((12, 22)), Some("SLR(1)")),
        ("sequence", 6, Some((6, 6)), Some("LR(0)")),
        ("right-expression", 11, Some((11, 20)), Some("SLR(1)")),
        ("empty-list", 8, Some((8, 8)), Some("LR(0)")),
        ("lvalue", 10, Some((10, 14)), Some("LALR(1)")),
        ("merge-conflict", 13, Some((14, 14)), Some("LR(1)")),
        ("merge-silent", 9, Some((11, 11)), None),
        ("nested", 11, Some((11, 29)), Some("LR(0)")),
        ("predictive", 13, Some((13, 13)), Some("SLR(1)")),
        ("common-prefix", 11, None, Some("LR(0)")),
        ("dangling-else", 9, None, None),
    ];
    for (name, merged, split, weakest) in table {
        let file = grammar(name);
        let states = |algorithm| file.counts(&["--algorithm", algorithm])[0];
        assert_eq!(["lr0", "slr", "lalr"].map(states), [merged; 3], "{name}");
        if let Some(split) = split {
            assert_eq!((states("ielr"), states("lr1")), split, "{name}");
        }
        let mut classes = ["LR(0)", "SLR(1)", "LALR(1)", "LR(1)"].into_iter();
        assert_eq!(classes.find(|class| file.verdict(class) == "yes"), weakest, "{name}");
        assert!(classes.all(|class| file.verdict(class) == "yes"), "{name}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn steps_of_parses() {
    let actions = grammar("parens").actions("((a))", "lr0");
    let actions = actions.iter().map(|it| if it.starts_with("shift") { "shift" } else { it });
    assert_eq!(
        actions.collect::<Vec<_>>().join(", "),
        "shift, shift, shift, reduce A -> a, shift, reduce A -> ( A ), shift, reduce A -> ( A ), accept"
    );
    assert_eq!(grammar("sequence").actions("x;x;e", "lr0").len(), 9);
    assert_eq!(
        reductions("expression", "id*id"),
        ["F -> id", "T -> F", "F -> id", "T -> T * F", "E -> T"]
    );
    assert_eq!(
        reductions("right-expression", "int*int+int"),
        ["T -> int", "T -> int * T", "T -> int", "E -> T", "E -> T + E"]
    );
    assert_eq!(reductions("empty-list", "hxe"), ["B -> ε", "A -> x", "B -> B A", "S -> h B e"]);
}

#[test]
#[ignore = "needs ../shared"]
fn handles() {
    let derivation = grammar("handles").run("parse", &["abbcde", "--derivation"]).fine();
    let marked = derivation.lines().rev().filter_map(|line| line.split(['[', ']']).nth(1));
    assert_eq!(marked.collect::<Vec<_>>(), ["b", "T b c", "d", "a T U e"]);
}

#[test]
#[ignore = "needs ../shared"]
fn item_sets_and_viable_prefixes() {
    let expression = grammar("expression");
    assert_eq!(items(&expression.run("states", &["--state", "0"]).fine()).len(), 7);
    let after = |prefix| expression.run("states", &["--prefix", prefix]).fine();
    assert_eq!(items(&after("E")), ["E' -> E •", "E -> E • + T"]);
    assert_eq!(items(&after("E +")).len(), 5);

    let judge = |prefix| grammar("right-expression").run("states", &["--prefix", prefix]);
    assert_has(&judge("( int *").fine(), &["is a viable prefix", "T -> int * • T"]);
    assert_has(&judge("int +").with_status(1), &["is not a viable prefix"]);
}

#[test]
#[ignore = "needs ../shared"]
fn conflicts() {
    assert_has(&grammar("sum").verdict("LR(0)"), &["no: shift/accept conflict"]);
    assert_has(&grammar("lvalue").verdict("SLR(1)"), &["no: shift/reduce conflict on `=`"]);
    assert_eq!(grammar("merge-conflict").counts(&[])[1..3], [0, 2]);
    assert_eq!(grammar("merge-conflict").counts(&["--algorithm", "lr1"])[1..3], [0, 0]);

    let dangling = grammar("dangling-else");
    assert_has(&dangling.run("check", &[]).failed(1), &["ambiguous"]);
    let factored = bnf(&dangling.run("rewrite", &["--left-factor"]).fine());
    assert_has(&factored.run("check", &[]).failed(1), &["ambiguous"]);
}

#[test]
#[ignore = "needs ../shared"]
fn silent_merge() {
    let file = grammar("merge-silent");
    let answer = file.run("check", &[]);
    assert_has(&answer.err, &["warning: LALR(1) rejects `b a a b`"]);
    assert_has(&answer.fine(), &["9 states (precedence cuts off 1 more), no conflicts"]);
    assert_eq!(["lalr", "ielr", "lr1"].map(|it| file.accepts("b a a b", it)), [false, true, true]);
}

#[test]
#[ignore = "needs ../shared"]
fn top_down() {
    let predictive = grammar("predictive");
    assert_eq!(predictive.verdict("LL(1)"), "yes");
    let sets = predictive.run("sets", &[]).fine();
    assert_has(&sets, &["FIRST(A) = { c x y }", "FOLLOW(A) = { c b }", "FOLLOW(B) = { c }"]);
    assert!(predictive.accepts("xacc", "ll1"));

    assert_has(&grammar("nested").verdict("LL(1)"), &["no: "]);
    assert_has(
        &bnf(&grammar("nested").run("rewrite", &["--left-recursion"]).fine()).verdict("LL(1)"),
        &["no: "],
    );
    assert_has(&grammar("expression").verdict("LL(1)"), &["no: `E` is left-recursive"]);
    assert_has(&grammar("common-prefix").verdict("LL(1)"), &["no: `if` predicts both"]);
    for (name, flag) in [("expression", "--left-recursion"), ("common-prefix", "--left-factor")] {
        assert_eq!(bnf(&grammar(name).run("rewrite", &[flag]).fine()).verdict("LL(1)"), "yes");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn slr_table() {
    let table = grammar("expression").run("table", &["--algorithm", "slr"]).fine();
    let rows = table.lines().filter(|line| line.starts_with(|c: char| c.is_ascii_digit()));
    let cells: Vec<_> = rows.take(12).flat_map(|row| row.split_whitespace().skip(1)).collect();
    let count = |starts: fn(char) -> bool| cells.iter().filter(|it| it.starts_with(starts)).count();
    assert_eq!(
        [|c| c == 's', |c| c == 'r', |c| c == 'a', char::is_numeric].map(count),
        [13, 22, 1, 9]
    );
    assert_has(&table, &["13 shifts, 22 reductions, 1 accept, 9 gotos"]);
}

/// The cell of a grid in the row that starts with `row`, under the heading `column`.
fn cell<'a>(grid: &'a str, row: &str, column: &str) -> &'a str {
    let start =
        format!("{} ", grid.lines().next().unwrap()).find(&format!(" {column} ")).unwrap() + 1;
    let line = grid.lines().find(|line| line.starts_with(&format!("{row} "))).unwrap();
    line.get(start..).unwrap_or("").split(' ').next().unwrap()
}

#[test]
#[ignore = "needs ../shared"]
fn operator_precedence() {
    let output = grammar("operators").run("table", &["--algorithm", "precedence"]).fine();
    let (relations, functions) = output.split_once("\n\n").unwrap();
    let expected = [
        ("id", ["", "", "", ">", ">", ">", ">"]),
        (")", ["", "", "", ">", ">", ">", ">"]),
        ("-", ["<", "<", "<", ">", ">", ">", ">"]),
        ("*", ["<", "<", "<", ">", ">", ">", ">"]),
        ("+", ["<", "<", "<", "<", ">", ">", ">"]),
        ("(", ["<", "<", "<", "<", "<", "=", ""]),
        ("$", ["<", "<", "<", "<", "<", "", "accept"]),
    ];
    for (top, row) in expected {
        for (next, relation) in ["id", "-", "(", "*", "+", ")", "$"].into_iter().zip(row) {
            assert_eq!(cell(relations, top, next), relation, "{top} {next}");
            let value =
                |function, terminal| cell(functions, function, terminal).parse::<u32>().unwrap();
            let order =
                ["<", "=", ">"][(value("f", top).cmp(&value("g", next)) as i8 + 1) as usize];
            assert!([order, "", "accept"].contains(&relation), "f({top}) {order} g({next})");
        }
    }
}
