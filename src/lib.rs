//! An LR parser generator in a macro.
#![no_std]

pub use lr_runtime::{Edit, Error, ErrorKind, Location, Push, Recovered, Span};

/// What generated code calls. Not for users: it changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use lr_runtime::generated::*;
}
