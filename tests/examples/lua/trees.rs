//! The trees of valid files.

use super::{label, outline};

/// The statements of a file on one line, as `Parent(Child, Child)`.
#[track_caller]
fn shape(contents: impl AsRef<[u8]>) -> String {
    let (mut shape, mut depth) = (String::new(), 1);
    for line in outline(contents).lines().skip(1) {
        let next = (line.len() - line.trim_start().len()) / 2;
        match next > depth {
            true => shape += "(",
            false if shape.is_empty() => {}
            false => shape += &(")".repeat(depth - next) + ", "),
        }
        shape += label(line);
        depth = next;
    }
    shape.replace("Variable ", "").replace("Name ", "") + &")".repeat(depth - 1)
}

#[track_caller]
fn check_values<T: AsRef<[u8]>>(cases: &[(T, &str)]) {
    for (text, value) in cases {
        assert_eq!(shape([b"return ", text.as_ref()].concat()), format!("Return({value})"));
    }
}

#[test]
fn statements() {
    let cases = [
        ("", ""),
        ("; ::a:: goto a", "Empty, Label(a), Goto(a)"),
        ("a, b.c, d[e] = f", "Assign(Targets(a, Member(b, c), Index(d, e)), Values(f))"),
        ("while a do break end", "While(a, Block(Break))"),
        ("repeat do end until a", "Repeat(Block(Do(Block)), a)"),
        (
            "if a then elseif b then ; else return; end",
            "If(a, Block, b, Block(Empty), Block(Return))",
        ),
        ("for i = a, b, c do end", "NumericFor(i, a, b, c, Block)"),
        ("for k, v in a, b do end", "GenericFor(k, v, a, b, Block)"),
        ("function a.b:c() end", "FunctionStatement(a, b, Method c, Function(Block))"),
        (
            "local function f(a, ...) end",
            "LocalFunction(f, Function(Parameter a, Parameter ..., Block))",
        ),
        ("local a <const>, const <close>, close = b", "Local(Const a, Close const, close, b)"),
        ("a:b{}'c'", r#"CallStatement(Call(Call(a, Method b, Table), String "c"))"#),
    ];
    for (text, tree) in cases {
        assert_eq!(shape(text), tree);
    }
}

#[test]
fn a_call_continues_on_the_next_line() {
    assert_eq!(shape("f()\n(g)()"), "CallStatement(Call(Call(Call(f), g)))");
    assert_eq!(shape("local a = f\n(g)()"), "Local(a, Call(Call(f, g)))");
    let apart = "Local(a, Nil), CallStatement(Call(Parenthesized(g)))";
    assert_eq!(shape("local a = nil\n(g)()"), apart);
}

#[test]
fn expressions() {
    check_values(&[
        (
            "a or b and c < d | e ~ f & g << h .. i + j * -k ^ l",
            "Or(a, And(b, Less(c, BitOr(d, BitXor(e, BitAnd(f, ShiftLeft(g, \
             Concatenate(h, Add(i, Multiply(j, Negate(Power(k, l))))))))))))",
        ),
        ("a - b + c // d % e / f", "Add(Subtract(a, b), Divide(Modulo(FloorDivide(c, d), e), f))"),
        ("a .. b .. c ^ d ^ e", "Concatenate(a, Concatenate(b, Power(c, Power(d, e))))"),
        ("not a == #b ~= ~c >> d", "NotEqual(Equal(Not(a), Length(b)), ShiftRight(BitNot(c), d))"),
        ("a <= b > c >= d", "GreaterOrEqual(Greater(LessOrEqual(a, b), c), d)"),
        ("a ^ -b * c", "Multiply(Power(a, Negate(b)), c)"),
        ("{a, b = c; [d] = e,}", "Table(Field(a), NamedField(b, c), KeyedField(d, e))"),
        ("true, ..., function(...) end", "Boolean true, Varargs, Function(Parameter ..., Block)"),
    ]);
}

#[test]
fn numbers() {
    check_values(&[
        ("007, 0xfF, 0xe+1", "Integer 7, Integer 255, Add(Integer 14, Integer 1)"),
        ("3., .5, 1E+2, 1e999", "Float 3.0, Float 0.5, Float 100.0, Float inf"),
        ("0x.8, 0XA.8p1, 0x1P-1074", "Float 0.5, Float 21.0, Float 5e-324"),
        ("9223372036854775808, 0x1ffffffffffffffff", "Float 9.223372036854776e18, Integer -1"),
        ("0x1.00000000000008000001", "Float 1.0000000000000002"),
        ("0x0p99999999999, 0x1p99999999999", "Float 0.0, Float inf"),
    ]);
}

#[test]
fn strings() {
    check_values(&[
        (r#""\a\b\f\n\r\t\v\\\"\'""#, r#"String "\u{7}\u{8}\u{c}\n\r\t\u{b}\\\"'""#),
        (r"'\65\0651\x41\0\255'", r#"String "AA1A\x00\xff""#),
        (r"'\u{41}\u{e9}\u{20AC}\u{0001F600}'", r#"String "Aé€😀""#),
        (r"'\u{D800}\u{7FFFFFFF}'", r#"String "\xed\xa0\x80\xfd\xbf\xbf\xbf\xbf\xbf""#),
        ("'a\\z \r\n\x0B\n b\\\r\nc\\\n\rd\\\re'", r#"String "ab\nc\nd\ne""#),
        ("[[]], [[\r\n\\n\r\r\n\n\r]]", r#"String "", String "\\n\n\n\n""#),
        ("[==[ ]] ]=] ]===]]==]", r#"String " ]] ]=] ]===]""#),
    ]);
}

#[test]
fn comments() {
    let text = "--[ a\nb() --[=x\rc() --[[\n d() ]] e() --[==[ ]] ]==] f() ---[[\ng() --";
    let calls = ["b", "c", "e", "f", "g"].map(|name| format!("CallStatement(Call({name}))"));
    assert_eq!(shape(text), calls.join(", "));
}

#[test]
fn a_first_line_may_start_with_a_hash() {
    for start in ["#!/usr/bin/lua\n", "\u{feff}# 'a\r'b\r\n", "\u{feff}"] {
        assert_eq!(shape(format!("{start}return\n#a")), "Return(Length(a))");
    }
    assert_eq!(shape("#"), "");
}

#[test]
fn spans_and_strings_are_the_bytes_of_the_file() {
    let expected = r#"Block @9..29
  Return @9..29
    String "\xe9é" @16..21
    String "\xff" @23..28
"#;
    let text = b"\xEF\xBB\xBF--\xE9\xE9\r\nreturn '\xE9\xC3\xA9', [[\xFF]]; ";
    assert_eq!(outline(text), expected);
}
