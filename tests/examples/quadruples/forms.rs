//! Each form of expression: what it emits, and the types that it refuses.

use super::compile;

#[track_caller]
fn emits(expression: &str, code: &str) {
    let outcome = compile(expression);
    assert_eq!(outcome.status, Some(0), "{}", outcome.stderr);
    assert_eq!(outcome.stdout.lines().skip(1).collect::<Vec<_>>().join("; "), code);
}

/// The error must point at all of `expression`, and at nothing around it.
#[track_caller]
fn refuses(expression: &str, message: &str) {
    let outcome = compile(&format!("1 + ({expression})"));
    let carets = "^".repeat(expression.len());
    let shown = format!("2:6: {message}\n  |\n2 | 1 + ({expression})\n  |      {carets}\n");
    assert_eq!((outcome.status, outcome.stderr, &*outcome.stdout), (Some(1), shown, ""));
}

const NO_NUMBER: &str = "expected integer or real, found boolean";

#[test]
fn constants_variables_parentheses_and_plus_emit_nothing() {
    emits("12", "= 12: integer");
    emits("2.5e1", "= 25.0: real");
    emits("TRUE", "= true: boolean");
    emits("(P)", "= p: boolean");
    emits("+x", "= x: real");
    refuses("+p", NO_NUMBER);
    refuses("nothing", "`nothing` is not declared");
    refuses("9223372036854775808", "the integer is too large");
    refuses("1e999", "the number is too large");
}

#[test]
fn logic_takes_booleans() {
    emits("not p", "NOT p -> %1; = %1: boolean");
    emits("p and q", "AND p q -> %1; = %1: boolean");
    emits("p or q", "OR p q -> %1; = %1: boolean");
    refuses("not i", "expected boolean, found integer");
    refuses("p and x", "expected boolean, found real");
    refuses("i or q", "expected boolean, found integer");
}

#[test]
fn negation_subtracts_from_zero() {
    emits("-i", "SUBI 0 i -> %1; = %1: integer");
    emits("-x", "SUBR 0.0 x -> %1; = %1: real");
    refuses("-p", NO_NUMBER);
}

#[test]
fn arithmetic_converts_an_integer_beside_a_real() {
    for (sign, stem) in [("+", "ADD"), ("-", "SUB"), ("*", "MUL")] {
        emits(&format!("i {sign} j"), &format!("{stem}I i j -> %1; = %1: integer"));
        emits(&format!("x {sign} y"), &format!("{stem}R x y -> %1; = %1: real"));
        emits(&format!("i {sign} y"), &format!("COPYI2R i -> %1; {stem}R %1 y -> %2; = %2: real"));
        emits(&format!("x {sign} j"), &format!("COPYI2R j -> %1; {stem}R x %1 -> %2; = %2: real"));
        refuses(&format!("p {sign} q"), NO_NUMBER);
    }
}

#[test]
fn division_converts_every_integer() {
    emits("i / j", "COPYI2R i -> %1; COPYI2R j -> %2; DIVR %1 %2 -> %3; = %3: real");
    emits("x / y", "DIVR x y -> %1; = %1: real");
    refuses("i / p", NO_NUMBER);
}

#[test]
fn div_and_mod_take_integers() {
    emits("i div j", "DIVI i j -> %1; = %1: integer");
    emits("i mod j", "MOD i j -> %1; = %1: integer");
    refuses("x div j", "expected integer, found real");
    refuses("i mod p", "expected integer, found boolean");
}

#[test]
fn relations_compare_numbers_and_greater_swaps_them() {
    for (sign, stem) in [("<", "LT"), ("<=", "LTEQ"), ("=", "EQ"), ("<>", "NEQ")] {
        emits(&format!("i {sign} j"), &format!("{stem}I i j -> %1; = %1: boolean"));
        let converted = format!("COPYI2R j -> %1; {stem}R x %1 -> %2; = %2: boolean");
        emits(&format!("x {sign} j"), &converted);
        refuses(&format!("p {sign} q"), NO_NUMBER);
    }
    emits("i > j", "LTI j i -> %1; = %1: boolean");
    emits("i >= y", "COPYI2R i -> %1; LTEQR y %1 -> %2; = %2: boolean");
}

#[test]
fn an_element_is_loaded_by_its_offset() {
    emits("counts[i]", "SUBI i 1 -> %1; LDI %1 counts -> %2; = %2: integer");
    emits("sizes[0]", "SUBI 0 -2 -> %1; LDR %1 sizes -> %2; = %2: real");
    emits("flags[j]", "SUBI j 5 -> %1; LDB %1 flags -> %2; = %2: boolean");
    refuses("counts[x]", "expected integer, found real");
    refuses("i[1]", "`i` is not an array");
    refuses("counts", "the array `counts` needs an index");
}

#[test]
fn a_call_passes_arguments_that_match_exactly() {
    emits("seven", "CALLI 0 seven -> %1; = %1: integer");
    emits("choose(p, x, y)", "PARAMB p; PARAMR x; PARAMR y; CALLR 3 choose -> %1; = %1: real");
    emits("odd(i)", "PARAMI i; CALLB 1 odd -> %1; = %1: boolean");
    let nested = "CALLI 0 seven -> %1; PARAMI i; PARAMI %1; CALLI 2 minus -> %2; = %2: integer";
    emits("minus(i, seven)", nested);
    refuses(
        "choose(p, x, 1)",
        "`choose` takes (boolean, real, real), not (boolean, real, integer)",
    );
    refuses("odd(i, j)", "`odd` takes (integer), not (integer, integer)");
    refuses("odd", "`odd` takes (integer), not ()");
    refuses("counts(1)", "`counts` is not a function");
}

#[test]
fn precedence_is_pascals() {
    emits("-i * j", "SUBI 0 i -> %1; MULI %1 j -> %2; = %2: integer");
    emits("p or not q and p", "NOT q -> %1; AND %1 p -> %2; OR p %2 -> %3; = %3: boolean");
    let code = "SUBI i j -> %1; SUBI %1 1 -> %2; LTI 0 %2 -> %3; = %3: boolean";
    emits("0 < i - j - 1", code);
    assert_eq!(compile("i < j and p").errors(), ["2:5: expected boolean, found integer"]);
    assert!(compile("i < j < 1").errors()[0].starts_with("2:7: expected"));
}
