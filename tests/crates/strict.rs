//! Every feature of the notation, under the strictest lints.
#![deny(warnings, clippy::pedantic, clippy::nursery)]
#![deny(missing_docs, missing_debug_implementations, unreachable_pub, rust_2018_idioms)]
#![deny(let_underscore_drop, single_use_lifetimes, trivial_casts, unnameable_types)]
#![deny(unused_lifetimes, unused_qualifications, unused_results)]
#![deny(clippy::indexing_slicing, clippy::unwrap_used, clippy::missing_docs_in_private_items)]
#![forbid(unsafe_code, unused_variables, unreachable_code, dead_code, non_snake_case)]

use lr_grammar::{Span, grammar};

/// How much longer a comment is.
fn comment(_: &str, rest: &str) -> Option<usize> {
    rest.find("*/").map(|length| length + 2)
}

grammar! {
    /// Reads text.
    #[derive(Debug)]
    pub struct Text<'a, T: Clone> {
        /// Copied for each `fill`.
        pub filler: &'a T,
    }

    skip r"\s+";
    #[scan(comment)] skip r"/\*";
    token Name = r"\p{XID_Start}\p{XID_Continue}*";
    #[name("a number")] token Num = r"[0-9]+(\.[0-9]+)?";
    #[soft] token "async";
    #[push(Quoted)] token Open = "\"";
    mode Quoted {
        token Characters = r#"[^"]+"#;
        #[pop] token Close = "\"";
    }
    left "+";

    /// A documented entry point.
    pub rule flags -> bool { items:separated<(Name | Num), ","> => items.is_empty() }

    #[name("a sum")]
    pub rule Sum -> f64 {
        l:Sum "+" r:Sum => { l + r }
        "(" Sum ")",
        n:Num => n.parse()?,
        "never" => return Err("never".into()),
        #[allow(clippy::cast_precision_loss)]
        Open text:Characters Close => text.len() as f64,
        error => 0.0,
    }

    pub rule fill -> Vec<(T, Span)> { "async" all:spanned<filler>+ => all }
    #[inline]
    rule filler -> T { "fill" => self.filler.clone() }

    pub rule wide -> Span { @all "a"? "b"? "c"? "d"? "e"? "f"? "g"? result? Sum ";" => all }
    #[expect(clippy::len_zero)]
    rule result -> Result<String, ()> {
        "ok" name:Name => if name.len() == 0 { Err(()) } else { Ok(name.to_owned()) },
        "no" => Err(()),
    }
}

/// A token.
#[derive(Debug)]
pub enum Token<'a> {
    /// `,`
    Comma,
    /// A name.
    Name(&'a str),
    /// A string.
    Text(String),
}

grammar! {
    /// Reads tokens.
    #[derive(Debug)]
    pub struct Tokens;
    type Token = Token<'input>;
    type LexError = std::fmt::Error;
    token "," = Token::Comma;
    #[soft] token "as" = Token::Name(name) if name == "as";
    token Name -> &'input str = Token::Name(name) => name;
    token Text -> String = Token::Text(text) => text;
    pub rule pairs -> Vec<(String, &'input str)> { separated_trailing<(Text "as" Name), ","> }
    pub rule nothing { Name => {} }
}
