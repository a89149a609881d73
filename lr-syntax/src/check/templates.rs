//! Finds the templates that would expand for ever.
//!
//! An argument flows from each parameter that it mentions to the parameter that it is given for.
//! Expansion is finite exactly if no loop of such flows wraps its argument in something larger. This
//! is the test for expansive definitions of Kennedy and Pierce (2007).

use super::scope::{Meaning, Scope};
use crate::diagnostic::{Diagnostic, error};
use crate::tree::{Symbol, SymbolKind, Tree};
use lr_analysis::ordered::{Map, Set};

/// A rule, and one of its parameters.
type Parameter = (usize, usize);

struct Flow<'tree> {
    to: Parameter,
    /// The use of a template, if its argument there is more than the bare parameter.
    growth: Option<&'tree Symbol>,
}

pub(super) fn endless_uses(tree: &Tree, scope: &Scope) -> Vec<Diagnostic> {
    let flows = flows(tree, scope);
    let mut diagnostics = Vec::new();
    let mut reported = Set::new();
    for &(from, ref outgoing) in flows.iter() {
        for flow in outgoing {
            if let Some(symbol) = flow.growth
                && !reported.contains(&from.0)
                && reaches(&flows, flow.to, from)
            {
                reported.insert(from.0);
                let name = &tree.rules[from.0].name.text;
                diagnostics.push(
                    error(symbol.place, format!("the template `{name}` would expand for ever"))
                        .note(format!(
                            "`{symbol}` leads back to `{name}`, with a larger argument each time"
                        ))
                        .help("in a recursive use, pass the parameters on as they are"),
                );
            }
        }
    }
    diagnostics
}

fn flows<'tree>(tree: &'tree Tree, scope: &Scope) -> Map<Parameter, Vec<Flow<'tree>>> {
    let mut flows: Map<Parameter, Vec<Flow<'tree>>> = Map::new();
    let templates = tree.rules.iter().enumerate().filter(|(_, rule)| !rule.parameters.is_empty());
    for (user, rule) in templates {
        rule.walk(&mut |symbol| {
            let SymbolKind::Name(name, arguments) = &symbol.kind else { return };
            let Some(Meaning::Rule(used)) = scope.meaning(&name.text) else { return };
            for (position, argument) in arguments.iter().enumerate() {
                argument.walk(&mut |inner| {
                    if let SymbolKind::Name(name, _) = &inner.kind
                        && let Some(parameter) = rule.parameter(&name.text)
                    {
                        let growth = (!is_bare(argument)).then_some(symbol);
                        let flow = Flow { to: (used, position), growth };
                        flows.entry((user, parameter)).or_default().push(flow);
                    }
                });
            }
        });
    }
    flows
}

/// Whether `symbol` is a name alone, in however many parentheses.
fn is_bare(symbol: &Symbol) -> bool {
    match &symbol.kind {
        SymbolKind::Name(_, arguments) => arguments.is_empty(),
        SymbolKind::Group(choices) => {
            matches!(&choices[..], [choice] if matches!(&choice[..], [only] if is_bare(only)))
        }
        SymbolKind::Literal(_) | SymbolKind::Repeat(..) => false,
    }
}

fn reaches(flows: &Map<Parameter, Vec<Flow<'_>>>, from: Parameter, to: Parameter) -> bool {
    let mut seen = Set::from_iter([from]);
    let mut pending = vec![from];
    while let Some(parameter) = pending.pop() {
        let next = flows.get(&parameter).into_iter().flatten().map(|flow| flow.to);
        pending.extend(next.filter(|&next| seen.insert(next)));
    }
    seen.contains(&to)
}
