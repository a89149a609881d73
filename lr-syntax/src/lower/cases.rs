//! Writes out the choices in a sequence, as plain productions.
//!
//! A nonterminal for `x?` would have the parser decide whether `x` is there before it has seen what
//! follows. So each path through the choices becomes a production of its own. Where there are too
//! many paths, the sequence is cut at each choice instead, and the rest of it becomes a *tail*:
//!
//! ```text
//! s -> "set" a? b? ";"        s -> "set" T1      T1 -> T2 | a T2      T2 -> ";" | b ";"
//! ```
//!
//! That is linear, and still decides nothing early: a tail stands last, so all tails are reduced at
//! the very point, and on the very lookahead, at which the written-out case would be. To keep the
//! precedence of each case, a tail is made for each level that the symbols before it can leave.

use super::lowered::{
    Lowered, NonterminalKind, NonterminalOrigin, ProductionOrigin, Role, Sequence, ShapeId,
    ShapeKind,
};
use crate::limits;
use crate::tree::AlternativeId;
use lr_analysis::grammar::{Nonterminal, Symbol, Terminal};
use lr_analysis::ordered::Map;
use std::collections::VecDeque;

/// A sequence with at most this many cases is always written out, which parses faster than tails.
const FEW_CASES: usize = 64;

/// Which limit an alternative went past.
pub(super) enum Excess {
    Alternative(AlternativeId),
    Grammar(AlternativeId),
}

/// A node in the graph of all paths through a sequence. Each names the index of the next.
enum Step {
    End,
    Symbol(Symbol, usize),
    /// Its ways, and what follows it. An empty way is that step itself.
    Choice(Vec<usize>, usize),
    /// An inline rule begins.
    Enter(ShapeId, usize),
    /// A sequence with attributes ends.
    Leave {
        precedence: Option<Terminal>,
        prefer_shift: bool,
        next: usize,
    },
}

/// How a production fares in a conflict, as far as the steps so far tell.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Standing {
    precedence_from: Option<Terminal>,
    /// Whether `#[prec]` gave it, so that later tokens do not replace it.
    is_explicit: bool,
    prefer_shift: bool,
}

/// A production in the making.
#[derive(Clone, Default)]
struct Path {
    right: Vec<Symbol>,
    choices: Vec<usize>,
    /// For each of them, whether it matches anything.
    taken: Vec<bool>,
    inlined: Vec<(ShapeId, usize)>,
    standing: Standing,
}

impl Path {
    fn size(&self) -> usize {
        1 + self.right.len() + self.inlined.len()
    }
}

/// Under `#[prefer_shift]`, `x? x?` gives a lone `x` to the first option. So of the cases with the
/// same symbols, those that take an option earliest stay.
fn keep_greedy(paths: &mut Vec<Path>) {
    let mut greediest = Map::<Vec<Symbol>, Vec<bool>>::new();
    for path in paths.iter().filter(|path| path.standing.prefer_shift) {
        let taken = greediest.entry(path.right.clone()).or_default();
        *taken = path.taken.clone().max(std::mem::take(taken));
    }
    paths.retain(|path| !path.standing.prefer_shift || path.taken == greediest[&path.right]);
}

/// Adds the productions of `left`, which stands for the choice `body`. `size` counts the symbols of
/// all productions so far.
pub(super) fn write_out(
    lowered: &mut Lowered,
    left: Nonterminal,
    body: ShapeId,
    size: &mut usize,
) -> Result<(), Excess> {
    for index in 0..lowered.shape(body).sequences().len() {
        let sequence = &lowered.shape(body).sequences()[index];
        let (alternative, measure) = (sequence.alternative, sequence.measure(&lowered.shapes));
        if measure.size > limits::ALTERNATIVE_SIZE {
            return Err(Excess::Alternative(alternative));
        }
        let mut steps = vec![Step::End];
        let first = add_sequence(lowered, sequence, 0, &mut steps);
        let mut writer = Writer { lowered, steps: &steps, body, sequence: index, size };
        let written = if measure.cases <= FEW_CASES.max(measure.size) {
            writer.whole(left, first)
        } else {
            writer.with_tails(left, first)
        };
        written.ok_or(Excess::Grammar(alternative))?;
    }
    Ok(())
}

/// Adds the steps of `sequence`, which lead on to `next`, and returns the first.
fn add_sequence(
    lowered: &Lowered,
    sequence: &Sequence,
    mut next: usize,
    steps: &mut Vec<Step>,
) -> usize {
    let add = |steps: &mut Vec<Step>, step| {
        steps.push(step);
        steps.len() - 1
    };
    let &Sequence { precedence, prefer_shift, .. } = sequence;
    if precedence.is_some() || prefer_shift {
        next = add(steps, Step::Leave { precedence, prefer_shift, next });
    }
    for part in sequence.parts.iter().rev() {
        match &lowered.shape(part.shape).kind {
            ShapeKind::Symbol(symbol) => next = add(steps, Step::Symbol(*symbol, next)),
            ShapeKind::Choice { sequences, rule } => {
                let firsts: Vec<_> = sequences
                    .iter()
                    .map(|inner| add_sequence(lowered, inner, next, steps))
                    .collect();
                next = if let [only] = firsts[..] {
                    only
                } else {
                    add(steps, Step::Choice(firsts, next))
                };
                if rule.is_some() {
                    next = add(steps, Step::Enter(part.shape, next));
                }
            }
        }
    }
    next
}

/// Its methods return `None` once the grammar is too large.
struct Writer<'a> {
    lowered: &'a mut Lowered,
    steps: &'a [Step],
    body: ShapeId,
    sequence: usize,
    size: &'a mut usize,
}

impl<'a> Writer<'a> {
    fn whole(&mut self, left: Nonterminal, first: usize) -> Option<()> {
        let mut pending = vec![(Path::default(), first)];
        let (mut paths, mut size) = (Vec::new(), *self.size);
        while let Some((mut path, step)) = pending.pop() {
            let Some((choice_step, ways)) = self.follow(&mut path, step) else {
                size = Some(size + path.size()).filter(|&size| size <= limits::GRAMMAR_SIZE)?;
                paths.push(path);
                continue;
            };
            for (choice, &step) in ways.iter().enumerate().rev() {
                let mut path = path.clone();
                path.choices.push(choice);
                path.taken.push(
                    !matches!(self.steps[choice_step], Step::Choice(_, next) if next == step),
                );
                pending.push((path, step));
            }
        }
        keep_greedy(&mut paths);
        for mut path in paths {
            let choices = std::mem::take(&mut path.choices);
            self.add(left, path, Role::Whole { choices })?;
        }
        Some(())
    }

    fn with_tails(&mut self, left: Nonterminal, first: usize) -> Option<()> {
        let mut tails = Map::new();
        let mut pending = VecDeque::from([(left, Role::Head, first, Standing::default())]);
        while let Some((tail_of, role, step, standing)) = pending.pop_front() {
            let mut path = Path { standing, ..Path::default() };
            if let Some((choice_step, ways)) = self.follow(&mut path, step) {
                let standing = self.without_idle_token(path.standing);
                let tail = *tails.entry((choice_step, standing)).or_insert_with(|| {
                    let tail = self.add_tail(left);
                    let ways = ways.iter().enumerate();
                    pending.extend(
                        ways.map(|(choice, &step)| (tail, Role::Tail { choice }, step, standing)),
                    );
                    tail
                });
                path.right.push(Symbol::Nonterminal(tail));
            }
            self.add(tail_of, path, role)?;
        }
        Some(())
    }

    /// Extends `path` from `step` to the end, or to a choice, which is returned with its ways.
    fn follow(&self, path: &mut Path, mut step: usize) -> Option<(usize, &'a [usize])> {
        loop {
            step = match self.steps[step] {
                Step::End => return None,
                Step::Choice(ref ways, _) => return Some((step, ways)),
                Step::Symbol(symbol, next) => {
                    if let (Symbol::Terminal(terminal), false) = (symbol, path.standing.is_explicit)
                    {
                        path.standing.precedence_from = Some(terminal);
                    }
                    path.right.push(symbol);
                    next
                }
                Step::Enter(shape, next) => {
                    path.inlined.push((shape, path.right.len()));
                    next
                }
                Step::Leave { precedence, prefer_shift, next } => {
                    if precedence.is_some() {
                        path.standing.precedence_from = precedence;
                        path.standing.is_explicit = true;
                    }
                    path.standing.prefer_shift |= prefer_shift;
                    next
                }
            };
        }
    }

    /// A token without a level is as good as none, and needs no tail of its own.
    fn without_idle_token(&self, mut standing: Standing) -> Standing {
        standing
            .precedence_from
            .take_if(|&mut it| self.lowered.grammar.terminal(it).precedence.is_none());
        standing
    }

    fn add_tail(&mut self, left: Nonterminal) -> Nonterminal {
        let place = self.lowered.shape(self.body).sequences()[self.sequence].place;
        let origin =
            NonterminalOrigin { kind: NonterminalKind::Tail { of: left }, place, value: None };
        self.lowered.nonterminals.push(origin);
        let name = format!("the rest of {}", self.lowered.grammar.nonterminal(left).name);
        self.lowered.grammar.add_nonterminal(name)
    }

    fn add(&mut self, left: Nonterminal, path: Path, role: Role) -> Option<()> {
        *self.size += path.size();
        let Path { right, inlined, standing, .. } = path;
        let id = self.lowered.grammar.add_production(left, right);
        let production = &mut self.lowered.grammar.productions[id.index()];
        production.precedence_from = standing.precedence_from;
        production.prefer_shift = standing.prefer_shift;
        let (shape, sequence) = (self.body, self.sequence);
        self.lowered.productions.push(ProductionOrigin { shape, sequence, role, inlined });
        (*self.size <= limits::GRAMMAR_SIZE).then_some(())
    }
}
