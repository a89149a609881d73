//! The macro neither takes names from its caller nor gives any but the struct's.

use lr_grammar::grammar;

#[allow(dead_code, non_camel_case_types, non_upper_case_globals)]
#[no_implicit_prelude]
mod hostile {
    pub struct Result;
    pub struct Option;
    pub struct Vec;
    pub struct Box;
    pub struct Ok(pub i32);
    pub struct Err;
    pub struct Some;
    pub struct None;
    pub struct Token;
    pub struct Span;
    pub struct usize;
    pub struct str;
    pub struct u8;
    pub struct bool;
    pub const input: i32 = 1;
    pub const value: i32 = 2;
    pub const item: i32 = 3;
    mod core {}
    mod std {}
    mod alloc {}
    mod lr_grammar {}

    ::lr_grammar::grammar! {
        pub struct Text;
        skip r"\s+";
        token Id = r"\p{L}+";
        #[soft] token "async";
        #[allow(unused)]
        rule idle { "idle" }
        pub rule r#type -> Ok {
            @_all "async"? names:separated<spanned<Id>, ","> ";" => {
                let count = <i32 as ::core::convert::TryFrom<_>>::try_from(names.len())?;
                Ok(count + input + value)
            }
        }
    }

    ::lr_grammar::grammar! {
        pub struct Tokens;
        type Token = i32;
        token Small -> Ok = n if n < 10 => Ok(n);
        pub rule small -> Ok { Small }
    }
}

#[test]
fn the_users_names_do_not_clash_with_ours() {
    assert_eq!(hostile::Text.r#type("async a, b;").unwrap().0, 5);
    assert_eq!(hostile::Tokens.small([(4, 0..1)]).unwrap().0, 4);
}

#[test]
fn several_grammars_share_a_function_body() {
    struct Local(u8);
    grammar! { struct First; pub rule start -> Local { "a" => Local(1) } }
    grammar! { struct Second; pub rule start -> Local { "a" => Local(First.start("a")?.0 + 1) } }
    assert_eq!(Second.start("a").unwrap().0, 2);
}

#[test]
fn a_grammar_can_come_from_macro_rules() {
    macro_rules! counter {
        (
            $(#[$attribute:meta])* $visibility:vis $name:ident<$lifetime:lifetime>,
            $ty:ty, $regex:literal, $step:expr, $binding:pat => $action:expr,
            $($operator:literal => $function:path),*
        ) => {
            grammar! {
                $(#[$attribute])* $visibility struct $name<$lifetime>(&$lifetime mut $ty);
                token Word = $regex;
                left $($operator)*;
                pub(crate) rule value -> $ty {
                    $(l:value $operator r:value => $function(l, r),)*
                    "step" => { *self.0 += $step * 2; *self.0 }
                    $binding:Word => *self.0 + $action,
                    "own" own => 0,
                }
                $visibility rule own -> &$lifetime str { "!" => "" }
            }
        };
    }
    counter! {
        #[algorithm(ielr)] #[derive(Debug)] pub(crate) Counter<'a>,
        usize, "[A-Z]+", 1 + 2, word => word.len(),
        "<" => usize::min, ">" => usize::max
    }
    let mut total = 0;
    assert_eq!(Counter(&mut total).value("step>ABC").unwrap(), 9);
    assert_eq!(total, 6);
}

#[test]
fn self_is_found_wherever_it_was_written() {
    macro_rules! doubling {
        ($action:expr) => {
            grammar! {
                #[derive(Debug)]
                struct Doubling(u8);
                pub rule mixed -> u8 { "m" => self.0 + $action }
                pub rule passed -> u8 { "p" => $action }
                pub rule shown -> String { "s" => format!("{self:?}") }
            }
        };
    }
    doubling!(self.0 * 2);
    assert_eq!(Doubling(3).mixed("m").unwrap(), 9);
    assert_eq!(Doubling(3).passed("p").unwrap(), 6);
    assert_eq!(Doubling(3).shown("s").unwrap(), "Doubling(3)");
}
