//! Leaves each state at most one action on each terminal, and reports what that took.
//!
//! Counts are Bison's: first the states that resolution cuts off are dropped; then there is one
//! shift/reduce conflict for each state and terminal, and one reduce/reduce conflict for each
//! reduction beyond the first.

use crate::automaton::{Automaton, Reduction, State, StateId};
use crate::choice::{Choice, Winner, choose};
use crate::grammar::{Grammar, ProductionId, Terminal};
use crate::sets::{self, TerminalSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Shift(StateId),
    Reduce(ProductionId),
    Accept,
    Error,
}

/// Actions between which only yacc's defaults decided.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub state: StateId,
    pub terminal: Terminal,
    /// Whether a shift is among them.
    pub shift: bool,
    /// The reductions, in ascending order. Accepting counts as one.
    pub productions: Vec<ProductionId>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ConflictCounts {
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
}

/// The actions of one state. No terminal has two.
#[derive(Clone, Debug)]
pub struct Row {
    /// In the order of their terminals.
    pub shifts: Vec<(Terminal, StateId)>,
    /// Those that kept a lookahead, but for accepting.
    pub reductions: Vec<Reduction>,
    /// Whether the end of input is accepted.
    pub accepts: bool,
    /// The errors that `nonassoc` made, which no default action may replace.
    pub errors: Vec<Terminal>,
}

/// All but `rows` speaks only of the states that are still reachable.
#[derive(Clone, Debug)]
pub struct Resolution {
    /// For each state of the automaton.
    pub rows: Vec<Row>,
    /// For each state, whether the shifts that are left and the gotos still lead to it.
    pub reachable: Vec<bool>,
    /// In the order of their states, then of their terminals.
    pub conflicts: Vec<Conflict>,
    pub counts: ConflictCounts,
    /// The productions of reachable nonterminals that no state reduces.
    pub never_reduced: Vec<ProductionId>,
    /// The terminals whose level settled something, as a lookahead or as a production's level.
    pub used_precedence: TerminalSet,
}

impl Resolution {
    pub fn action(&self, state: StateId, terminal: Terminal) -> Action {
        let row = &self.rows[state.index()];
        if let Ok(found) = row.shifts.binary_search_by_key(&terminal, |shift| shift.0) {
            return Action::Shift(row.shifts[found].1);
        }
        match row.reductions.iter().find(|reduction| reduction.lookaheads.contains(terminal)) {
            Some(reduction) => Action::Reduce(reduction.production),
            None if row.accepts && terminal == Terminal::END => Action::Accept,
            None => Action::Error,
        }
    }

    pub fn is_reachable(&self, state: StateId) -> bool {
        self.reachable[state.index()]
    }

    /// How many states are still reachable: Bison's count, less its state after the end of input.
    pub fn state_count(&self) -> usize {
        self.reachable.iter().filter(|&&reachable| reachable).count()
    }

    fn record(&mut self, grammar: &Grammar, state: StateId, terminal: Terminal, choice: Choice) {
        for &production in &choice.settled {
            self.used_precedence.insert(terminal);
            if let Some(source) = grammar.production(production).precedence_from {
                self.used_precedence.insert(source);
            }
        }
        if choice.is_conflict() {
            let Choice { shift, productions, .. } = choice;
            self.counts.shift_reduce += usize::from(shift);
            self.counts.reduce_reduce += productions.len() - 1;
            self.conflicts.push(Conflict { state, terminal, shift, productions });
        }
    }
}

pub fn resolve(grammar: &Grammar, automaton: &Automaton) -> Resolution {
    let (rows, choices): (Vec<_>, Vec<_>) =
        automaton.states.iter().map(|state| resolve_state(grammar, state)).unzip();
    let reachable = reachable_states(automaton, &rows);
    let mut resolution = Resolution {
        never_reduced: never_reduced(grammar, &rows, &reachable),
        rows,
        reachable,
        conflicts: Vec::new(),
        counts: ConflictCounts::default(),
        used_precedence: TerminalSet::new(grammar.terminals.len()),
    };
    for (state, choices) in automaton.state_ids().zip(choices) {
        if resolution.is_reachable(state) {
            for (terminal, choice) in choices {
                resolution.record(grammar, state, terminal, choice);
            }
        }
    }
    resolution
}

fn resolve_state(grammar: &Grammar, state: &State) -> (Row, Vec<(Terminal, Choice)>) {
    let (mut shifts, mut reductions) = (state.shifts.clone(), state.reductions.clone());
    let (mut errors, mut choices) = (Vec::new(), Vec::new());
    let mut lost_shifts = TerminalSet::new(grammar.terminals.len());
    for terminal in state.contested(grammar).iter() {
        let productions: Vec<_> = state.reductions_on(terminal).collect();
        let choice = choose(grammar, terminal, state.shift(terminal).is_some(), &productions);
        for reduction in &mut reductions {
            if choice.winner != Some(Winner::Reduce(reduction.production)) {
                reduction.lookaheads.remove(terminal);
            }
        }
        if !choice.shift {
            lost_shifts.insert(terminal);
        }
        if choice.winner == Some(Winner::Error) {
            errors.push(terminal);
        }
        choices.push((terminal, choice));
    }
    if !lost_shifts.is_empty() {
        shifts.retain(|shift| !lost_shifts.contains(shift.0));
    }
    let mut accepts = false;
    reductions.retain(|reduction| {
        let is_accepting = grammar.is_accepting(reduction.production);
        accepts |= is_accepting && reduction.lookaheads.contains(Terminal::END);
        !is_accepting && !reduction.lookaheads.is_empty()
    });
    (Row { shifts, reductions, accepts, errors }, choices)
}

fn reachable_states(automaton: &Automaton, rows: &[Row]) -> Vec<bool> {
    let mut reached = vec![false; rows.len()].into_boxed_slice();
    let mut pending = automaton.starts.clone();
    for start in &pending {
        reached[start.index()] = true;
    }
    while let Some(state) = pending.pop() {
        let mut reach = |target: StateId| {
            if !reached[target.index()] {
                reached[target.index()] = true;
                pending.push(target);
            }
        };
        rows[state.index()].shifts.iter().for_each(|shift| reach(shift.1));
        automaton.state(state).gotos.iter().for_each(|goto| reach(goto.1));
    }
    reached.into_vec()
}

fn never_reduced(grammar: &Grammar, rows: &[Row], reachable: &[bool]) -> Vec<ProductionId> {
    let in_use = sets::reachable(grammar);
    let mut missing: Vec<_> =
        grammar.productions.iter().map(|it| in_use[it.left.index()]).collect();
    for entry in &grammar.entries {
        missing[entry.production.index()] = false;
    }
    for (row, _) in rows.iter().zip(reachable).filter(|(_, reachable)| **reachable) {
        for reduction in &row.reductions {
            missing[reduction.production.index()] = false;
        }
    }
    (0..missing.len()).filter(|&index| missing[index]).map(ProductionId::new).collect()
}
