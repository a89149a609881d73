//! Follows the help of a message as a person would: on the text of the grammar.
//!
//! The grammar has its struct on the first line, and each rule's head and each alternative on a line
//! of its own. No line is added or removed.

/// One way to follow a help.
pub struct Pasted {
    pub text: String,
    /// The reading that the help says this picks, from 1.
    pub picks: Option<usize>,
}

/// Each way that `help` offers.
pub fn paste(grammar: &str, help: &str) -> Vec<Pasted> {
    let (first, second) = help.split_once("\nor, ").map_or((help, None), |(a, b)| (a, Some(b)));
    let second = second.map(|second| match second.contains("write `right` for `left`") {
        true => first
            .replace("left ", "right ")
            .replace("`left`", "`right`")
            .replace("reading 1", "reading 2"),
        false => second.to_owned(),
    });
    [first.to_owned()]
        .into_iter()
        .chain(second)
        .filter_map(|offer| follow(grammar, &offer))
        .collect()
}

fn follow(grammar: &str, offer: &str) -> Option<Pasted> {
    let mut lines: Vec<_> = grammar.lines().map(str::to_owned).collect();
    let mut prose = String::new();
    for line in offer.lines() {
        match line.strip_prefix("    ") {
            Some(code) => put(&mut lines, &std::mem::take(&mut prose), code),
            None => prose = format!("{prose} {line}"),
        }
    }
    let flat = offer.replace('\n', " ");
    if flat.starts_with("remove the duplicate") {
        numbers(&flat).for_each(|line| lines[line - 1].clear());
    }
    if let Some((_, rest)) = flat.split_once("make the precedence line") {
        let (tokens, rest) = rest.split_once("start with").unwrap();
        let keyword = quoted(rest).next().unwrap();
        for line in lines.iter_mut().filter(|line| quoted(tokens).any(|token| line.contains(token)))
        {
            *line = line.replace("precedence", keyword);
        }
    }
    let picks = (1..=2).find(|reading| flat.starts_with(&format!("to pick reading {reading}")));
    let text = lines.join("\n");
    (text != grammar).then_some(Pasted { text, picks })
}

/// Puts `code` where `prose` says.
fn put(lines: &mut [String], prose: &str, code: &str) {
    let name = code.split('(').next().unwrap();
    let mut attach = |index: usize| {
        // An attribute replaces another of its name.
        let line: Vec<_> = lines[index].split(' ').filter(|word| !word.starts_with(name)).collect();
        lines[index] = format!("{code} {}", line.join(" "));
    };
    if name == "#[algorithm" {
        attach(0);
    } else if name == "#[inline]" {
        for rule in quoted(prose) {
            let head = format!("rule {rule} {{");
            let line = lines.iter_mut().find(|line| line.contains(&head)).unwrap();
            *line = format!("{code} {line}");
        }
    } else if code.starts_with('#') {
        numbers(prose).for_each(|line| attach(line - 1));
    } else {
        let last = lines.last_mut().unwrap();
        *last = format!("{last} {code}");
    }
}

fn quoted(prose: &str) -> impl Iterator<Item = &str> {
    prose.split('`').skip(1).step_by(2)
}

fn numbers(prose: &str) -> impl Iterator<Item = usize> {
    prose.split("(line ").skip(1).map(|rest| rest.split(')').next().unwrap().parse().unwrap())
}
