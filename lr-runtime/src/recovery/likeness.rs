//! How alike two spellings are: whether one could have been typed for the other.

/// Spellings that mean the same in different languages, or that are mixed up within one.
const SYNONYMS: &[&str] = &[
    "&& and",
    "|| or",
    "! not",
    "!= ~= <> /= !== ^= ≠",
    "== = === eq",
    "-> => →",
    "= := <- : =>",
    "<= =< ≤",
    ">= => ≥",
    "** ^",
    "% mod",
    ". -> ::",
    "null nil none undefined",
    "elseif elif elsif",
    "function fn fun func def",
    "let var local val",
    "catch except rescue",
    "throw raise",
    "switch match",
    "end endif fi done }",
    "( （",
    ") ）",
    ", ，",
    "; ；",
    ": ：",
    "- − –",
    "* ×",
];

/// No keyword or operator is longer.
pub(super) const MAX_LENGTH: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Likeness {
    Synonym,
    /// The same but for case, or one slip of the fingers away.
    Slip,
    /// A short word that lacks a letter, which is the most usual slip.
    Shortened,
    /// One slip away, but so short that this may well be chance. Or two slips away, and long.
    Faint,
}

pub(super) fn likeness(typed: &[u8], meant: &[u8]) -> Option<Likeness> {
    if typed == meant || typed.len().max(meant.len()) > MAX_LENGTH {
        return None;
    }
    if is_word(typed) != is_word(meant) {
        return None;
    }
    let (shorter, longer) = (typed.len().min(meant.len()), typed.len().max(meant.len()));
    let is_near = |slips| longer - shorter <= slips && is_within(typed, meant, slips);
    if !is_word(meant) {
        // Any sign is one slip from any other, so one of them must be left.
        return (longer > 1 && is_near(1)).then_some(Likeness::Faint);
    }
    if is_near(1) {
        let has_same_letters = |one: &[u8], other: &[u8]| {
            one.iter().all(|it| other.iter().any(|other| it.eq_ignore_ascii_case(other)))
        };
        let is_clear =
            longer > 3 || has_same_letters(typed, meant) && has_same_letters(meant, typed);
        let faint = if typed.len() < meant.len() { Likeness::Shortened } else { Likeness::Faint };
        return (longer > 1).then_some(if is_clear { Likeness::Slip } else { faint });
    }
    (shorter >= 6 && is_near(2)).then_some(Likeness::Faint)
}

/// Each group of spellings that mean the same as `typed`, without `typed` itself. The usual ones come first.
pub(super) fn synonyms(typed: &[u8]) -> impl Iterator<Item = impl Iterator<Item = &'static str>> {
    // `else if` is one of them.
    let letters = || typed.iter().filter(|&&byte| byte != b' ').map(u8::to_ascii_lowercase);
    let is_typed = move |word: &str| word.bytes().eq(letters());
    let groups = SYNONYMS.iter().filter(move |group| group.split(' ').any(is_typed));
    groups.map(move |group| group.split(' ').filter(move |word| word.as_bytes() != typed))
}

pub(super) fn is_word(text: &[u8]) -> bool {
    text.last().is_some_and(|&byte| is_in_word(byte))
}

pub(super) fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// Whether so many letters added, dropped, changed or swapped with the next turn one into the other.
fn is_within(one: &[u8], other: &[u8], slips: usize) -> bool {
    let same = one.iter().zip(other).take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count();
    let (one, other) = (&one[same..], &other[same..]);
    if one.is_empty() || other.is_empty() || slips == 0 {
        return one.len().max(other.len()) <= slips;
    }
    let is_swap = matches!((one, other), ([a, b, ..], [c, d, ..]) if a == d && b == c);
    [(1, 1), (1, 0), (0, 1), (2, 2)]
        .into_iter()
        .filter(|&(skipped, _)| skipped < 2 || is_swap)
        .any(|(here, there)| is_within(&one[here..], &other[there..], slips - 1))
}
