//! The values of the symbols on the stack, and small helpers for the code that combines them.

use alloc::vec::Vec;

/// The values of one type. A stack for each type needs no tags and no `unsafe`.
pub struct Values<T>(Vec<T>);

impl<T> Values<T> {
    pub const EMPTY: Self = Self(Vec::new());

    #[inline(always)]
    pub fn push(&mut self, value: T) {
        self.0.push(value);
    }

    #[inline(always)]
    pub fn pop(&mut self) -> T {
        match self.0.pop() {
            Some(value) => value,
            None => never(),
        }
    }

    #[inline(always)]
    pub fn top(&mut self) -> &mut T {
        match self.0.last_mut() {
            Some(value) => value,
            None => never(),
        }
    }
}

/// [`out_of_step`] with any type. Unlike `!`, that leaves what follows reachable, so it trips no
/// lint in the user's crate.
#[inline(always)]
pub fn never<T>() -> T {
    out_of_step()
}

/// Stands where the tables never lead.
#[cold]
pub fn out_of_step() -> ! {
    unreachable!("the tables and the actions of a generated parser disagree")
}

/// Passes on the value of an alternative without an action, or says why it cannot.
#[diagnostic::on_unimplemented(
    message = "this gives `{Self}`, but `{T}` is needed",
    label = "gives `{Self}`",
    note = "an alternative without an action passes on the value of its symbols; \
            add `=> expression` to make the `{T}`"
)]
pub trait Gives<T> {
    fn give(self) -> T;
}

#[diagnostic::do_not_recommend]
impl<T> Gives<T> for T {
    #[inline(always)]
    fn give(self) -> T {
        self
    }
}

/// A list of one item, with the room that `push` would give it.
#[inline(always)]
pub fn list_of<T>(item: T) -> Vec<T> {
    let mut list = Vec::with_capacity(4);
    list.push(item);
    list
}

#[inline(always)]
pub fn appended<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}
