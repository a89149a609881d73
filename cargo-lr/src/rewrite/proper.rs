//! Makes a grammar proper: no cycles, and no empty alternative but in a start rule that nothing uses
//! (Aho and Ullman, 1972, section 2.4.2).
//!
//! Each alternative is written out with and without each symbol that can be empty. After that, a
//! cycle consists of alternatives of one symbol; its nonterminals derive the same, and become one.

use lr_analysis::grammar::Symbol;
use lr_analysis::graph::Graph;
use lr_analysis::sets;

use super::rules::{Body, Refusal, Rules, leading_nonterminal, nonterminal};

pub fn make_proper(rules: &mut Rules) -> Result<(), Refusal> {
    remove_empty_alternatives(rules)?;
    merge_cycles(rules);
    rules.drop_useless()
}

fn remove_empty_alternatives(rules: &mut Rules) -> Result<(), Refusal> {
    let nullable = sets::nullable(&rules.to_grammar());
    for rule in 0..rules.bodies.len() {
        let mut bodies = Vec::new();
        for body in std::mem::take(&mut rules.bodies[rule]) {
            bodies.extend(variants(rules, &body, &nullable)?);
        }
        bodies.retain(|body| !body.is_empty());
        rules.set(rule, bodies);
    }
    if nullable[rules.start] {
        let start = rules.add_primed(rules.start);
        rules.bodies[start] = vec![vec![nonterminal(rules.start)], Body::new()];
        rules.start = start;
    }
    Ok(())
}

fn variants(rules: &mut Rules, body: &[Symbol], nullable: &[bool]) -> Result<Vec<Body>, Refusal> {
    let mut variants = vec![Body::new()];
    for &symbol in body {
        let is_optional = matches!(symbol, Symbol::Nonterminal(it) if nullable[it.index()]);
        for variant in std::mem::take(&mut variants) {
            variants.push(rules.concatenate(&variant, &[symbol])?);
            if is_optional {
                variants.push(variant);
            }
        }
    }
    Ok(variants)
}

fn merge_cycles(rules: &mut Rules) {
    let mut units = Vec::new();
    for (rule, bodies) in rules.bodies.iter().enumerate() {
        let single = bodies.iter().filter(|body| body.len() == 1);
        units.extend(single.filter_map(|body| Some((rule, leading_nonterminal(body)?))));
    }
    let count = rules.bodies.len();
    let cycle_of = Graph::new(count, &units).components().of;
    let mut first_member = vec![None; count];
    let kept: Vec<_> = (0..count).map(|it| *first_member[cycle_of[it]].get_or_insert(it)).collect();
    let rename = |symbol: &Symbol| match *symbol {
        Symbol::Nonterminal(rule) => nonterminal(kept[rule.index()]),
        terminal => terminal,
    };
    let mut merged: Vec<Vec<Body>> = vec![Vec::new(); count];
    for (rule, bodies) in rules.bodies.iter().enumerate() {
        merged[kept[rule]].extend(bodies.iter().map(|body| body.iter().map(rename).collect()));
    }
    for (rule, mut bodies) in merged.into_iter().enumerate() {
        bodies.retain(|body| *body != [nonterminal(rule)]);
        rules.set(rule, bodies);
    }
    rules.start = kept[rules.start];
}
