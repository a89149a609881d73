//! Writes a grammar out as a person would without sugar: one alternative for each case, and a
//! left-recursive rule for each list. Each rule's value carries its own extent, so no span is used.

use super::generator::{HEADER, ListKind, Sugar, Sugared, action};

const MOST_CASES: usize = 300;

/// Plain symbols, and an expression for their value. In it `§` stands for the next symbol's value,
/// and `«n»` for the extent of the `n` symbols before that point.
#[derive(Clone, Default)]
struct Case {
    symbols: Vec<String>,
    value: String,
}

impl Case {
    fn of(symbol: String) -> Self {
        Self { symbols: vec![symbol], value: "§".to_owned() }
    }

    fn empty(value: String) -> Self {
        Self { symbols: Vec::new(), value }
    }

    fn map(&self, value: impl FnOnce(&str) -> String) -> Self {
        Self { symbols: self.symbols.clone(), value: value(&self.value) }
    }

    fn alternative(&self) -> String {
        let is_token = |at: usize| self.symbols[at].starts_with('"');
        let extent = |from: usize, to: usize| {
            let of = |at| if is_token(at) { format!("self.at(x{at})") } else { format!("x{at}.1") };
            format!("join(&[{}])", (from..to).map(of).collect::<Vec<_>>().join(", "))
        };
        let (mut value, mut next, mut characters) = (String::new(), 0, self.value.chars());
        while let Some(character) = characters.next() {
            match character {
                '§' => {
                    value += &format!("x{next}{}", if is_token(next) { "" } else { ".0" });
                    next += 1;
                }
                '«' => {
                    let count: String = characters.by_ref().take_while(|&it| it != '»').collect();
                    value += &extent(next - count.parse::<usize>().unwrap(), next);
                }
                other => value.push(other),
            }
        }
        let symbols: String =
            self.symbols.iter().enumerate().map(|(at, it)| format!("x{at}:{it} ")).collect();
        format!("{symbols}=> ({value}, {}),\n", extent(0, self.symbols.len()))
    }
}

/// `None` if the grammar has too many cases to be worth compiling.
pub fn text(grammar: &Sugared) -> Option<String> {
    let mut writer = Writer { grammar, lists: Vec::new() };
    let mut rules = Vec::new();
    for index in (0..grammar.rules.len()).filter(|&index| !grammar.rules[index].is_inline) {
        rules.push((format!("r{index}"), "String".to_owned(), writer.rule(index)?));
    }
    let mut index = 0;
    while let Some((item, separator)) = writer.lists.get(index).cloned() {
        let items = writer.cases(&item)?;
        let mut parts = vec![vec![Case::of(format!("list{index}"))], items.clone()];
        parts.splice(1..1, separator.map(|it| vec![Case::of(format!("\"{it}\""))]));
        let mut cases = product(&parts, |values, _| match values {
            [list, separator, item] => format!("pushed({list}, ({separator}, {item}).1)"),
            _ => format!("pushed({})", values.join(", ")),
        })?;
        cases.extend(items.iter().map(|case| case.map(|item| format!("vec![{item}]"))));
        rules.push((format!("list{index}"), format!("Vec<{}>", type_of(&item)), cases));
        index += 1;
    }
    let mut text =
        format!("{HEADER} {} pub rule start -> String {{ r:r0 => r.0 }}\n", grammar.levels);
    for (name, ty, cases) in &rules {
        let alternatives: String = cases.iter().map(Case::alternative).collect();
        text += &format!("rule {name} -> ({ty}, Extent) {{\n{alternatives}}}\n");
    }
    (rules.iter().map(|rule| rule.2.len()).sum::<usize>() <= MOST_CASES).then_some(text)
}

struct Writer<'a> {
    grammar: &'a Sugared,
    lists: Vec<(Sugar, Option<char>)>,
}

impl Writer<'_> {
    fn rule(&mut self, index: usize) -> Option<Vec<Case>> {
        let mut cases = Vec::new();
        for (number, symbols) in self.grammar.rules[index].alternatives.iter().enumerate() {
            let label = format!("r{index}.{number}");
            cases.extend(self.sequence(symbols, |values, count| {
                action(&label, &format!("span(«{count}»)"), values)
            })?);
        }
        Some(cases)
    }

    fn sequence(
        &mut self,
        symbols: &[Sugar],
        value: impl Fn(&[String], usize) -> String,
    ) -> Option<Vec<Case>> {
        product(&symbols.iter().map(|it| self.cases(it)).collect::<Option<Vec<_>>>()?, value)
    }

    fn cases(&mut self, sugar: &Sugar) -> Option<Vec<Case>> {
        let mut cases = Vec::new();
        match sugar {
            Sugar::Literal(_) => cases.push(Case::of(sugar.to_string())),
            Sugar::Rule(rule) if self.grammar.rules[*rule].is_inline => cases = self.rule(*rule)?,
            Sugar::Rule(_) => cases.push(Case::of(sugar.to_string())),
            Sugar::Optional(inner) => {
                cases.push(Case::empty(format!("None::<{}>", type_of(inner))));
                cases.extend(
                    self.cases(inner)?.iter().map(|it| it.map(|value| format!("Some({value})"))),
                );
            }
            Sugar::List { item, separator, kind } => {
                let key = ((**item).clone(), *separator);
                if !self.lists.contains(&key) {
                    self.lists.push(key.clone());
                }
                let list = format!("list{}", self.lists.iter().position(|known| *known == key)?);
                if *kind != ListKind::OneOrMore {
                    cases.push(Case::empty(format!("Vec::<{}>::new()", type_of(item))));
                }
                if *kind == ListKind::Trailing {
                    let symbols = vec![list.clone(), format!("\"{}\"", (*separator)?)];
                    cases.push(Case { symbols, value: "(§, §).0".to_owned() });
                }
                cases.push(Case::of(list));
            }
            Sugar::Spanned(inner) => {
                cases = product(&[self.cases(inner)?], |values, count| {
                    format!("({}, span(«{count}»))", values[0])
                })?;
            }
            Sugar::Wrapped(inner) => {
                let symbols = [Sugar::Literal('<'), (**inner).clone(), Sugar::Literal('>')];
                cases = self
                    .sequence(&symbols, |values, _| format!("vec![({}).1]", values.join(", ")))?;
            }
            Sugar::Group(choices) => {
                for choice in choices {
                    let kept = kept(choice)
                        .iter()
                        .map(|at| format!("all.{at}"))
                        .collect::<Vec<_>>()
                        .join(", ");
                    cases.extend(self.sequence(choice, |values, _| {
                        format!("{{ let all = ({},); ({kept}) }}", values.join(", "))
                    })?);
                }
            }
        }
        Some(cases)
    }
}

/// Each way to take one case of each part. `value` gets their values and their number of symbols.
fn product(parts: &[Vec<Case>], value: impl Fn(&[String], usize) -> String) -> Option<Vec<Case>> {
    let mut partial = vec![(Vec::new(), Vec::new())];
    for part in parts {
        if partial.len() * part.len() > MOST_CASES {
            return None;
        }
        let extend = |(symbols, values): &(Vec<String>, Vec<String>), case: &Case| {
            (
                [&symbols[..], &case.symbols].concat(),
                [&values[..], std::slice::from_ref(&case.value)].concat(),
            )
        };
        partial =
            partial.iter().flat_map(|it| part.iter().map(move |case| extend(it, case))).collect();
    }
    Some(
        partial
            .into_iter()
            .map(|(symbols, values)| Case { value: value(&values, symbols.len()), symbols })
            .collect(),
    )
}

/// The positions of the symbols that make the value of a sequence without an action.
fn kept(symbols: &[Sugar]) -> Vec<usize> {
    (0..symbols.len())
        .filter(|&at| symbols.len() == 1 || !matches!(symbols[at], Sugar::Literal(_)))
        .collect()
}

fn type_of(sugar: &Sugar) -> String {
    match sugar {
        Sugar::Literal(_) => "&'input str".to_owned(),
        Sugar::Rule(_) => "String".to_owned(),
        Sugar::Optional(inner) => format!("Option<{}>", type_of(inner)),
        Sugar::List { item, .. } | Sugar::Wrapped(item) => format!("Vec<{}>", type_of(item)),
        Sugar::Spanned(inner) => format!("({}, Span)", type_of(inner)),
        Sugar::Group(choices) => {
            let types: Vec<_> =
                kept(&choices[0]).iter().map(|&at| type_of(&choices[0][at])).collect();
            format!("({})", types.join(", "))
        }
    }
}
