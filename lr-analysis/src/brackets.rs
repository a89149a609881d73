//! Reads pairs of brackets off the productions, so that an error can name what was left open.
//!
//! A pair is two terminals of one production, of which the second ends what the first began:
//!
//! - they mirror each other: `(` and `)`, `${` and `}`, `<%` and `%>`, `LParen` and `RParen`;
//! - or the second is the production's last word or sign, and neither begins a production nor is an infix
//!   operator. Its opener is the first terminal that never stands without it, or else the production's
//!   first: `if` and `end`.
//!
//! A rule that always ends in a closer, and holds no opener for it, counts as that closer where it
//! is used. Separators such as `;` close nothing. No parse depends on any of this, only messages.

use crate::CollectVec;
use crate::automaton::{Automaton, Item, State};
use crate::grammar::{Grammar, Symbol, Terminal};
use crate::ordered::sort_by_key;
use crate::sets::nullable;

/// Through how many rules a closer may be reached from its opener's production.
const MAX_NESTING: usize = 4;

const SEPARATORS: &[&str] = &[";", ",", ".", ":", "=", ";;", "\n", "\r\n"];

/// What a symbol on the parser's stack does, with the closer concerned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Opens(Terminal),
    Closes(Terminal),
}

pub struct Brackets {
    /// Each opener with its closer, sorted.
    pub pairs: Vec<(Terminal, Terminal)>,
    /// For each production, the role of each symbol.
    roles: Vec<Vec<Option<Role>>>,
}

impl Role {
    /// As the runtime's `Brackets::roles` holds it.
    pub fn number(role: Option<Self>) -> usize {
        match role {
            Some(Self::Opens(closer)) => 2 * closer.index(),
            Some(Self::Closes(closer)) => 2 * closer.index() + 1,
            None => 0,
        }
    }
}

impl Brackets {
    /// `is_literal` tells of each terminal whether its name is its text.
    pub fn new(grammar: &Grammar, is_literal: &[bool]) -> Self {
        let mut finder = Finder::new(grammar, is_literal);
        for production in 0..grammar.productions.len() {
            finder.match_mirrors(production);
        }
        for _ in 0..MAX_NESTING {
            finder.match_endings();
            if !finder.lift_closers() {
                break;
            }
        }
        Self { pairs: finder.pairs, roles: finder.roles }
    }

    /// For each state, the role of the symbol that leads to it. A symbol opens only if it does so in
    /// every item, so the `<` of a comparison never does.
    pub fn roles(&self, grammar: &Grammar, automaton: &Automaton) -> Vec<Option<Role>> {
        automaton.states.iter().map(|state| self.role_of_state(grammar, state)).collect_vec()
    }

    fn role_of_state(&self, grammar: &Grammar, state: &State) -> Option<Role> {
        let (mut opens, mut all_open) = (None, true);
        for &Item { production, dot } in &state.kernel {
            match self.roles[production.index()][dot.checked_sub(1)?] {
                Some(Role::Closes(closer)) => return Some(Role::Closes(closer)),
                Some(role) => opens = opens.or(Some(role)),
                None => {
                    let right = &grammar.production(production).right;
                    all_open &= right.contains(&Symbol::Terminal(Terminal::ERROR));
                }
            }
        }
        opens.filter(|_| all_open)
    }
}

struct Finder<'a> {
    grammar: &'a Grammar,
    is_literal: &'a [bool],
    is_nullable: Vec<bool>,
    /// Whether each terminal is the first symbol of some production.
    begins: Vec<bool>,
    /// For each terminal, the productions that hold it.
    uses: Vec<Vec<usize>>,
    /// For each nonterminal, the closer that it counts as.
    lifted: Vec<Option<Terminal>>,
    pairs: Vec<(Terminal, Terminal)>,
    roles: Vec<Vec<Option<Role>>>,
}

impl<'a> Finder<'a> {
    fn new(grammar: &'a Grammar, is_literal: &'a [bool]) -> Self {
        let mut begins = vec![false; grammar.terminals.len()];
        let mut uses = vec![Vec::new(); grammar.terminals.len()];
        for (index, production) in grammar.productions.iter().enumerate() {
            for (position, symbol) in production.right.iter().enumerate() {
                if let Symbol::Terminal(terminal) = symbol {
                    begins[terminal.index()] |= position == 0;
                    uses[terminal.index()].push(index);
                }
            }
        }
        Self {
            grammar,
            is_literal,
            is_nullable: nullable(grammar),
            begins,
            uses,
            lifted: vec![None; grammar.nonterminals.len()],
            pairs: Vec::new(),
            roles: grammar.productions.iter().map(|it| vec![None; it.right.len()]).collect_vec(),
        }
    }

    fn right(&self, production: usize) -> &'a [Symbol] {
        &self.grammar.productions[production].right
    }

    fn name(&self, terminal: Terminal) -> &'a str {
        &self.grammar.terminal(terminal).name
    }

    /// The terminal that `symbol` is, or counts as.
    fn terminal(&self, symbol: Symbol) -> Option<Terminal> {
        match symbol {
            Symbol::Terminal(terminal) => (!terminal.is_reserved()).then_some(terminal),
            Symbol::Nonterminal(nonterminal) => self.lifted[nonterminal.index()],
        }
    }

    /// The terminal at `position`, unless it already has a role.
    fn free_terminal(&self, production: usize, position: usize) -> Option<Terminal> {
        let terminal = self.terminal(self.right(production)[position]);
        terminal.filter(|_| self.roles[production][position].is_none())
    }

    fn pair(&mut self, production: usize, opener: (usize, Terminal), closer: (usize, Terminal)) {
        self.roles[production][opener.0] = Some(Role::Opens(closer.1));
        self.roles[production][closer.0] = Some(Role::Closes(closer.1));
        if let Err(at) = self.pairs.binary_search(&(opener.1, closer.1)) {
            self.pairs.insert(at, (opener.1, closer.1));
        }
    }

    fn match_mirrors(&mut self, production: usize) {
        let mut earlier: Vec<(usize, Terminal)> = Vec::new();
        for position in 0..self.right(production).len() {
            let Some(terminal) = self.free_terminal(production, position) else { continue };
            match earlier.iter().rposition(|&(_, opener)| self.mirrors(opener, terminal)) {
                Some(index) => {
                    self.pair(production, earlier[index], (position, terminal));
                    earlier.truncate(index);
                }
                None => earlier.push((position, terminal)),
            }
        }
    }

    fn mirrors(&self, opener: Terminal, closer: Terminal) -> bool {
        let (open, close) = (self.name(opener), self.name(closer));
        if !self.is_literal[closer.index()] {
            return !self.begins[closer.index()] && are_named_alike(open, close);
        }
        // Any of them closes any other, for an interval such as `[0, 1)`.
        let (opening, closing) = (|it| b"([{".contains(it), |it| b")]}".contains(it));
        let (open_bytes, close_bytes) = (open.as_bytes(), close.as_bytes());
        if close_bytes.iter().any(closing) {
            return open_bytes.iter().any(opening)
                && !open_bytes.iter().any(closing)
                && !close_bytes.iter().any(opening);
        }
        let is_angle = close_bytes.last() == Some(&b'>') && open_bytes.first() == Some(&b'<');
        is_angle && !matches!(open, "<-" | "<=") && !matches!(close, "->" | "=>")
    }

    /// Finds the pairs that some production shows by its shape, then marks them in all productions.
    fn match_endings(&mut self) {
        let mut found = Vec::new();
        for production in 0..self.roles.len() {
            if let Some(pair) = self.ending_pair(production)
                && !found.contains(&pair)
            {
                found.push(pair);
            }
        }
        // The outermost pair of a production comes first, so `while` beats the `do` after it.
        let mut places = Vec::new();
        for &(opener, closer) in &found {
            for &production in &self.uses[opener.index()] {
                let position = self.find(production, 0, opener);
                places.extend(position.map(|position| (position, production, opener, closer)));
            }
        }
        sort_by_key(&mut places, |&place| place);
        for (start, production, opener, closer) in places {
            if let Some(end) = self.find(production, start + 1, closer)
                && self.roles[production][start].is_none()
            {
                self.pair(production, (start, opener), (end, closer));
            }
        }
    }

    fn find(&self, production: usize, from: usize, terminal: Terminal) -> Option<usize> {
        let mut positions = from..self.right(production).len();
        positions.find(|&position| self.free_terminal(production, position) == Some(terminal))
    }

    fn ending_pair(&self, production: usize) -> Option<(Terminal, Terminal)> {
        let right = self.right(production);
        let (end, closer) = self.last_terminal(production)?;
        let is_lifted = matches!(right[end], Symbol::Nonterminal(_));
        let last_inside = right[..end].iter().rposition(|it| matches!(it, Symbol::Nonterminal(_)));
        let last_inside = if is_lifted { end } else { last_inside? };
        let mut openers = (0..last_inside).filter_map(|it| self.free_terminal(production, it));
        let first = self.free_terminal(production, 0).filter(|_| last_inside > 0);
        if first == Some(closer) && end + 1 == right.len() {
            return Some((closer, closer));
        }
        if !self.can_close(closer) {
            return None;
        }
        let opener = openers.find(|&opener| self.is_always_closed(opener, closer));
        // A word in the middle closes only what may be empty: `repeat block until e`, not `if e then s`.
        let is_in_middle = right[end + 1..].iter().any(|it| matches!(it, Symbol::Nonterminal(_)));
        if is_in_middle && !says_end(self.name(closer)) {
            let follows_block =
                matches!(right[end - 1], Symbol::Nonterminal(it) if self.is_nullable[it.index()]);
            let is_word = self.name(closer).starts_with(char::is_alphabetic);
            return opener.filter(|_| follows_block && is_word).map(|opener| (opener, closer));
        }
        Some((opener.or(first)?, closer))
    }

    /// The terminal that may close `production`: one that says so, or else the last but for separators.
    fn last_terminal(&self, production: usize) -> Option<(usize, Terminal)> {
        let mut last = None;
        for (position, &symbol) in self.right(production).iter().enumerate() {
            match self.terminal(symbol) {
                Some(terminal) if SEPARATORS.contains(&self.name(terminal)) => {}
                Some(_) if self.roles[production][position].is_some() => last = None,
                Some(terminal) if says_end(self.name(terminal)) => {
                    return Some((position, terminal));
                }
                Some(terminal) => last = Some((position, terminal)),
                None => {}
            }
        }
        last
    }

    fn can_close(&self, terminal: Terminal) -> bool {
        says_end(self.name(terminal))
            || self.is_literal[terminal.index()]
                && !self.begins[terminal.index()]
                && !self.is_infix(terminal)
    }

    fn is_infix(&self, terminal: Terminal) -> bool {
        self.uses[terminal.index()].iter().any(|&production| {
            matches!(self.right(production), [Symbol::Nonterminal(_), _, Symbol::Nonterminal(_)])
        })
    }

    fn is_always_closed(&self, opener: Terminal, closer: Terminal) -> bool {
        self.uses[opener.index()].iter().all(|&production| {
            let right = self.right(production);
            let mut rest = right.iter().skip_while(|&&it| it != Symbol::Terminal(opener));
            rest.any(|&it| self.terminal(it) == Some(closer))
                || right.contains(&Symbol::Terminal(Terminal::ERROR))
        })
    }

    /// Notes the rules that always end in one closer without its opener. Tells whether any is new.
    fn lift_closers(&mut self) -> bool {
        let mut is_new = false;
        for (index, nonterminal) in self.grammar.nonterminals.iter().enumerate() {
            let mut closers = nonterminal.productions.iter().map(|production| {
                let last = self.right(production.index()).len().checked_sub(1)?;
                self.free_terminal(production.index(), last)
            });
            if self.lifted[index].is_none()
                && let Some(Some(closer)) = closers.next()
                && closers.all(|other| other == Some(closer))
                && says_end(self.name(closer))
            {
                self.lifted[index] = Some(closer);
                is_new = true;
            }
        }
        is_new
    }
}

/// Whether a token is called `end`, `endif`, `CloseTag` or the like.
fn says_end(name: &str) -> bool {
    let starts_with = |word: &str| {
        name.as_bytes().get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word.as_bytes()))
    };
    starts_with("end")
        || name.starts_with("Close")
        || name.ends_with("End")
        || name.ends_with("_END")
}

/// Whether two names differ only at one end, as `LParen` and `RParen`, or `BraceOpen` and `BraceClose`.
fn are_named_alike(opener: &str, closer: &str) -> bool {
    const SIDES: [(&str, &str); 7] = [
        ("l", "r"),
        ("left", "right"),
        ("open", "close"),
        ("begin", "end"),
        ("start", "end"),
        ("", "end"),
        ("", "un"),
    ];
    let (opener, closer) = (opener.to_ascii_lowercase(), closer.to_ascii_lowercase());
    SIDES.iter().any(|&(open, close)| {
        let are_equal = |one: Option<&str>, other| one.is_some() && one == other;
        are_equal(opener.strip_prefix(open), closer.strip_prefix(close))
            || are_equal(opener.strip_suffix(open), closer.strip_suffix(close))
    })
}
