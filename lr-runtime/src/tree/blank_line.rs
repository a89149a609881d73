//! Finds the `indent` or the `dedent`s that a token would cause if it were typed on a blank line.
//!
//! The offside rule passes over such a line, so neither the text nor the tree has them.

use super::Tree;
use crate::scanner::BuiltinTokens;
use crate::tables::Terminal;
use alloc::vec::Vec;

/// They are none unless only blanks stand before `cursor` on its line, and no token starts there.
#[inline]
pub(super) fn owed(tree: &Tree, builtins: &BuiltinTokens, cursor: usize) -> Vec<Terminal> {
    let indentation = |offset: usize| {
        let before = &tree.text.as_bytes()[..offset];
        let width = before.iter().rev().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
        matches!(before[..offset - width].last(), Some(b'\n' | b'\r')).then_some(width)
    };
    let (Some((indent, dedent)), Some(width)) = (builtins.blocks, indentation(cursor)) else {
        return Vec::new();
    };
    // The widths of the open blocks. An `indent` or `dedent` only counts once a token with text follows.
    let (mut blocks, mut waiting, mut last) = (Vec::new(), Vec::new(), None);
    let leaves = tree.tokens().take_while(|leaf| leaf.span().start <= cursor);
    for leaf in leaves.filter(|leaf| leaf.was_read() || leaf.is_missing()) {
        let terminal = Terminal(tree.schema.name_index(leaf.kind()));
        if terminal == dedent || terminal == indent && !leaf.is_deleted() {
            waiting.push((terminal, leaf.span().start));
        } else if !leaf.text().is_empty() {
            for (change, offset) in waiting.drain(..) {
                if change == dedent {
                    blocks.pop();
                } else {
                    // One that recovery inserted is as wide as the block around it.
                    let outer = blocks.last().copied().unwrap_or(0);
                    blocks.push(indentation(offset).map_or(outer, |it| it.max(outer)));
                }
            }
            last = Some(terminal);
        }
    }
    if last.is_none() || last != builtins.newline {
        Vec::new()
    } else if width > blocks.last().copied().unwrap_or(0) {
        Vec::from([indent])
    } else {
        blocks.iter().filter(|&&block| block > width).map(|_| dedent).collect()
    }
}
