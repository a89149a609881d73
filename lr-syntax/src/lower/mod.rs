//! From the notation to plain productions, and the means to build their values.
//!
//! ```text
//! symbols --terms--> no names --shapes--> choices --needs--> values --cases--> productions
//! ```

mod cases;
mod lowered;
mod needs;
mod shapes;
mod terms;
mod types;

pub use lowered::{
    Build, EntryPoint, Lowered, Method, NonterminalKind, NonterminalOrigin, Part, ProductionOrigin,
    Role, Sequence, Shape, ShapeId, ShapeKind, TerminalUse,
};
pub use types::{TypeId, Types};

use crate::check::Scope;
use crate::diagnostic::{Diagnostic, error};
use crate::limits;
use crate::tree::{Tree, TypeItem};
use cases::Excess;
use lr_analysis::grammar::Nonterminal;
use shapes::Shapes;
use terms::Terms;

/// Lowers `tree`. If `diagnostics` has or gets an error, the grammar is left without entries, but the
/// types and the methods are still there.
///
/// `greedy_lists` names the lists whose own productions lose to a shift under `#[prefer_shift]`.
pub fn lower(
    tree: &Tree,
    scope: &Scope,
    greedy_lists: &[String],
    diagnostics: &mut Vec<Diagnostic>,
) -> Lowered {
    let mut shapes = Shapes::new(tree, scope, Terms::new(tree, scope, greedy_lists));
    let of_rules = shapes.shape_rules();
    let nonterminals = shapes.origins();
    let Shapes { mut terms, grammar, shapes, methods, bodies, .. } = shapes;
    diagnostics.append(&mut terms.diagnostics);

    let entry = |(rule, nonterminal): (usize, Option<Nonterminal>)| {
        tree.rules[rule].visibility.as_ref()?;
        Some(EntryPoint { rule, nonterminal: nonterminal?, ty: terms.get(terms.of_rule(rule)).ty })
    };
    let entries = of_rules.into_iter().enumerate().filter_map(entry).collect();
    let terminals = terms.all[..scope.terminals.len()].iter();
    let terminals = terminals
        .map(|it| TerminalUse { ty: it.ty, is_reached: false, has_value: false })
        .collect();
    let mut item_type =
        |item: &Option<TypeItem>| item.as_ref().map(|it| terms.types.written(&it.ty, &[]));
    let mut lowered = Lowered {
        terminals,
        token_type: item_type(&tree.token_type),
        error_type: item_type(&tree.error_type),
        lex_error_type: item_type(&tree.lex_error_type),
        types: terms.types,
        grammar,
        shapes,
        methods,
        nonterminals,
        productions: Vec::new(),
        entries,
        reached_rules: vec![false; tree.rules.len()],
    };
    let reached = needs::mark(&mut lowered, &bodies);
    if !diagnostics.iter().any(Diagnostic::is_error)
        && let Err(excess) = add_productions(&mut lowered, &bodies, &reached)
    {
        diagnostics.push(too_large(tree, &excess));
    }
    lowered
}

fn add_productions(
    lowered: &mut Lowered,
    bodies: &[ShapeId],
    reached: &[bool],
) -> Result<(), Excess> {
    let mut size = 0;
    for (index, &body) in bodies.iter().enumerate().filter(|&(index, _)| reached[index]) {
        cases::write_out(lowered, Nonterminal::new(index), body, &mut size)?;
    }
    for entry in &lowered.entries {
        lowered.grammar.add_entry(entry.nonterminal);
    }
    Ok(())
}

fn too_large(tree: &Tree, excess: &Excess) -> Diagnostic {
    let (id, whose, limit) = match *excess {
        Excess::Alternative(id) => (id, "one alternative", limits::ALTERNATIVE_SIZE),
        Excess::Grammar(id) => (id, "the whole grammar", limits::GRAMMAR_SIZE),
    };
    let name = &tree.rules[id.rule].name.text;
    error(tree.alternative(id).place, format!("the rule `{name}` expands to too much"))
        .note(format!(
            "with inline rules and choices written out, {whose} may have {limit} symbols"
        ))
        .help("remove `#[inline]` from a rule that it uses, or make a rule of a large group")
}
