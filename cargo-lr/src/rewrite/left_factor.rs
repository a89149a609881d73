//! Left factoring (Aho, Lam, Sethi and Ullman, 2006, algorithm 4.21).
//!
//! `A -> x b | x c` becomes `A -> x A'` and `A' -> b | c`, with `x` as long as it can be. Each new
//! rule has shorter alternatives than its parent, so the work ends.

use std::collections::HashMap;

use super::rules::{Body, Rules, nonterminal};

pub fn left_factor(rules: &mut Rules) {
    let mut rule = 0;
    while rule < rules.bodies.len() {
        rules.set(rule, rules.bodies[rule].clone());
        let groups = by_first_symbol(std::mem::take(&mut rules.bodies[rule]));
        rules.bodies[rule] = groups.into_iter().map(|group| factor(rules, rule, group)).collect();
        rule += 1;
    }
}

fn by_first_symbol(bodies: Vec<Body>) -> Vec<Vec<Body>> {
    let mut groups: Vec<Vec<Body>> = Vec::new();
    let mut positions = HashMap::new();
    for body in bodies {
        let position = *positions.entry(body.first().copied()).or_insert_with(|| {
            groups.push(Vec::new());
            groups.len() - 1
        });
        groups[position].push(body);
    }
    groups
}

/// One alternative that stands for all of `group`.
fn factor(rules: &mut Rules, parent: usize, mut group: Vec<Body>) -> Body {
    if group.len() == 1 {
        return group.remove(0);
    }
    let is_shared = |&at: &usize| group.iter().all(|body| body.get(at) == Some(&group[0][at]));
    let shared = (0..group[0].len()).take_while(is_shared).count();
    let rest = rules.add_primed(parent);
    rules.bodies[rest] = group.iter().map(|body| body[shared..].to_vec()).collect();
    [&group[0][..shared], &[nonterminal(rest)]].concat()
}
