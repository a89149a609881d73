//! SQL's `SELECT`: keywords in any case, soft keywords, and operators of several words.

use super::places;
use lr_grammar::grammar;

grammar! {
    /// Writes each query again, with every grouping made plain.
    #[ignore_case]
    struct Sql;

    skip r"\s+|--[^\n]*";
    #[name("a name")]
    token Name = r#"[A-Za-z_][A-Za-z0-9_]*|"([^"]|"")+""#;
    #[name("a constant")]
    token Constant = r"[0-9]+(\.[0-9]+)?|'([^']|'')*'";
    #[soft] token "by" "nulls" "first" "last" "outer";

    left "union";
    left "or";
    left "and";
    right "not";
    left "+" "-";
    left "*" "/";
    right NEG;

    pub rule script -> Vec<String> { separated_trailing<query, ";"> }

    pub rule query -> String {
        body:body order:("order" "by" commas<ordering>)? => body + &clause("order by", order),
    }
    rule body -> String {
        #[prec("union")]
        l:body "union" all:"all"? r:body => format!("({l} {} {r})", all.unwrap_or("union")),
        "select" columns:commas<column> from:("from" commas<source>)? filter:("where" expr)? => {
            format!("select {columns}{}{}", clause("from", from), clause("where", filter))
        }
    }
    rule ordering -> String {
        key:expr ("asc" | "desc")? nulls:("nulls" ("first" | "last"))? => {
            key + &clause("nulls", nulls.map(str::to_lowercase))
        }
    }
    rule column -> String { "*" => "*".into(), aliased<expr> }
    rule source -> String {
        table,
        l:source side:(("left" | "right") "outer"?)? "join" r:table "on" on:expr => {
            format!("({l} {} {r} on {on})", side.map_or("inner", |(side, _)| side))
        }
    }
    rule table -> String { aliased<path>, aliased<subquery> }
    rule subquery -> String { "(" query:query ")" => format!("[{query}]") }
    rule path -> String { names:separated1<Name, "."> => names.join(".") }

    #[name("an expression")]
    rule expr -> String {
        l:expr op:("or" | "and") r:expr => format!("({l} {} {r})", op.to_lowercase()),
        "not" e:expr => format!("(not {e})"),
        l:value op:("=" | "<" | "<>") r:value => format!("({l} {op} {r})"),
        e:value "is" not:not "null" => format!("({e} is {not}null)"),
        e:value not:not "in" set:(subquery | list) => format!("({e} {not}in {set})"),
        e:value not:not "between" low:value "and" high:value => {
            format!("({e} {not}in {low}..{high})")
        }
        value,
    }
    #[name("a value")]
    rule value -> String {
        l:value op:("+" | "-" | "*" | "/") r:value => format!("({l} {op} {r})"),
        #[prec(NEG)] "-" e:value => format!("(-{e})"),
        name:Name arguments:list => format!("{name}{arguments}"),
        constant:Constant => constant.into(),
        "(" expr ")",
        subquery,
        path,
    }
    rule not -> &'static str { "not" => "not ", => "" }
    rule list -> String { "(" items:commas<expr> ")" => format!("<{items}>") }

    rule commas<X> -> String { items:separated1<X, ","> => items.join(", ") }
    rule aliased<X> -> String {
        value:X alias:("as"? Name)? => value + &clause("as", alias.map(|(_, name)| name.into())),
    }
}

fn clause(keyword: &str, text: Option<String>) -> String {
    text.map_or(String::new(), |text| format!(" {keyword} {text}"))
}

fn query(text: &str) -> String {
    Sql.query(text).unwrap_or_else(|error| error.to_string())
}

#[test]
fn joins_group_to_the_left_and_hold_subqueries() {
    assert_eq!(
        query(
            "SELECT a x, t.b AS y, * FROM t LEFT Outer JOIN u ON a = b join (select 1) v on 1, w"
        ),
        "select a as x, t.b as y, * from ((t LEFT u on (a = b)) inner [select 1] as v on 1), w"
    );
    assert_eq!(
        query("select 1 union select 2 union all select 3 order by 1 -- end"),
        "((select 1 union select 2) all select 3) order by 1"
    );
}

#[test]
fn soft_keywords_are_names_elsewhere() {
    assert_eq!(
        query("select first, last nulls from outer order by by desc NULLS Last, nulls"),
        "select first, last as nulls from outer order by by nulls last, nulls"
    );
}

#[test]
fn and_and_not_have_two_meanings_each() {
    assert_eq!(
        query("select a between 1 and 2 + 3 and b not between c and d or not e"),
        "select (((a in 1..(2 + 3)) and (b not in c..d)) or (not e))"
    );
    assert_eq!(
        query("select not a not in (1, -2) and b in (select f(c)) and d is not null"),
        "select (((not (a not in <1, (-2)>)) and (b in [select f<c>])) and (d is not null))"
    );
}

#[test]
fn errors_use_the_given_names() {
    assert_eq!(query("select from t"), "1:8: expected an expression or `*`, found `from`");
    assert_eq!(query("select a from"), "1:14: expected `(` or a name, found end of input");
    assert_eq!(Sql.query("select a = b = c").unwrap_err().span(), (13..14).into());
}

#[test]
fn each_statement_of_a_script_is_mended() {
    let script = Sql.script_recovering("select (1 + 2 from u;\nselect ? 3;\nselect 4");
    assert_eq!(places(&script), [(1, 15), (2, 8)]);
    assert_eq!(script.value.unwrap(), ["select (1 + 2) from u", "select 3", "select 4"]);
}
