//! Random grammars with precedence, against the parsers that Bison generates for them.

use super::automata::acts_alike;
use super::support::*;
use lr_analysis::automaton::Algorithm::{self, *};
use lr_analysis::faults::reachable;
use lr_analysis::grammar::*;
use std::path::Path;
use std::process::Command;

/// Parses each input in `tokens`, where a zero ends one. Prints the reductions, then the outcome.
const MAIN: &str = r#"
static int position, first, rejected;
int yylex(void) { return tokens[position++] ? tokens[position - 1] + 300 : 0; }
void yyerror(const char *message) { rejected = position - first - (yychar != YYEMPTY); }
int main(void) {
    printf("%d\n", YYNSTATES);
    for (; first < sizeof tokens / sizeof *tokens; position = ++first) {
        if (yyparse()) printf("%d\n", rejected); else puts("accepted");
        while (tokens[first]) first++;
    }
}
"#;

fn declarations(grammar: &Grammar) -> String {
    let mut text = String::new();
    let own = || grammar.terminals.iter().enumerate().skip(Terminal::INVALID.index() + 1);
    for (index, terminal) in own() {
        text += &format!("%token {} {}\n", terminal.name, index + 300);
    }
    let mut levels: Vec<_> = own().filter_map(|(_, it)| Some((it.precedence?, &it.name))).collect();
    levels.sort_by_key(|it| it.0.level);
    for level in levels.chunk_by(|a, b| a.0 == b.0) {
        text += match level[0].0.associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::Nonassoc => "%nonassoc",
            Associativity::Unspecified => "%precedence",
        };
        text.extend(level.iter().map(|it| format!(" {}", it.1)).chain(["\n".to_owned()]));
    }
    text
}

fn yacc_file(grammar: &Grammar, inputs: &[Vec<Terminal>]) -> String {
    let tokens = inputs.iter().flat_map(|input| input.iter().chain(&[Terminal::END]));
    let tokens: String = tokens.map(|terminal| format!("{},", terminal.index())).collect();
    let mut text =
        "%{\n#include <stdio.h>\nint yylex(void);\nvoid yyerror(const char *);\n%}\n".to_owned();
    text += &(declarations(grammar) + "%%\n");
    for id in (0..grammar.productions.len())
        .map(ProductionId::new)
        .filter(|&it| !grammar.is_accepting(it))
    {
        text += &show(grammar, &[id]).replace("->", ":").replace('ε', "%empty");
        if let Some(level) = grammar.production(id).precedence_from {
            text += &format!(" %prec {}", grammar.terminal(level).name);
        }
        text += &format!(" {{ printf(\"{} \"); }};\n", id.index());
    }
    format!("{text}%%\nstatic int tokens[] = {{{tokens}}};{MAIN}")
}

fn output(command: &mut Command) -> (String, String) {
    let output =
        command.env("LC_ALL", "C").output().unwrap_or_else(|it| panic!("{command:?}: {it}"));
    let [stdout, stderr] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    assert!(output.status.success(), "{command:?}: {stderr}");
    (stdout, stderr)
}

/// The states, the conflicts, and the parse of each input.
fn bison(file: &str, algorithm: Algorithm) -> (usize, (usize, usize), Vec<Run>) {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("bison");
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("parser.y"), file).unwrap();
    let kind = if algorithm == Lr1 { "canonical-lr" } else { algorithm.name() };
    let options = [&format!("-Dlr.type={kind}"), "-Dlr.default-reduction=accepting", "-Wno-other"];
    let (_, warnings) =
        output(Command::new("bison").args(options).arg("parser.y").current_dir(&folder));
    output(Command::new("cc").args(["parser.tab.c", "-o", "parser"]).current_dir(&folder));
    let (printed, _) = output(&mut Command::new(folder.join("parser")));

    let count = |kind| {
        let before = warnings.split_once(kind).and_then(|it| it.0.rsplit(' ').next());
        before.map_or(0, |count| count.parse().unwrap())
    };
    let mut lines = printed.lines();
    let states: usize = lines.next().unwrap().parse().unwrap();
    let runs = lines.map(|line| {
        let mut words: Vec<_> = line.split(' ').collect();
        let outcome = words.pop().unwrap().parse().map_or(Outcome::Accepted, Outcome::Rejected);
        Run {
            outcome,
            reductions: words.iter().map(|it| ProductionId(it.parse().unwrap())).collect(),
        }
    });
    (
        states - 1,
        (count(" shift/reduce conflict"), count(" reduce/reduce conflict")),
        runs.collect(),
    )
}

/// Bison has no `prefer_shift`, and would recover at `error`.
fn yacc_grammars() -> impl Iterator<Item = (u64, Grammar)> {
    sound_grammars().filter_map(|(seed, mut grammar)| {
        grammar.productions.iter_mut().for_each(|production| production.prefer_shift = false);
        let has_error = grammar.productions.iter().any(|production| {
            production.right.contains(&Symbol::Terminal(Terminal::ERROR))
                || production.precedence_from == Some(Terminal::ERROR)
        });
        let is_plain = grammar.entries.len() == 1 && !reachable(&grammar).contains(&false);
        (is_plain && !has_error && grammar.productions.len() > 4).then_some((seed, grammar))
    })
}

#[test]
#[ignore = "needs bison and a C compiler"]
fn parsers_behave_as_bisons() {
    let needs_splitting = |(_, grammar): &(u64, Grammar)| {
        !acts_alike(&Parser::new(grammar, Lalr), &Parser::new(grammar, Lr1))
    };
    let hard = yacc_grammars().skip(15).filter(needs_splitting).take(15);
    for (seed, grammar) in yacc_grammars().take(15).chain(hard) {
        let inputs = sentences(seed, &grammar, 0, 100);
        for algorithm in [Lalr, Ielr, Lr1] {
            let (states, conflicts, runs) = bison(&yacc_file(&grammar, &inputs), algorithm);
            let (parser, context) = (Parser::new(&grammar, algorithm), (seed, algorithm));
            assert_eq!(runs.len(), inputs.len());
            for (input, bisons) in inputs.iter().zip(runs) {
                let ours = parser.run(0, input);
                // Two IELR automata may merge different states, so either may reduce more.
                let is_alike =
                    algorithm == Ielr && (ours.follows(&bisons) || bisons.follows(&ours));
                assert!(is_alike || ours == bisons, "{context:?}: {ours:?} against {bisons:?}");
            }
            if algorithm != Ielr {
                let ours = (parser.resolution.state_count(), parser.conflicts());
                assert_eq!(ours, (states, conflicts), "{context:?}");
            }
        }
    }
}
