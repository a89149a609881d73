//! A template language: text by default, code inside tags, and blocks that nest.

use super::places;
use lr_grammar::grammar;

grammar! {
    /// Writes a template as an S-expression.
    struct Template;

    #[name("text")]
    token Text = r"[^{]+|\{";
    skip r"\{#([^#]|#+[^#}])*#+\}";
    #[push(Code)] token "{{" "{%";
    mode Code {
        skip r"\s+";
        #[name("a name")]
        token Name = r"[a-z_]+";
        token Quoted = r#""[^"]*""#;
        token "for" "in" "endfor" "if" "elif" "else" "endif" "|" ".";
        #[pop] token "}}" "%}";
    }

    #[inline]
    pub rule nodes -> String { nodes:node* => nodes.join(" ") }

    rule node -> String {
        text:Text => format!("{text:?}"),
        "{{" expr "}}",
        "{%" "for" name:Name "in" list:expr "%}" body:nodes tag<"endfor"> => {
            format!("(for {name} {list} {body})")
        }
        "{%" "if" test:expr "%}" yes:nodes no:otherwise => format!("(if {test} {yes}{no})"),
    }
    rule otherwise -> String {
        tag<"endif"> => String::new(),
        tag<"else"> body:nodes tag<"endif"> => format!(" else {body}"),
        "{%" "elif" test:expr "%}" yes:nodes no:otherwise => format!(" elif {test} {yes}{no}"),
    }
    rule tag<Word> { "{%" Word "%}" }

    #[name("an expression")]
    rule expr -> String {
        value:expr "|" filter:Name => format!("({filter} {value})"),
        path:separated1<Name, "."> => path.join("."),
        text:Quoted => text.into(),
    }
}

#[test]
fn code_is_only_read_inside_tags() {
    let nodes = Template.nodes(r#"a { b{# c #}{{ x.y | up }} if }}{{ "}}" }}"#).unwrap();
    assert_eq!(nodes, r#""a " "{" " b" (up x.y) " if }}" "}}""#);
}

#[test]
fn blocks_nest_and_must_end_with_their_own_word() {
    let text = "{% for i in l %}{% if i %}1{% elif j %}2{% else %}3{% endif %}{% endfor %}";
    assert_eq!(Template.nodes(text).unwrap(), r#"(for i l (if i "1" elif j "2" else "3"))"#);

    let error = Template.nodes("{% if a %}b{% endfor %}").unwrap_err();
    assert_eq!(error.expected(), ["elif", "else", "endif", "for", "if"]);
    assert_eq!(error.span(), (14..20).into());
}

#[test]
fn recovery_closes_tags_and_blocks() {
    let nodes = Template.nodes_recovering("a {{ x b, c {{ y }} d {% if z %} e");
    assert_eq!(places(&nodes), [(1, 8), (1, 35)]);
    assert_eq!(nodes.value.unwrap(), r#""a " x " b, c " y " d " (if z " e")"#);
}
