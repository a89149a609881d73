use lr_grammar::grammar;
use workloads::json::Json;
use workloads::unquote;

grammar! {
    pub struct JsonParser;

    skip r"[ \t\r\n]+";
    token Num = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    token Quoted = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;

    pub rule value -> Json<'input> {
        "null" => Json::Null,
        "true" => Json::Bool(true),
        "false" => Json::Bool(false),
        n:Num => Json::Num(n),
        s:string => Json::Str(s),
        "[" items:separated<value, ","> "]" => Json::Array(items),
        "{" members:separated<(string ":" value), ","> "}" => Json::Object(members),
    }

    #[inline]
    rule string -> &'input str { s:Quoted => unquote(s) }
}
