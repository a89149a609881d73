use lr_grammar::grammar;
use tokens::json::Token;
use workloads::json::Json;

grammar! {
    pub struct JsonParser;

    type Token = Token<'input>;
    token "{" = Token::LBrace;
    token "}" = Token::RBrace;
    token "[" = Token::LBracket;
    token "]" = Token::RBracket;
    token ":" = Token::Colon;
    token "," = Token::Comma;
    token "null" = Token::Null;
    token "true" = Token::True;
    token "false" = Token::False;
    token Num -> &'input str = Token::Num(text) => text;
    token Str -> &'input str = Token::Str(text) => text;

    pub rule value -> Json<'input> {
        "null" => Json::Null,
        "true" => Json::Bool(true),
        "false" => Json::Bool(false),
        n:Num => Json::Num(n),
        s:Str => Json::Str(s),
        "[" items:separated<value, ","> "]" => Json::Array(items),
        "{" members:separated<(Str ":" value), ","> "}" => Json::Object(members),
    }
}
