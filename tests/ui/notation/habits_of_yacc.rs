lr_grammar::grammar! {
    struct Yacc;
    %token NUM
    %left '+'
    token Num = r"[0-9]+";
    pub rule expr -> i64 {
        expr '+' term => $1 + $3,
        "-" expr %prec NEG => 0,
        %empty,
    }
    rule term -> i64 { "(" expr ")" | "[" expr "]" }
    rule factor -> i64 { Num { $$ = 1; } }
    atom: Num | '(' expr ')';
}

fn main() {}
