//! Gathers the tokens and skips of a grammar, and builds its scanner.

use crate::check::{Scope, TerminalKind};
use crate::diagnostic::{Diagnostic, Place, error};
use crate::lower::Lowered;
use crate::tree::{Reference, TokenItem, Tree};
use lr_analysis::grammar::Terminal;
use lr_analysis::scanner::{Culprit, Fragment, Lexicon, ModeChange, Pattern, Rule, Scanner};

/// The scanner of a grammar whose tokens come from a text.
#[derive(Debug)]
pub struct Scanning {
    pub lexicon: Lexicon,
    pub scanner: Scanner,
    /// For each rule of the lexicon, its index in the tree's tokens. A literal may have none.
    pub items: Vec<Option<usize>>,
}

pub(crate) fn build(
    tree: &Tree,
    scope: &Scope,
    lowered: &Lowered,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Scanning> {
    let mut rules = Vec::new();
    let mut items = Vec::new();
    let mut places: Vec<Place> = Vec::new();
    let is_reached = |terminal: Terminal| lowered.terminals[terminal.index()].is_reached;
    for (index, item) in tree.tokens.iter().enumerate() {
        let terminal = item.name.as_ref().and_then(|name| scope.terminal(name));
        let is_repeat =
            terminal.is_some_and(|it| !scope.terminals[it.index()].items.contains(&index));
        let (pattern, place) = match (&item.name, &item.pattern) {
            _ if is_repeat => continue,
            (Some(Reference::Literal(literal)), _) if terminal.is_some_and(is_reached) => {
                (Pattern::Literal(literal.text.clone()), literal.span.into())
            }
            (None | Some(Reference::Name(_)), Some(pattern)) => match &pattern.string {
                Some(regex) => (Pattern::Regex(regex.clone()), pattern.place),
                None => continue,
            },
            _ => continue,
        };
        rules.push(declared(tree, scope, item, terminal, pattern));
        items.push(Some(index));
        places.push(place);
    }
    for (index, origin) in scope.terminals.iter().enumerate() {
        let terminal = Terminal::new(index);
        let text = &scope.grammar.terminal(terminal).name;
        let is_implied = origin.kind == TerminalKind::Literal && origin.items.is_empty();
        if is_implied && is_reached(terminal) && !text.is_empty() {
            rules.push(plain(scope, Some(terminal), Pattern::Literal(text.clone())));
            items.push(None);
            places.push(origin.span.into());
        }
    }
    let fragments = tree.fragments.iter();
    let fragments =
        fragments.map(|it| Fragment { name: it.name.text.clone(), regex: it.regex.text.clone() });
    let lexicon = Lexicon {
        modes: scope.modes.len(),
        ignore_case: tree.ignores_case(),
        fragments: fragments.collect(),
        rules,
    };
    let place = |culprit| match culprit {
        Culprit::Rule(rule) => places[rule],
        Culprit::Fragment(fragment) => tree.fragments[fragment].regex.span.into(),
    };
    match Scanner::build(&lexicon) {
        Ok(scanner) => return Some(Scanning { lexicon, scanner, items }),
        Err(faults) => diagnostics.extend(faults.into_iter().map(|fault| Diagnostic {
            help: fault.help,
            related: fault.other.map(|other| (place(other), "the other one is".to_owned())),
            ..error(place(fault.culprit), fault.message)
        })),
    }
    None
}

/// A rule of `main` without attributes.
fn plain(scope: &Scope, terminal: Option<Terminal>, pattern: Pattern) -> Rule {
    Rule {
        name: terminal.map_or("this `skip`".to_owned(), |it| format!("`{}`", scope.spelling(it))),
        pattern,
        terminal,
        mode: 0,
        priority: 0,
        soft: false,
        opener: false,
        change: ModeChange::Stay,
    }
}

fn declared(
    tree: &Tree,
    scope: &Scope,
    item: &TokenItem,
    terminal: Option<Terminal>,
    pattern: Pattern,
) -> Rule {
    let attributes = &item.attributes;
    let pushed = attributes.push.as_ref().and_then(|mode| scope.mode(&mode.value.text));
    Rule {
        mode: scope.mode_of(tree, item.mode),
        priority: attributes.priority.as_ref().map_or(0, |priority| priority.value),
        soft: attributes.soft.is_some(),
        opener: attributes.scan.is_some(),
        change: match (pushed, attributes.pop) {
            (Some(mode), _) => ModeChange::Push(mode),
            (None, Some(_)) => ModeChange::Pop,
            (None, None) => ModeChange::Stay,
        },
        ..plain(scope, terminal, pattern)
    }
}
