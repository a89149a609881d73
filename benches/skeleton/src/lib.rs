//! Writes the skeleton of a yacc grammar as a `grammar!`.
//!
//! A skeleton has no code and one production to a line. Its terminals are `T1`, `T2` and so on, which
//! become literals, and its nonterminals are `N1`, `N2`, which become rules `n1`, `n2`.

use std::collections::BTreeMap;

/// The entry rule of the written grammar, whose struct is `Parser`.
pub fn start_rule(skeleton: &str) -> Result<String, String> {
    let start = skeleton.lines().find_map(|line| line.strip_prefix("%start "));
    Ok(start.ok_or("the skeleton has no `%start`")?.trim().to_lowercase())
}

/// The `grammar!`, with `attributes` on its struct. Each alternative has an action of its own, which
/// folds its number and the values of its rules into a `u64`.
pub fn to_grammar(skeleton: &str, attributes: &str) -> Result<String, String> {
    let start = start_rule(skeleton)?;
    let mut text = format!("lr_grammar::grammar! {{\n    {attributes}\n    #[allow(unused)]\n");
    text += "    pub struct Parser;\n\n    skip r\"[ \\n]+\";\n";
    let mut rules: BTreeMap<_, String> = BTreeMap::new();
    for (number, line) in (1..).zip(skeleton.lines()) {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            [] | ["%%" | "%token" | "%start", ..] => {}
            [level @ ("%left" | "%right" | "%nonassoc" | "%precedence"), ref tokens @ ..] => {
                text += &format!("    {} \"{}\";\n", &level[1..], tokens.join("\" \""));
            }
            [left, ":", ref right @ .., ";"] => {
                *rules.entry((left.len(), left)).or_default() += &alternative(number, right);
            }
            _ => return Err(format!("line {number} does not belong in a skeleton: {line}")),
        }
    }
    for ((_, name), alternatives) in rules {
        let name = name.to_lowercase();
        let visibility = if name == start { "pub " } else { "" };
        text += &format!("\n    {visibility}rule {name} -> u64 {{\n{alternatives}    }}\n");
    }
    Ok(text + "}\n")
}

fn alternative(number: usize, right: &[&str]) -> String {
    let (mut text, symbols) = match right {
        [symbols @ .., "%prec", level] => (format!("#[prec(\"{level}\")] "), symbols),
        _ => (String::new(), right),
    };
    let mut action = number.to_string();
    for (position, &symbol) in symbols.iter().enumerate() {
        match symbol {
            "%empty" => {}
            "error" => text += "error ",
            _ if symbol.starts_with('T') => text += &format!("\"{symbol}\" "),
            _ => {
                text += &format!("v{position}:{} ", symbol.to_lowercase());
                action += &format!(" ^ v{position}");
            }
        }
    }
    format!("        {text}=> {action},\n")
}
