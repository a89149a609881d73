//! Looks around a syntax error for its cause. This is all on the cold path, and is not generic.
//!
//! The `trail` is the text read again up to the error. From it, `unfinished` finds a string or comment
//! that is not closed, and `opener` a bracket that is not, with the help of the `nesting`. Recovery uses
//! the same trail to look for a mistake before the token at which it shows.

mod nesting;
mod opener;
mod trail;
mod unfinished;

pub(crate) use nesting::Nesting;
pub(crate) use trail::{Mark, Trail, indent};
pub(crate) use unfinished::OpenToken;

use crate::error::Description;
use crate::grammar::Vocabulary;
use crate::machine::{Readings, Simulator};
use crate::source::{Input, Token};

/// A parse at a token that it cannot take.
pub(crate) struct Scene<'a, 'stack> {
    pub vocabulary: &'static Vocabulary,
    pub simulator: &'a mut Simulator<'stack>,
    pub readings: &'a Readings<'stack>,
    pub input: &'a mut dyn Input,
    /// It leads up to the bad token, or is empty.
    pub trail: &'a Trail,
    pub bad: Token,
    /// The end of the token before it.
    pub last_end: usize,
    /// How many symbols of the stack, and how many tokens after the bad one, may be looked at.
    pub reach: usize,
}

/// Adds to the `description` of the first error of a parse.
#[cold]
pub(crate) fn diagnose<'stack>(
    description: &mut Description,
    vocabulary: &'static Vocabulary,
    (readings, simulator): (&Readings<'stack>, &mut Simulator<'stack>),
    input: &mut dyn Input,
    bad: Token,
    last_end: usize,
) {
    input.lexicon().recall_to(bad.span.start);
    let mut trail = Trail::default();
    trail.begin(readings, input);
    trail.follow(simulator, &vocabulary.brackets, input, bad);
    let (trail, reach) = (&trail, usize::MAX);
    let mut scene = Scene { vocabulary, simulator, readings, input, trail, bad, last_end, reach };
    if scene.find_unfinished(description).is_none() {
        scene.blame_opener(description);
    }
}
