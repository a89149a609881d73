//! Random well-typed expressions, made together with their values, against their quadruples.

use super::compile;
use super::machine::Value::{self, Boolean, Integer, Real};
use super::machine::{ARRAYS, VARIABLES, call, run};
use fastrand::Rng;

/// The operators of each level, the loosest first. Prefix operators and the rest come after them.
const LEVELS: [&[&str]; 3] =
    [&["<", "<=", "=", "<>", ">", ">="], &["+", "-", "or"], &["*", "/", "div", "mod", "and"]];
const TIGHTEST: usize = LEVELS.len();

#[derive(Clone)]
struct Expression {
    text: String,
    level: usize,
    value: Value,
}

impl Expression {
    fn tight(text: impl Into<String>, value: Value) -> Self {
        Self { text: text.into(), level: TIGHTEST, value }
    }

    /// With parentheses only if it binds less tightly than `level`.
    fn at(&self, level: usize) -> String {
        if self.level < level { format!("({})", self.text) } else { self.text.clone() }
    }
}

fn real(value: Value) -> Option<f64> {
    match value {
        Boolean(_) => None,
        Integer(value) => Some(value as f64),
        Real(value) => Some(value),
    }
}

/// `None` if the types do not fit, or the divisor is zero.
fn evaluate(operator: &str, left: Value, right: Value) -> Option<Value> {
    Some(match (operator, left, right) {
        ("and", Boolean(a), Boolean(b)) => Boolean(a && b),
        ("or", Boolean(a), Boolean(b)) => Boolean(a || b),
        ("+", Integer(a), Integer(b)) => Integer(a + b),
        ("-", Integer(a), Integer(b)) => Integer(a - b),
        ("*", Integer(a), Integer(b)) => Integer(a * b),
        ("div", Integer(a), Integer(b)) => Integer(a.checked_div(b)?),
        ("mod", Integer(a), Integer(b)) => Integer(a.checked_rem(b)?),
        _ => match (operator, real(left)?, real(right)?) {
            ("+", a, b) => Real(a + b),
            ("-", a, b) => Real(a - b),
            ("*", a, b) => Real(a * b),
            ("/", a, b) if b != 0.0 => Real(a / b),
            ("<", a, b) => Boolean(a < b),
            ("<=", a, b) => Boolean(a <= b),
            ("=", a, b) => Boolean(a == b),
            ("<>", a, b) => Boolean(a != b),
            (">", a, b) => Boolean(a > b),
            (">=", a, b) => Boolean(a >= b),
            _ => return None,
        },
    })
}

/// A random form made of these parts, unless their types do not fit it.
fn combine(random: &mut Rng, [a, b, c]: [&Expression; 3]) -> Option<Expression> {
    let called = |name, parts: &[&Expression]| {
        let (texts, values): (Vec<_>, Vec<_>) = parts.iter().map(|it| (it.at(0), it.value)).unzip();
        Expression::tight(format!("{name}({})", texts.join(", ")), call(name, &values))
    };
    let prefixed = |sign, value| Expression::tight(format!("{sign} {}", a.at(TIGHTEST)), value);
    Some(match (random.u8(..12), a.value, b.value, c.value) {
        (0, Boolean(value), ..) => prefixed("not", Boolean(!value)),
        (0, Integer(value), ..) => prefixed("-", Integer(-value)),
        (0, Real(value), ..) => prefixed("-", Real(-value)),
        (1, Integer(_) | Real(_), ..) => prefixed("+", a.value),
        (2, Integer(index), ..) => {
            let (name, low, elements) = random.choice(ARRAYS)?;
            let value = *elements.get(usize::try_from(index - low).ok()?)?;
            Expression::tight(format!("{name}[{}]", a.text), value)
        }
        (3, Integer(_), Integer(_), _) => called("minus", &[a, b]),
        (3, Integer(_), ..) => called("odd", &[a]),
        (3, Boolean(_), Real(_), Real(_)) => called("choose", &[a, b, c]),
        _ => {
            let level = random.usize(..TIGHTEST);
            let operator = random.choice(LEVELS[level])?;
            // Relations do not associate. The others do, to the left.
            let text = format!("{} {operator} {}", a.at(level.max(1)), b.at(level + 1));
            Expression { text, level, value: evaluate(operator, a.value, b.value)? }
        }
    })
}

#[test]
fn the_code_computes_the_value_of_the_expression() {
    let constants =
        [("2", Integer(2)), ("6", Integer(6)), ("1.5", Real(1.5)), ("seven", Integer(7))];
    let leaves = VARIABLES.into_iter().chain(constants);
    let mut all: Vec<_> = leaves.map(|(text, value)| Expression::tight(text, value)).collect();
    let mut random = Rng::with_seed(1);
    while all.len() < 2_000 {
        let parts = [(); 3].map(|()| &all[random.usize(..all.len())]);
        let is_small =
            |it: &Expression| it.text.len() < 150 && real(it.value).is_none_or(|it| it.abs() < 1e9);
        let combined = combine(&mut random, parts).filter(is_small);
        all.extend(combined);
    }
    let outcome = compile(&all.iter().map(|it| it.at(0)).collect::<Vec<_>>().join(";\n"));
    let values = run(&outcome.stdout);
    assert_eq!(values.len(), all.len(), "{}", outcome.stderr);
    for (expression, value) in all.iter().zip(values) {
        assert_eq!(value, expression.value, "{}", expression.text);
    }
}
