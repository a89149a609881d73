use crate::support::example;
use std::process::Command;

#[test]
fn evaluates_or_names_the_cause_and_the_place() {
    let program = example("logos");
    let cases = [
        ("let side = 6 in side * (side + 1)", 0, "42"),
        ("let x = 1 in (let x = x + 1 in x) * 10 + x", 0, "21"),
        ("let letter = 8 in letter - 4 - 3", 0, "1"),
        ("1 + * 2", 1, "1:5: expected an expression, found `*`"),
        ("1 + let", 1, "1:8: expected a name, found end of input"),
        ("1 +\n €", 1, "2:2: unknown character"),
        ("1 + 99999999999999999999", 1, "1:5: the number is too large"),
        ("(let x = 1 in x) + x", 1, "1:20: unknown name"),
        ("2 + 1 / 0", 1, "1:5: division by zero"),
    ];
    for (text, status, first_line) in cases {
        let output = Command::new(program.get_program()).arg(text).output().unwrap();
        let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.code(), Some(status), "{text}");
        assert_eq!(printed.lines().next(), Some(first_line));
    }
}
