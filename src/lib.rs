//! An LR parser generator that lives in a macro.
//!
//! Write a grammar with Rust actions inside [`grammar!`]. It becomes static LALR(1) tables while your
//! crate compiles, and a conflict becomes a compiler error with an example and a fix.
//!
//! ```
//! use lr_grammar::grammar;
//!
//! grammar! {
//!     /// Evaluates arithmetic.
//!     pub struct Calc;
//!
//!     skip r"\s+";
//!     token Num = r"[0-9]+";
//!
//!     left "+" "-";
//!     left "*";
//!
//!     pub rule expr -> i64 {
//!         l:expr "+" r:expr => l + r,
//!         l:expr "-" r:expr => l - r,
//!         l:expr "*" r:expr => l * r,
//!         "(" expr ")",
//!         n:Num => n.parse()?,
//!     }
//! }
//!
//! assert_eq!(Calc.expr("1 + 2 * 3")?, 7);
//!
//! let error = Calc.expr("1 + )").unwrap_err();
//! assert_eq!(error.to_string(), "1:5: expected `(` or Num, found `)`");
//! # Ok::<(), lr_grammar::Error>(())
//! ```
//!
//! The crate is `no_std`, and needs `alloc`. The feature `tree` lets a grammar with `#[tree]` make
//! lossless syntax trees, and `miette-7` makes [`Error`] a `miette::Diagnostic`. The manual is in the
//! package's `docs` folder.
#![no_std]
#![warn(missing_docs)]

pub use lr_runtime::{Edit, Error, ErrorKind, Location, Match, Push, Recovered, Span};
#[cfg(feature = "tree")]
pub use lr_runtime::{Items, Node, Tree};

/// Declares a struct, and gives it a parsing method for each `pub rule`.
///
/// ```
/// use lr_grammar::{Span, grammar};
///
/// grammar! {
///     /// In an action, `self` is `&mut` this struct.
///     struct Calls { count: usize }
///
///     skip r"\s+";
///     #[name("a name")]
///     token Name = r"\p{XID_Start}\p{XID_Continue}*";
///
///     pub rule calls -> Vec<(Span, Vec<&'input str>)> { call* }
///
///     rule call -> (Span, Vec<&'input str>) {
///         @span Name "(" arguments:separated<Name, ","> ")" => {
///             self.count += 1;
///             (span, arguments)
///         }
///     }
/// }
///
/// let mut parser = Calls { count: 0 };
/// assert_eq!(parser.calls("f(a, b)")?, [(Span::from(0..7), vec!["a", "b"])]);
/// assert_eq!(parser.calls_recovering("f(a g()").errors.len(), 1);
/// assert_eq!(parser.count, 3);
/// # Ok::<(), lr_grammar::Error>(())
/// ```
///
/// This is a summary of the notation; `docs/notation.md` has all of it.
///
/// # Items
///
/// The struct comes first, and the rest in any order.
///
/// | item | declares |
/// | --- | --- |
/// | `rule name -> Type { symbols => action, .. }` | a rule; with a visibility, an entry point |
/// | `rule pair<K, V> -> (K, V) { K ":" V }` | a template |
/// | `"(" ")" if K != "bare"` | in a template, an alternative that only some uses have |
/// | `rule either -> _ { a, b }` | a rule with the type of its alternatives that have no action |
/// | `left "+" "-";`, `right`, `nonassoc`, `precedence` | a precedence level; later ones bind tighter |
/// | `token Num = r"[0-9]+";`, `skip r"\s+";` | a token, or text to pass over, by a regex |
/// | `token Newline = newline;`, `indent`, `dedent`, `end`, `rest` | a token that no regex can give |
/// | `token "async" ">>";` | literals, to give them attributes |
/// | `pattern Digit = r"[0-9]";` | a part of regexes, used as `(?&Digit)` |
/// | `mode Text { .. }` | tokens that apply only in one mode of the scanner |
/// | `type Error = MyError;` | what `?` in an action converts to |
/// | `type Token = Tok;`, `type LexError = E;` | that tokens come from your own lexer |
/// | `token Num -> i64 = Tok::Num(n) => n;` | one of those tokens, by a pattern |
///
/// # Symbols
///
/// `name:symbol` binds a symbol's value, and `@name` the alternative's [`Span`]. Without an action,
/// the symbols that are not literals give the value.
///
/// | symbol | value |
/// | --- | --- |
/// | `"while"`, `Num` | the matched `&'input str` |
/// | `x?`, `x*`, `x+` | `Option<X>`, `Vec<X>`, `Vec<X>` |
/// | `(a b)`, `(a \| b)` | as of an alternative without an action |
/// | `separated<x, ",">`, `separated1<..>`, `separated_trailing<..>` | `Vec<X>` |
/// | `spanned<x>` | `(X, Span)` |
/// | `next_start`, `last_end` | where the next token starts, or the last one ended: a `usize` |
/// | `loose_end` | as LALRPOP's `@R`: `last_end`, or `next_start` after an empty rule |
/// | `whole_input` | all of the text |
/// | `error` | the [`Span`] that recovery skipped |
///
/// # Attributes
///
/// | on | attributes |
/// | --- | --- |
/// | the struct | `algorithm(ielr)`, `bytes`, `fork`, `conflicts(shift_reduce = 1)`, `ignore_case`, `like_lalrpop`, `max_depth(10_000)`, `no_repair`, `tree`, `tree(ast)` |
/// | a rule | `fork`, `inline`, `name("an expression")` |
/// | an alternative | `fork`, `fork(ambiguous)`, `node(Name)`, `prec(NEG)`, `prefer_shift`, `priority(1)` |
/// | a token | `name(..)`, `soft`, and those of a `skip` |
/// | a `skip` | `priority(1)`, `scan(function)`, `when(function)`, `push(Mode)`, `pop` |
/// | anything | `cfg`, docs and lints |
///
/// # Methods
///
/// | for `pub rule expr -> T` | result |
/// | --- | --- |
/// | `expr(&mut self, input)` | `T`, or the first [`Error`] |
/// | `expr_recovering(&mut self, input)` | [`Recovered`]: every error, and a value if one could be made |
/// | `expr_push(self)` | with your own lexer, a [`Push`] that takes one token at a time |
/// | `expr_tree(&self, text)` | with `#[tree]`, a `Tree` of all of the text, whatever is wrong in it |
#[macro_export]
macro_rules! grammar {
    ($($grammar:tt)*) => { $crate::__private::expand! { $crate [] $($grammar)* } };
}

/// What generated code calls. Not for users: it changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use lr_macros::expand;
    pub use lr_runtime::generated::*;

    /// Holds a piece of the user's code, in the expansion that only rust-analyzer sees.
    #[rust_analyzer::completions(ignore_methods)]
    pub trait Code<const INDEX: usize> {
        fn code(&mut self);
    }
}

/// Compiles and runs every example in the manual.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    mod readme {}
    #[doc = include_str!("../docs/conflicts.md")]
    mod conflicts {}
    #[doc = include_str!("../docs/editor.md")]
    mod editor {}
    #[doc = include_str!("../docs/errors.md")]
    mod errors {}
    #[doc = include_str!("../docs/forks.md")]
    mod forks {}
    #[doc = include_str!("../docs/notation.md")]
    mod notation {}
    #[doc = include_str!("../docs/porting.md")]
    mod porting {}
    #[doc = include_str!("../docs/recipes.md")]
    mod recipes {}
    #[doc = include_str!("../docs/scanner.md")]
    mod scanner {}
    #[doc = include_str!("../docs/tree.md")]
    mod tree {}
    #[doc = include_str!("../docs/tutorial.md")]
    mod tutorial {}
}
