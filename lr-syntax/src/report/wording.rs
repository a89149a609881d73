//! Words a conflict: the verdict, an example and both readings.

use super::advice;
use super::drawing::Artist;
use super::fixes::Fix;
use super::phrases::{self, count, list, paragraph, quote};
use super::source::{AlternativeId, Source, hosts};
use crate::diagnostic::{Diagnostic, Severity};
use lr_analysis::automaton::{Algorithm, Item};
use lr_analysis::explain::{Cause, Clash, Explanation, Finding, Verdict};
use lr_analysis::grammar::{Symbol, Terminal};
use lr_analysis::ordered::Set;

pub(super) struct Writer<'a, S> {
    source: &'a S,
    artist: Artist<'a, S>,
    algorithm: Algorithm,
}

impl<'a, S: Source> Writer<'a, S> {
    pub fn new(source: &'a S, algorithm: Algorithm) -> Self {
        Self { source, artist: Artist::new(source), algorithm }
    }

    pub fn word(&self, finding: &Finding, fixes: &[Fix]) -> Diagnostic<S::Place> {
        let (source, explanation) = (self.source, &finding.explanation);
        let hosts = hosts(source, explanation);
        let place = match hosts[0].or(hosts[1]) {
            Some(host) => source.describe(host).place,
            None => source.place(source.grammar().production(explanation.clash.reduce).left),
        };
        let mut diagnostic = Diagnostic::new(Severity::Error, place, self.title(explanation))
            .note(self.example(explanation))
            .note(self.reading(explanation, 0, hosts[0]))
            .note(self.reading(explanation, 1, hosts[1]))
            .help(advice::word(source, explanation, fixes));
        diagnostic.notes.extend(self.extent(finding));
        diagnostic
    }

    fn title(&self, explanation: &Explanation) -> String {
        let kind = match explanation.clash.is_shift_reduce(self.source.grammar()) {
            true => "shift/reduce",
            false => "reduce/reduce",
        };
        let verdict = match explanation.verdict {
            Verdict::Ambiguous => "the grammar is ambiguous".to_owned(),
            Verdict::Undecided => "one token of lookahead is not enough to decide".to_owned(),
            Verdict::Merged => {
                format!("the `{}` algorithm is too weak for this grammar", self.algorithm.name())
            }
        };
        format!("{kind} conflict: {verdict}")
    }

    fn example(&self, explanation: &Explanation) -> String {
        let Explanation { clash, verdict, readings } = explanation;
        let next = phrases::token(self.source, clash.terminal);
        let prose = match verdict {
            Verdict::Ambiguous => {
                "This input can be read in two ways. They differ at the •:".into()
            }
            Verdict::Undecided => format!(
                "At the • the parser must pick a reading, but it sees only {next}, which fits both:"
            ),
            Verdict::Merged if readings.iter().all(|reading| reading.has_terminal) => format!(
                "What comes before the • tells the two readings apart, but `{}` does not keep \
                 track of it, and {next} fits both:",
                self.algorithm.name()
            ),
            Verdict::Merged => format!(
                "What comes after the • tells the two readings apart, but `{}` takes {next} to \
                 fit both:",
                self.algorithm.name()
            ),
        };
        let mut lines = vec![paragraph(&prose)];
        if *verdict == Verdict::Ambiguous {
            lines.push(self.artist.symbols("    symbols: ", &readings[0]));
            lines.push(self.artist.text("    as text: ", &readings[0]));
        } else {
            let reading = readings.iter().find(|it| it.has_terminal).unwrap_or(&readings[0]);
            lines.push(self.artist.symbols_up_to("    ", reading, clash.terminal));
        }
        lines.join("\n")
    }

    fn reading(
        &self,
        explanation: &Explanation,
        side: usize,
        host: Option<AlternativeId>,
    ) -> String {
        let reading = &explanation.readings[side];
        let item = explanation.clash.items(self.source.grammar())[side];
        let prose = format!(
            "Reading {} {}:",
            side + 1,
            self.action(item, explanation.clash.terminal, host)
        );
        let mut lines = vec![paragraph(&prose)];
        if explanation.verdict == Verdict::Ambiguous {
            let trees = explanation.readings.each_ref().map(|it| self.artist.tree("    ", it));
            // Two cases of one alternative can have the very same symbols.
            let case =
                || self.artist.case("    ", item.production).filter(|_| trees[0] == trees[1]);
            let [one, other] = explanation
                .clash
                .items(self.source.grammar())
                .map(|it| self.source.alternative(it.production));
            lines.push((one == other).then(case).flatten().unwrap_or_else(|| trees[side].clone()));
        } else {
            lines.push(self.artist.tree("    symbols: ", reading));
            lines.push(self.artist.text("    as text: ", reading));
        }
        lines.join("\n")
    }

    /// What the parser does at the mark, if it follows `item`.
    fn action(&self, item: Item, terminal: Terminal, host: Option<AlternativeId>) -> String {
        let (source, grammar) = (self.source, self.source.grammar());
        if grammar.is_accepting(item.production) {
            return "takes the input to be complete at the •".to_owned();
        }
        let production = grammar.production(item.production);
        let (left, token) =
            (phrases::rule(source, production.left), phrases::token(source, terminal));
        let quoted = host.map(|id| quote(source, id)).unwrap_or_default();
        let shifts = item.next_symbol(grammar).is_some();
        if source.alternative(item.production).is_none() {
            let is_first = production.right.first() != Some(&Symbol::Nonterminal(production.left));
            let which = if is_first { "the first" } else { "another" };
            return match shifts {
                true => format!("(shift) takes {token} for {which} item of {left} in {quoted}"),
                false => {
                    format!("(reduce) ends {which} item of {left} in {quoted} at\u{a0}the\u{a0}•")
                }
            };
        }
        let starts =
            item.dot == 0 && source.spelling(Symbol::Nonterminal(production.left)).is_some();
        match (shifts, starts) {
            (false, _) => format!("(reduce) ends {quoted} at\u{a0}the\u{a0}•"),
            (true, true) => format!("(shift) starts {quoted} with\u{a0}{token}"),
            (true, false) => format!("(shift) continues {quoted} with\u{a0}{token}"),
        }
    }

    /// What else has the same cause.
    fn extent(&self, finding: &Finding) -> Option<String> {
        let (source, first) = (self.source, finding.explanation.clash);
        let reduced = |clash: &Clash| {
            let items = clash.items(source.grammar()).into_iter();
            let finished = items.filter(|item| item.next_symbol(source.grammar()).is_none());
            finished.filter_map(|item| source.alternative(item.production))
        };
        let clashes = &finding.cause.clashes;
        let terminals = clashes.iter().map(|clash| clash.terminal);
        let terminals: Set<_> = terminals.filter(|&it| it != first.terminal).collect();
        let is_new = |alternative: &_| reduced(&first).all(|quoted| quoted != *alternative);
        let alternatives: Set<_> = clashes.iter().flat_map(reduced).filter(is_new).collect();
        let mut parts = Vec::new();
        if !terminals.is_empty() {
            let tokens = terminals.into_iter().map(|terminal| phrases::token(source, terminal));
            parts.push(format!("before {}", list(tokens)));
        }
        match Vec::from_iter(alternatives)[..] {
            [] => {}
            [only] => parts.push(format!("after {}", quote(source, only))),
            ref many => parts.push(format!(
                "after {} other alternatives ({})",
                many.len(),
                self.lines(many)
            )),
        }
        let parts = parts.join(", and ");
        (!parts.is_empty()).then(|| paragraph(&format!("The same problem comes up {parts}.")))
    }

    /// For the help of another conflict, whose fix would settle this one as well.
    pub fn spillover(&self, explanation: &Explanation) -> String {
        let next = phrases::token(self.source, explanation.clash.terminal);
        paragraph(&format!(
            "Mend the other conflict before {next} first: this would silence it too, and the \
             parser would reject some valid inputs."
        ))
    }

    pub fn count_others(&self, others: &[Cause]) -> String {
        let alternatives: Vec<_> = others
            .iter()
            .filter_map(|cause| self.source.alternative(cause.clashes[0].reduce))
            .collect();
        let lines = match alternatives.is_empty() {
            true => String::new(),
            false => format!(" ({})", self.lines(&alternatives)),
        };
        let verb = if others.len() == 1 { "is" } else { "are" };
        paragraph(&format!("{} {verb} not shown{lines}.", count(others.len(), "more conflict")))
    }

    fn lines(&self, alternatives: &[AlternativeId]) -> String {
        let lines: Set<_> = alternatives.iter().map(|&id| self.source.describe(id).line).collect();
        let noun = if lines.len() == 1 { "line" } else { "lines" };
        format!("{noun} {}", list(lines.iter().map(usize::to_string)))
    }
}
