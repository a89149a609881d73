//! Runs quadruples as they are printed. It converts nothing, and panics on an ill-typed one.

use Value::{Boolean, Integer, Real};
use std::collections::HashMap;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    Boolean(bool),
    Integer(i64),
    Real(f64),
}

pub const VARIABLES: [(&str, Value); 6] = [
    ("i", Integer(3)),
    ("j", Integer(-5)),
    ("x", Real(0.25)),
    ("y", Real(-7.5)),
    ("p", Boolean(true)),
    ("q", Boolean(false)),
];

/// Each with its lowest index.
pub const ARRAYS: [(&str, i64, [Value; 4]); 3] = [
    ("counts", 1, [Integer(11), Integer(2), Integer(-4), Integer(9)]),
    ("sizes", -2, [Real(1.5), Real(-2.0), Real(0.125), Real(8.0)]),
    ("flags", 5, [Boolean(true), Boolean(false), Boolean(false), Boolean(true)]),
];

pub fn call(function: &str, arguments: &[Value]) -> Value {
    match (function, arguments) {
        ("seven", []) => Integer(7),
        ("odd", [Integer(n)]) => Boolean(n % 2 != 0),
        ("minus", [Integer(a), Integer(b)]) => Integer(a.wrapping_sub(*b)),
        ("choose", &[Boolean(which), Real(a), Real(b)]) => Real(if which { a } else { b }),
        _ => panic!("no function {function} takes {arguments:?}"),
    }
}

/// The value of each expression in `code`.
pub fn run(code: &str) -> Vec<Value> {
    let mut memory = HashMap::from(VARIABLES);
    let (mut arguments, mut results) = (Vec::new(), Vec::new());
    for line in code.lines().filter(|line| !line.starts_with(';')) {
        let read = |word: &str| constant(word).unwrap_or_else(|| memory[word]);
        let (value, result) = match line.split(' ').collect::<Vec<_>>()[..] {
            ["=", place, _] => {
                results.push(read(place.trim_end_matches(':')));
                continue;
            }
            [operation, source] => {
                arguments.push(typed(operation, "PARAM", read(source)));
                continue;
            }
            [operation, count, name, "->", result] if operation.starts_with("CALL") => {
                assert_eq!(count.parse(), Ok(arguments.len()));
                (typed(operation, "CALL", call(name, &std::mem::take(&mut arguments))), result)
            }
            [operation, offset, name, "->", result] if operation.starts_with("LD") => {
                let Integer(offset) = read(offset) else { panic!("bad offset in {line}") };
                let (.., elements) = ARRAYS.iter().find(|array| array.0 == name).unwrap();
                (typed(operation, "LD", elements[offset as usize]), result)
            }
            [operation, a, "->", result] => (apply(operation, &[read(a)]), result),
            [operation, a, b, "->", result] => (apply(operation, &[read(a), read(b)]), result),
            _ => panic!("no quadruple: {line}"),
        };
        assert!(memory.insert(result, value).is_none(), "{result} is not fresh");
    }
    results
}

fn constant(word: &str) -> Option<Value> {
    let number = || word.parse().map(Integer).or_else(|_| word.parse().map(Real));
    word.parse().map(Boolean).ok().or_else(|| number().ok())
}

/// Checks that `operation` is `stem` with the suffix for `value`.
fn typed(operation: &str, stem: &str, value: Value) -> Value {
    let suffix = match value {
        Boolean(_) => "B",
        Integer(_) => "I",
        Real(_) => "R",
    };
    assert_eq!(operation.strip_prefix(stem), Some(suffix));
    value
}

fn apply(operation: &str, sources: &[Value]) -> Value {
    match (operation, sources) {
        ("NOT", &[Boolean(a)]) => Boolean(!a),
        ("AND", &[Boolean(a), Boolean(b)]) => Boolean(a && b),
        ("OR", &[Boolean(a), Boolean(b)]) => Boolean(a || b),
        ("COPYI2R", &[Integer(a)]) => Real(a as f64),
        ("ADDI", &[Integer(a), Integer(b)]) => Integer(a.wrapping_add(b)),
        ("SUBI", &[Integer(a), Integer(b)]) => Integer(a.wrapping_sub(b)),
        ("MULI", &[Integer(a), Integer(b)]) => Integer(a.wrapping_mul(b)),
        ("DIVI", &[Integer(a), Integer(b)]) => Integer(a / b),
        ("MOD", &[Integer(a), Integer(b)]) => Integer(a % b),
        ("ADDR", &[Real(a), Real(b)]) => Real(a + b),
        ("SUBR", &[Real(a), Real(b)]) => Real(a - b),
        ("MULR", &[Real(a), Real(b)]) => Real(a * b),
        ("DIVR", &[Real(a), Real(b)]) => Real(a / b),
        ("LTI", &[Integer(a), Integer(b)]) => Boolean(a < b),
        ("LTEQI", &[Integer(a), Integer(b)]) => Boolean(a <= b),
        ("EQI", &[Integer(a), Integer(b)]) => Boolean(a == b),
        ("NEQI", &[Integer(a), Integer(b)]) => Boolean(a != b),
        ("LTR", &[Real(a), Real(b)]) => Boolean(a < b),
        ("LTEQR", &[Real(a), Real(b)]) => Boolean(a <= b),
        ("EQR", &[Real(a), Real(b)]) => Boolean(a == b),
        ("NEQR", &[Real(a), Real(b)]) => Boolean(a != b),
        _ => panic!("{operation} cannot take {sources:?}"),
    }
}
