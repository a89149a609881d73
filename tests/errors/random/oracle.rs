//! A textbook LR parser on the unpacked actions. It finds what is expected by trying every token.

use super::alphabet::{self, POP, PUSH, SPELLINGS};
use lr_analysis::automaton::{Automaton, StateId};
use lr_analysis::grammar::{Grammar, Terminal};
use lr_analysis::resolve::{Action, Resolution};

pub struct Oracle<'a> {
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    pub resolution: &'a Resolution,
    pub entry: usize,
    /// A text has modes. The user's lexer has none.
    pub is_text: bool,
}

pub struct Rejection {
    pub offset: usize,
    pub expected: Vec<&'static str>,
}

impl Oracle<'_> {
    pub fn parse(&self, text: &str) -> Result<(), Rejection> {
        let (mut stack, mut pushes) = (vec![self.automaton.starts[self.entry]], 0);
        for offset in 0..=text.len() {
            let mode = pushes % 2;
            let after = |terminal| {
                let is_readable =
                    alphabet::is_in_mode(terminal, mode) && (terminal != POP || pushes > 0);
                self.shift(&stack, terminal)
                    .filter(|_| terminal == 0 || !self.is_text || is_readable)
            };
            let can_shift = |terminal| after(terminal).is_some();
            let letter = text[offset..].chars().next();
            let terminal = letter.map_or(0, |letter| alphabet::terminal(letter, mode, can_shift));
            let Some(next) = after(terminal) else {
                let taken = (3..SPELLINGS.len()).chain([0]).filter(|&terminal| can_shift(terminal));
                return Err(Rejection {
                    offset,
                    expected: taken.map(|it| SPELLINGS[it]).collect(),
                });
            };
            stack = next;
            if self.is_text {
                pushes = pushes + usize::from(terminal == PUSH) - usize::from(terminal == POP);
            }
        }
        Ok(())
    }

    fn shift(&self, stack: &[StateId], terminal: usize) -> Option<Vec<StateId>> {
        let mut stack = stack.to_vec();
        loop {
            match self.resolution.action(stack[stack.len() - 1], Terminal::new(terminal)) {
                Action::Error => return None,
                Action::Accept => return Some(stack),
                Action::Shift(state) => return Some([stack, vec![state]].concat()),
                Action::Reduce(production) => {
                    let production = self.grammar.production(production);
                    stack.truncate(stack.len() - production.right.len());
                    let below = self.automaton.state(stack[stack.len() - 1]);
                    stack.push(below.goto(production.left).unwrap());
                }
            }
        }
    }
}
