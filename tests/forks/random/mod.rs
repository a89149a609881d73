//! Random grammars with empty rules, priorities and all conflicts forked, under every algorithm and
//! with both layouts, against exhaustive searches.

#[path = "../../../cargo-lr/src/methods/borrowed.rs"]
mod borrowed;
mod oracles;
mod runner;

use fastrand::Rng;
use lr_analysis::automaton::{Algorithm, Automaton};
use lr_analysis::faults::{find_faults, may_be_covered};
use lr_analysis::grammar::{ForkMark, Grammar, Symbol};
use lr_analysis::pack::{LayoutKind, pack_as};
use lr_analysis::resolve::{Resolution, resolve};
use lr_grammar::{Edit, Error, Recovered};
use oracles::{Answer, Backtracker, by_derivations};
use runner::{Runner, SOFT, SPELLINGS, Step};

struct Case {
    seed: u64,
    grammar: Grammar,
    automaton: Automaton,
    resolution: Resolution,
    runner: Runner,
}

/// Grammars that fork. `FUZZ_ROUNDS` makes a longer run of it.
fn cases(count: usize) -> impl Iterator<Item = Case> {
    let case = |seed: u64| {
        let grammar = grammar(&mut Rng::with_seed(seed));
        may_be_covered(&grammar, &find_faults(&grammar)).then_some(())?;
        let automaton = Automaton::build(&grammar, Algorithm::ALL[seed as usize % 5]).unwrap();
        let resolution = resolve(&grammar, &automaton);
        let layout = [LayoutKind::Dense, LayoutKind::Sparse][seed as usize % 2];
        let idle: Vec<_> =
            (0..grammar.productions.len()).map(|it| is_idle(seed, &grammar, it)).collect();
        let runner = Runner::new(pack_as(layout, &grammar, &automaton, &resolution, &idle));
        (!resolution.forks.is_empty()).then_some(Case {
            seed,
            grammar,
            automaton,
            resolution,
            runner,
        })
    };
    let count = std::env::var("FUZZ_ROUNDS").map_or(count, |it| it.parse().unwrap());
    (0..).filter_map(case).take(count)
}

/// In every third grammar, the tables may leave out all reductions of one symbol.
fn is_idle(seed: u64, grammar: &Grammar, production: usize) -> bool {
    seed.is_multiple_of(3) && grammar.productions[production].right.len() == 1
}

fn without_idle(seed: u64, grammar: &Grammar, answer: Answer) -> Answer {
    let matters = |step: &Step| !matches!(*step, Step::Reduce(it) if is_idle(seed, grammar, it));
    Ok(answer?.into_iter().filter(matters).collect())
}

fn grammar(random: &mut Rng) -> Grammar {
    let mut grammar = Grammar::default();
    let terminals = ["a", "b", "c"].map(|name| Symbol::Terminal(grammar.add_terminal(name)));
    let rules: Vec<_> =
        (0..random.usize(1..5)).map(|index| grammar.add_nonterminal(format!("N{index}"))).collect();
    for &left in &rules {
        for _ in 0..random.usize(1..5) {
            let length = random.choice([0, 1, 1, 1, 2, 2, 2, 3, 3]).unwrap();
            let symbol = |_| match random.bool() {
                true => terminals[random.usize(..3).min(random.usize(..3))],
                false => Symbol::Nonterminal(*random.choice(&rules).unwrap()),
            };
            let id = grammar.add_production(left, (0..length).map(symbol).collect());
            grammar.productions[id.index()].priority =
                random.choice([0, 0, 0, 0, 1, -1, 2]).unwrap();
        }
    }
    grammar.add_entry(rules[0]);
    grammar.productions.iter_mut().for_each(|production| production.fork = ForkMark::Ambiguous);
    grammar
}

/// Mostly a sentence or the start of one, and at times with a wrong token.
fn input(random: &mut Rng, grammar: &Grammar) -> Vec<usize> {
    let mut pending = vec![Symbol::Nonterminal(grammar.entries[0].nonterminal)];
    let mut input = Vec::new();
    for _ in 0..25 {
        match pending.pop() {
            Some(Symbol::Terminal(terminal)) if input.len() < 6 => input.push(terminal.index()),
            Some(Symbol::Nonterminal(rule)) => {
                let production = *random.choice(&grammar.nonterminal(rule).productions).unwrap();
                pending.extend(grammar.production(production).right.iter().rev());
            }
            _ => break,
        }
    }
    if random.u8(..3) == 0 {
        input.insert(random.usize(..=input.len()), random.usize(3..6));
    }
    input
}

fn answer(result: Result<Vec<Step>, Error<()>>) -> Answer {
    result.map_err(|error| (error.span().start, error.expected().to_vec()))
}

#[test]
fn forks_agree_with_all_derivations() {
    let mut counts = [0; 2];
    for Case { seed, grammar, runner, .. } in cases(150) {
        let random = &mut Rng::with_seed(seed);
        for input in (0..6).map(|_| input(random, &grammar)) {
            let Some(right) = by_derivations(&grammar, &input) else { continue };
            let [right, parsed, pushed] =
                [right, answer(runner.parse(&input)), answer(runner.push(&input))]
                    .map(|it| without_idle(seed, &grammar, it));
            assert_eq!(parsed, right, "seed {seed}: {input:?}");
            assert_eq!(pushed, right, "seed {seed}: {input:?}, pushed");
            counts[usize::from(right.is_ok())] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 200), "{counts:?}");
}

#[test]
fn each_reading_sees_a_soft_token_for_itself() {
    let mut count = 0;
    for case in cases(600).filter(|case| find_faults(&case.grammar).is_empty()) {
        let Case { seed, grammar, automaton, resolution, runner } = &case;
        let random = &mut Rng::with_seed(*seed);
        for _ in 0..8 {
            let mut input = input(random, grammar);
            input.iter_mut().filter(|it| **it < 5 && random.bool()).for_each(|it| *it = SOFT);
            let Some(right) = Backtracker { grammar, automaton, resolution }.parse(&input) else {
                continue;
            };
            let [right, parsed] =
                [right, answer(runner.parse(&input))].map(|it| without_idle(*seed, grammar, it));
            assert_eq!(parsed, right, "seed {seed}: {input:?}");
            count += usize::from(right.is_ok() && input.contains(&SOFT));
        }
    }
    assert!(count > 250, "{count}");
}

#[test]
fn a_repair_gives_the_parse_of_the_repaired_input() {
    check_repairs(Runner::recover);
}

/// The steps are all that the sink has heard, so none of them was made twice or in vain.
#[test]
fn so_does_a_repair_before_the_bad_token() {
    let earlier = check_repairs(Runner::recover_text);
    assert!(earlier > 10, "{earlier}");
}

#[test]
fn a_repair_among_soft_tokens_gives_a_value() {
    let (mut repaired, mut unrepaired) = (0, 0);
    for Case { seed, grammar, runner, .. } in cases(200) {
        let random = &mut Rng::with_seed(seed);
        for mut input in (0..4).map(|_| input(random, &grammar)).collect::<Vec<_>>() {
            input.iter_mut().filter(|it| **it < 5 && random.bool()).for_each(|it| *it = SOFT);
            let Recovered { value, errors } = runner.recover_text(&input);
            let first = errors.first().map(|it| (it.span().start, it.expected().to_vec()));
            assert_eq!(first, answer(runner.parse(&input)).err(), "seed {seed}: {input:?}");
            repaired += usize::from(value.is_some() && first.is_some());
            unrepaired += usize::from(value.is_none());
        }
    }
    assert!(repaired > 200 && 50 * unrepaired < repaired, "{repaired} and {unrepaired}");
}

/// Returns how many repairs began before the bad token.
fn check_repairs(recover: fn(&Runner, &[usize]) -> Recovered<Vec<Step>, ()>) -> usize {
    let reductions = |mut steps: Vec<Step>| {
        steps.retain(|step| matches!(step, Step::Reduce(_)));
        steps
    };
    let (mut repaired, mut unrepaired, mut earlier) = (0, 0, 0);
    for Case { seed, grammar, runner, .. } in cases(200) {
        let random = &mut Rng::with_seed(seed);
        for input in (0..4).map(|_| input(random, &grammar)) {
            let recovered = recover(&runner, &input);
            let first =
                recovered.errors.first().map(|it| (it.span().start, it.expected().to_vec()));
            assert_eq!(first, answer(runner.parse(&input)).err(), "seed {seed}: {input:?}");
            // A repair is sought among only some of the readings, and hidden left recursion has no end of them.
            if recovered.value.is_none() {
                unrepaired += 1;
                continue;
            }
            let mut edited = input.clone();
            for edit in recovered.errors.iter().flat_map(Error::repair).rev() {
                match *edit {
                    Edit::Insert { token, span, .. } => {
                        edited.insert(
                            span.start,
                            SPELLINGS.iter().position(|&it| it == token).unwrap(),
                        );
                    }
                    Edit::Delete { span, .. } => drop(edited.remove(span.start)),
                    _ => unreachable!(),
                }
            }
            let right = runner.parse(&edited).ok().map(reductions);
            assert!(right.is_some(), "seed {seed}: {input:?} was repaired to {edited:?}");
            assert_eq!(recovered.value.map(reductions), right, "seed {seed}: {input:?}");
            repaired += usize::from(edited != input);
            earlier += usize::from(first.is_some_and(|(at, _)| !edited.starts_with(&input[..at])));
        }
    }
    assert!(repaired > 200 && 100 * unrepaired < repaired, "{repaired} and {unrepaired}");
    earlier
}
