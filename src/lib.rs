//! An LR parser generator in a macro.
#![no_std]

pub use lr_runtime::{Edit, Error, ErrorKind, Location, Push, Recovered, Span};

/// Declares a parser.
#[macro_export]
macro_rules! grammar {
    ($($grammar:tt)*) => { $crate::__private::expand! { $crate [] $($grammar)* } };
}

/// What generated code calls. Not for users: it changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use lr_macros::expand;
    pub use lr_runtime::generated::*;
}
