//! Finds input that LALR(1) rejects without having reported a conflict.
//!
//! Merging states can hand a reduction a lookahead that it does not have in some context. If
//! precedence then prefers that reduction, the parser takes it there too (Denny and Malloy, 2010).
//! IELR(1) parses as canonical LR(1) does, so each such place is a cell in which the two tables differ.
//! Nothing is reported until a sentence has been run through both.

use lr_analysis::automaton::{Algorithm, Item, StateId};
use lr_analysis::explain::{Clash, Explainer, Shortest};
use lr_analysis::grammar::{Symbol, Terminal};
use lr_analysis::resolve::Action;

use crate::methods::lr::Lr;

/// The most differences for which an example is sought.
const MOST_TRIED: usize = 200;

pub struct Loss {
    /// The reduction that merging let in, against what LR(1) does.
    pub clash: Clash,
    pub sentence: Vec<Terminal>,
}

/// With `skip_conflicts`, cells in which `lalr` has a conflict are left to that conflict's error.
pub fn find_loss(lalr: &Lr, skip_conflicts: bool) -> Option<Loss> {
    let grammar = lalr.grammar;
    let ielr = Lr::new(grammar, Algorithm::Ielr).ok()?;
    if ielr.automaton.states.len() == lalr.automaton.states.len() {
        return None;
    }
    let mut clashes = Vec::new();
    for (split, merged) in state_pairs(&ielr, lalr) {
        for terminal in lalr.automaton.state(merged).contested(grammar).iter() {
            if !(skip_conflicts
                && lalr.conflicts_in(merged).iter().any(|it| it.terminal == terminal))
            {
                clashes.extend(differences(&ielr, split, lalr, merged, terminal));
            }
        }
    }
    let explainer = Explainer::new(grammar, &ielr.automaton, &ielr.resolution);
    let shortest = Shortest::new(grammar);
    clashes.into_iter().take(MOST_TRIED).find_map(|clash| {
        let [_, reading] = explainer.explain(clash, 0).readings;
        let leaves = shortest.complete(&reading.whole)?;
        let sentence: Vec<_> = (leaves.leaves())
            .map(|leaf| if let Symbol::Terminal(terminal) = leaf { Some(terminal) } else { None })
            .collect::<Option<_>>()?;
        let is_lost = |entry| ielr.accepts(entry, &sentence) && !lalr.accepts(entry, &sentence);
        (0..grammar.entries.len()).any(is_lost).then_some(Loss { clash, sentence })
    })
}

/// Each state of `ielr` that both parsers can get to, with the state of `lalr` that it is part of.
fn state_pairs(ielr: &Lr, lalr: &Lr) -> Vec<(StateId, StateId)> {
    let mut pairs: Vec<_> = ielr.automaton.starts.iter().map(|&start| (start, start)).collect();
    let mut is_seen = vec![false; ielr.automaton.states.len()];
    let mut done = 0;
    while let Some(&(split, merged)) = pairs.get(done) {
        for (symbol, target) in ielr.transitions(split) {
            if !std::mem::replace(&mut is_seen[target.index()], true) {
                pairs.extend(lalr.automaton.state(merged).successor(symbol).map(|it| (target, it)));
            }
        }
        done += 1;
    }
    pairs
}

/// The items by which `ielr` acts on `terminal`, if `lalr` does something else.
fn differences(
    ielr: &Lr,
    split: StateId,
    lalr: &Lr,
    merged: StateId,
    terminal: Terminal,
) -> Vec<Clash> {
    let grammar = ielr.grammar;
    let (right, wrong) =
        (ielr.resolution.action(split, terminal), lalr.resolution.action(merged, terminal));
    let rivals = match (right, wrong) {
        (Action::Shift(target), Action::Reduce(_) | Action::Error) => {
            let kernel = ielr.automaton.state(target).kernel.iter();
            kernel.map(|&item| Item { dot: item.dot - 1, ..item }).collect()
        }
        (Action::Reduce(production), _) if right != wrong => {
            vec![Item { production, dot: grammar.production(production).right.len() }]
        }
        _ => return Vec::new(),
    };
    let is_foreign = |&production: &_| {
        !ielr.automaton.state(split).reductions_on(terminal).any(|it| it == production)
    };
    let reduce = match wrong {
        Action::Reduce(production) => Some(production),
        _ => lalr.automaton.state(merged).reductions_on(terminal).find(is_foreign),
    };
    let clash = |rival| Some(Clash { state: split, terminal, reduce: reduce?, rival });
    rivals.into_iter().filter_map(clash).collect()
}
