//! Properties of random grammars.

use std::collections::BTreeSet;

use crate::languages::{productions, random_grammar, sentences};
use crate::support::{assert_has, bnf, rounds};

#[test]
fn rewriting_keeps_the_language_and_does_its_job() {
    let mut recursive = 0;
    for mut random in rounds(120) {
        let text = random_grammar(&mut random, &["a", "b"], 0);
        let flags = random.choice([&["--left-recursion"][..], &["--left-factor"], &[]]).unwrap();
        let (file, language) = (bnf(&text), sentences(&text, 4));
        let answer = file.run("rewrite", flags);
        if answer.err.contains("no sentence") {
            assert_eq!(language, BTreeSet::new(), "{text}");
            continue;
        }
        let rewritten = answer.fine();
        assert_eq!(sentences(&rewritten, 4), language, "{text}\n{rewritten}");
        if flags != ["--left-factor"] {
            let is_recursive =
                |text| bnf(text).run("parse", &["", "-a", "ll1"]).err.contains("is left-recursive");
            recursive += usize::from(is_recursive(&text));
            assert!(!is_recursive(&rewritten), "{text}\n{rewritten}");
        }
        if flags != ["--left-recursion"] {
            let all = productions(&rewritten);
            let beginnings: BTreeSet<_> = all.iter().map(|(left, it)| (left, it.first())).collect();
            assert_eq!(beginnings.len(), all.len(), "{text}\n{rewritten}");
        }
    }
    assert!(recursive > 10, "{recursive}");
}

#[test]
fn generated_sentences_are_in_the_language_and_parse() {
    let mut seen = BTreeSet::new();
    for mut random in rounds(50) {
        let text = random_grammar(&mut random, &["a", "b", "c"], 0);
        let (file, language) = (bnf(&text), sentences(&text, 5));
        if language.is_empty() {
            continue;
        }
        let seed = random.u64(..).to_string();
        let answer = file.run("generate", &["--seed", &seed, "--count", "3", "--length", "5"]);
        if answer.status == Some(1) {
            assert_has(&answer.err, &["has conflicts", "the parser rejects"]);
            continue;
        }
        for sentence in answer.fine().lines() {
            assert!(language.contains(&sentence.replace(' ', "")), "{text}\n{sentence}");
            assert!(file.accepts(sentence, "lalr"), "{text}\n{sentence}");
            seen.insert(sentence.to_owned());
        }
    }
    assert!(seen.len() > 20, "{seen:?}");
}

#[test]
fn generation_follows_the_seed_and_precedence() {
    let file = bnf("%nonassoc ~\nE -> E ~ E | ( E ) | n");
    let generate = |seed| file.run("generate", &["--seed", seed, "--count", "12"]).fine();
    assert_eq!(generate("1"), generate("1"));
    assert_ne!(generate("1"), generate("2"));
    assert_eq!(generate("1").lines().filter(|it| file.accepts(it, "lalr")).count(), 12);
}

#[test]
fn each_method_accepts_just_the_language_of_a_grammar_in_its_class() {
    let methods = [("LL(1)", "ll1"), ("operator-precedence", "precedence"), ("LR(1)", "ielr")];
    let mut tried = [0; 3];
    for mut random in rounds(60) {
        let shortest = random.usize(..2);
        let text = random_grammar(&mut random, &["a", "b", "c"], shortest);
        let (file, language) = (bnf(&text), sentences(&text, 5));
        let Some(member) = random.choice(&language) else { continue };
        let classes = file.run("classify", &[]).fine();
        for (tried, (class, method)) in tried.iter_mut().zip(methods) {
            if classes.lines().any(|line| line.starts_with(class) && line.ends_with(" yes")) {
                *tried += 1;
                let cut = random.usize(..=member.len());
                let (head, tail) = member.split_at(cut);
                let longer = format!("{head}{}{tail}", random.char('a'..='c'));
                for input in [member, head, tail, &longer].into_iter().filter(|it| it.len() <= 5) {
                    let expected = language.contains(input);
                    assert_eq!(file.accepts(input, method), expected, "{method} {input}\n{text}");
                }
            }
        }
    }
    assert!(tried.iter().all(|&count| count >= 5), "{tried:?}");
}
