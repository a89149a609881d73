//! TOML: keys that look like values, strings of several lines, and newlines that only sometimes count.

use super::places;
use lr_grammar::grammar;

#[derive(Debug, PartialEq)]
enum Value<'a> {
    Text(&'a str),
    Integer(i64),
    Float(f64),
    Boolean(bool),
    Date(&'a str),
    Array(Vec<Value<'a>>),
    Table(Vec<(String, Value<'a>)>),
}

grammar! {
    #[derive(Default)]
    struct Toml<'input> {
        section: String,
        entries: Vec<(String, Value<'input>)>,
    }
    type Error = String;

    skip r"[ \t]+|#[^\r\n]*";
    pattern Digits = r"[0-9](_?[0-9])*";
    pattern Time = r"[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?";
    #[name("the end of the line")]
    token Newline = r"\r?\n";
    #[name("a key")]
    token Bare = r"[A-Za-z0-9_-]+";
    token Quoted = r#""([^"\\\n]|\\.)*"|'[^'\n]*'"#;
    #[scan(long_string)]
    token Long = r#""""|'''"#;
    #[soft] #[priority(1)] token Integer = r"[+-]?(?&Digits)";
    #[soft] #[priority(1)]
    token Float = r"[+-]?(?&Digits)(\.(?&Digits)|(\.(?&Digits))?[eE][+-]?(?&Digits))";
    #[soft] #[priority(1)]
    token Date = r"[0-9]{4}-[0-9]{2}-[0-9]{2}([T ](?&Time)(Z|[+-][0-9]{2}:[0-9]{2})?)?|(?&Time)";
    #[soft] token "true" "false" "[[" "]]";

    pub rule document { separated1<line?, Newline> }

    rule line {
        key:("[" key "]" | "[[" key "]]") => self.section = key + ".",
        (key, value):pair => {
            let key = format!("{}{key}", self.section);
            if self.entries.iter().any(|(known, _)| *known == key) {
                return Err(format!("`{key}` is set twice"));
            }
            self.entries.push((key, value));
        }
        error,
    }
    rule pair -> (String, Value<'_>) { key "=" value }
    rule key -> String { parts:separated1<(Bare | quoted), "."> => parts.join(".") }
    rule quoted -> &str { text:Quoted => &text[1..text.len() - 1] }

    #[name("a value")]
    rule value -> Value<'_> {
        text:quoted => Value::Text(text),
        text:Long => Value::Text(text[3..text.len() - 3].trim_start_matches('\n')),
        n:Integer => Value::Integer(n.replace('_', "").parse().map_err(|_| "too large")?),
        n:Float => Value::Float(n.replace('_', "").parse().map_err(|_| "no number")?),
        word:("true" | "false") => Value::Boolean(word == "true"),
        date:Date => Value::Date(date),
        "[" Newline* items:separated_trailing<item, ("," Newline*)> "]" => Value::Array(items),
        "{" pairs:separated<pair, ","> "}" => Value::Table(pairs),
    }
    rule item -> Value<'_> { value:value Newline* => value }
}

/// Up to two more quotes before the closing three belong to the text.
fn long_string(opener: &str, rest: &str) -> Option<usize> {
    let end = rest.find(opener)? + 3;
    Some(end + rest[end..].bytes().take(2).take_while(|&it| it == opener.as_bytes()[0]).count())
}

fn entries(text: &str) -> Result<Vec<(String, Value<'_>)>, String> {
    let mut toml = Toml::default();
    toml.document(text).map_err(|error| error.to_string())?;
    Ok(toml.entries)
}

#[test]
fn a_key_may_look_like_any_value() {
    let text = "# c\n\ntrue = true\r\n1.5 = 1.5\n1979-05-27 = 1979-05-27 07:32:00Z # c";
    let expected = [
        ("true".into(), Value::Boolean(true)),
        ("1.5".into(), Value::Float(1.5)),
        ("1979-05-27".into(), Value::Date("1979-05-27 07:32:00Z")),
    ];
    assert_eq!(entries(text).unwrap(), expected);
}

#[test]
fn arrays_and_long_strings_span_lines() {
    use Value::{Array, Float, Integer, Table, Text};
    let text = "[a.'b c']\nx = [[1_0,\n 2], # c\n []]\ny = { z = -1e3 }\n\
                [[t]]\ns = '''\na\n'b''''\ne = ''\n";
    let expected = [
        ("a.b c.x".into(), Array(vec![Array(vec![Integer(10), Integer(2)]), Array(vec![])])),
        ("a.b c.y".into(), Table(vec![("z".into(), Float(-1000.0))])),
        ("t.s".into(), Text("a\n'b'")),
        ("t.e".into(), Text("")),
    ];
    assert_eq!(entries(text).unwrap(), expected);
}

#[test]
fn elsewhere_a_line_holds_one_whole_entry() {
    let error = |text| entries(text).unwrap_err();
    assert_eq!(error("a =\n1"), "1:4: expected a value, found `\\n`");
    assert_eq!(
        error("a = 1 b = 2"),
        "1:7: expected the end of the line or end of input, found `b`"
    );
    assert_eq!(error("a = 1\na = 2"), "2:1: `a` is set twice");
}

#[test]
fn recovery_goes_on_at_the_next_line() {
    let mut toml = Toml::default();
    let document = toml.document_recovering("a = \nb = 2\nc 3\n[d\ne = [1 2]\nf = \"x\ng = 7");
    assert_eq!(places(&document), [(1, 5), (3, 3), (4, 3), (5, 8), (6, 5)]);
    assert_eq!(toml.entries, [("b".into(), Value::Integer(2)), ("g".into(), Value::Integer(7))]);
}
