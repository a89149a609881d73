//! The `#[scan]` functions of random lexicons. The harness and the oracle share this file.

/// What the function of `rule` answers. Some lengths are past the end, or inside a character.
pub fn scan(rule: usize, matched: &str, rest: &str) -> Option<usize> {
    match rule % 4 {
        0 => Some(0),
        1 => rest.find(';').map(|at| at + 1),
        2 => Some(matched.len()),
        _ => Some(if rest.starts_with('a') { usize::MAX } else { rest.len() }),
    }
}
