//! Internal to `lr-grammar`: what a generated parser runs on. Use it through that crate.
//!
//! The macro emits [`tables`] and implements the traits of [`parser`]. A source of tokens (`text`,
//! `lexer` or `push`) feeds the `driver`, which keeps its states on a `stack`.
#![no_std]

extern crate alloc;

mod driver;
mod error;
mod expected;
mod lexer;
mod list;
mod parked;
pub mod parser;
mod push;
mod recovery;
pub mod scanner;
mod span;
mod stack;
pub mod tables;
mod text;
mod trial;
mod values;

pub use error::{Edit, Error, ErrorKind};
pub use push::Push;
pub use recovery::Recovered;
pub use span::{Location, Span};

/// Every name that generated code uses, so that it depends on nothing in the caller's scope.
pub mod generated {
    pub use crate::error::{BoxedError, Error};
    pub use crate::lexer::{Discard, Keep, LexerItem, parse_tokens};
    pub use crate::list::List;
    pub use crate::parked::Parked;
    pub use crate::parser::*;
    pub use crate::push::{Push, Pushable, start_push};
    pub use crate::recovery::{Recovered, recover_text, recover_tokens};
    pub use crate::scanner::*;
    pub use crate::span::Span;
    pub use crate::stack::{Stack, Symbols};
    pub use crate::tables::*;
    pub use crate::text::parse_text;
    pub use crate::values::*;
    pub use alloc::vec::Vec;
    pub use core::iter::IntoIterator;
    pub use core::marker::PhantomData;
    pub use core::ops::FnMut;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, char, str, u8, u16, u32, u64, usize};
    pub use core::result::Result::{self, Err, Ok};
}
