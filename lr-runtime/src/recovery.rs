//! What a recovering parse returns.

use crate::error::{BoxedError, Error};
use alloc::vec::Vec;

/// What a `*_recovering` method returns.
#[derive(Clone, Debug)]
pub struct Recovered<T, E = BoxedError> {
    /// The rule's value, unless recovery gave up.
    pub value: Option<T>,
    /// Every error, in the order of the input.
    pub errors: Vec<Error<E>>,
}

/// One step of a repair.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Edit {}
