use crate::support::{example, succeeded};

#[test]
fn evaluates_its_argument() {
    assert_eq!(succeeded(example("calc").arg("1 + 2 * 3")), "7\n");
    assert_eq!(succeeded(example("calc").arg("-(1 - 4) / 2")), "1.5\n");
}

#[test]
fn shows_where_a_mistake_is() {
    let output = example("calc").arg("1 + * 3").output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(message.starts_with("1:5: expected `(`, `-` or a number, found `*`"), "{message}");
}
