//! The sink of a parse that only finds out how far it gets.

use super::{Failure, Sink};
use crate::grammar::Grammar;
use crate::machine::Reduction;
use crate::source::Token;
use crate::tables::{State, Target};
use core::marker::PhantomData;

/// It only lends `P` to the scanner's functions.
pub(crate) struct Silent<'a, G, P>(&'a P, PhantomData<G>);

impl<'a, G, P> Silent<'a, G, P> {
    pub fn new(parser: &'a P) -> Self {
        Self(parser, PhantomData)
    }
}

impl<G: Grammar, P> Sink for Silent<'_, G, P> {
    type Grammar = G;
    type Parser = P;
    type Value = ();
    type Error = ();

    #[inline(always)]
    fn parser(&self) -> &P {
        self.0
    }

    #[inline(always)]
    fn shift(&mut self, _: Token, _: Option<()>) -> Result<(), ()> {
        Ok(())
    }

    #[inline(always)]
    fn reduce<const AFTER_SHIFT: bool>(
        &mut self,
        reduction: Reduction<'_, '_, G>,
    ) -> Result<Target, Failure<()>> {
        Ok(reduction.begin().finish())
    }

    fn pop(&mut self, _: State) {}

    fn delete(&mut self, _: Token) {}
}
