//! The derivation of a tree: rightmost, as a bottom-up parser finds it in reverse, or leftmost.
//!
//! Each step's new symbols are in brackets. In a rightmost derivation they are the handle.

use std::io::{self, Write};

use lr_analysis::grammar::Symbol;

use super::tree::Tree;

/// How many symbols are shown on each side of the brackets.
const CONTEXT: usize = 40;

pub fn write(tree: &Tree, is_leftmost: bool, out: &mut dyn Write) -> io::Result<()> {
    let has_brackets = tree.grammar.terminals.iter().any(|it| it.name.contains(['[', ']']));
    let (open, close) = if has_brackets { ('⟦', '⟧') } else { ('[', ']') };
    writeln!(out, "   {}", tree.name(0))?;
    // The sentential form is split at the symbol that is replaced next. Both parts end there.
    let (mut unfinished, mut finished) = (vec![0], Vec::new());
    while let Some(node) = unfinished.pop() {
        if let Symbol::Terminal(_) = tree.nodes[node].symbol {
            finished.push(node);
            continue;
        }
        let children = &tree.nodes[node].children;
        let names: Vec<_> = children.iter().map(|&child| tree.name(child)).collect();
        let new = if names.is_empty() { "ε".to_owned() } else { names.join(" ") };
        let new = format!("{open}{new}{close}");
        let (left, right) =
            if is_leftmost { (&finished, &unfinished) } else { (&unfinished, &finished) };
        let (mut words, after) = (nearest(tree, left), nearest(tree, right));
        words.reverse();
        words.push(&new);
        words.extend(after);
        writeln!(out, "=> {}", words.join(" "))?;
        if is_leftmost {
            unfinished.extend(children.iter().rev());
        } else {
            unfinished.extend(children);
        }
    }
    Ok(())
}

/// The names at the end of `part`, the last one first.
fn nearest<'a>(tree: &Tree<'a>, part: &[usize]) -> Vec<&'a str> {
    let names = part.iter().rev().take(CONTEXT).map(|&node| tree.name(node));
    names.chain((part.len() > CONTEXT).then_some("…")).collect()
}
