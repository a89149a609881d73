//! Removes left recursion by Paull's algorithm (Aho, Lam, Sethi and Ullman, 2006, algorithm 4.19).
//!
//! Rules take turns. In each, a leading earlier nonterminal is replaced by its alternatives, and then
//! `A -> A x | y` becomes `A -> y A'` and `A' -> x A' | ε`. Every rule then starts with later ones
//! only, so no loop is left. As Moore (2000) advises, only rules of the same loop are substituted.
//!
//! The argument needs a grammar without cycles and empty alternatives. Most do well with them, and
//! keep their shape, so a grammar is made proper only when a first attempt leaves some recursion.

use super::proper::make_proper;
use super::rules::{Body, Refusal, Rules, leading_nonterminal, nonterminal};
use crate::methods::left_corners::LeftCorners;

pub fn remove_left_recursion(rules: &mut Rules) -> Result<(), Refusal> {
    let mut attempt = rules.clone();
    if paull(&mut attempt).is_ok() && LeftCorners::new(&attempt.to_grammar()).recursion().is_none()
    {
        *rules = attempt;
        return Ok(());
    }
    make_proper(rules)?;
    paull(rules)
}

fn paull(rules: &mut Rules) -> Result<(), Refusal> {
    let loops = LeftCorners::new(&rules.to_grammar()).components;
    let count = rules.bodies.len();
    for rule in 0..count {
        // The earlier rules lead only to later ones, so taking the earliest first ends.
        let mut done = 0;
        loop {
            let leading = rules.bodies[rule].iter().filter_map(|body| leading_nonterminal(body));
            let due = leading.filter(|&it| (done..rule).contains(&it) && loops[it] == loops[rule]);
            let Some(earlier) = due.min() else { break };
            substitute(rules, rule, earlier)?;
            done = earlier + 1;
        }
        remove_immediate(rules, rule)?;
    }
    rules.drop_useless()
}

fn substitute(rules: &mut Rules, rule: usize, earlier: usize) -> Result<(), Refusal> {
    let heads = rules.bodies[earlier].clone();
    let mut bodies = Vec::new();
    for body in std::mem::take(&mut rules.bodies[rule]) {
        if leading_nonterminal(&body) != Some(earlier) {
            bodies.push(body);
            continue;
        }
        for head in &heads {
            bodies.push(rules.concatenate(head, &body[1..])?);
        }
    }
    rules.set(rule, bodies);
    Ok(())
}

fn remove_immediate(rules: &mut Rules, rule: usize) -> Result<(), Refusal> {
    rules.bodies[rule].retain(|body| *body != [nonterminal(rule)]);
    let bodies = rules.bodies[rule].iter().cloned();
    let (recursive, others): (Vec<_>, Vec<_>) =
        bodies.partition(|body| leading_nonterminal(body) == Some(rule));
    if recursive.is_empty() {
        return Ok(());
    }
    let tail = rules.add_primed(rule);
    let mut with_tail = |bodies: &[Body], skipped: usize| -> Result<Vec<Body>, Refusal> {
        bodies.iter().map(|it| rules.concatenate(&it[skipped..], &[nonterminal(tail)])).collect()
    };
    let (beginnings, mut repetitions) = (with_tail(&others, 0)?, with_tail(&recursive, 1)?);
    repetitions.push(Body::new());
    rules.set(rule, beginnings);
    rules.set(tail, repetitions);
    Ok(())
}
