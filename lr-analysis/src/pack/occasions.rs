//! Finds when each production can be reduced: on a lookahead, or at once after a shift.
//!
//! A reduction is made at the same occasion as the action or the goto that it is fused into. So each
//! occasion has the reductions that its actions name, and is closed under the gotos of their left sides.

use super::numbers::Cells;
use crate::grammar::Grammar;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occasions {
    pub before_shift: bool,
    pub after_shift: bool,
}

/// For each production.
pub(super) fn find(grammar: &Grammar, actions: &[Cells], gotos: &[Cells]) -> Vec<Occasions> {
    let (states, productions) = (actions.len(), grammar.productions.len());
    let from = |first: usize| {
        let named = actions.iter().flatten().filter_map(|action| action[1].checked_sub(first));
        named.filter(|&production| production < productions).collect()
    };
    let (after, before) = (from(states), from(states + productions));
    let close = |mut pending: Vec<usize>| {
        let mut reduced = vec![false; productions];
        let mut followed = vec![false; gotos.len()];
        while let Some(production) = pending.pop() {
            reduced[production] = true;
            let left = grammar.productions[production].left.index();
            if !std::mem::replace(&mut followed[left], true) {
                pending.extend(gotos[left].iter().filter_map(|goto| goto[1].checked_sub(states)));
            }
        }
        reduced
    };
    let both = close(before).into_iter().zip(close(after));
    both.map(|(before_shift, after_shift)| Occasions { before_shift, after_shift }).collect()
}
