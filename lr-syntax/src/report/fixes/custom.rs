//! The order in which most languages bind their operators, so that pasted lines do what one expects.

const CUSTOMARY: [&[&str]; 15] = [
    &["then"],
    &["else"],
    &[",", ";"],
    &["=", ":=", "+=", "-=", "*=", "/=", "->", "=>"],
    &["?", ":"],
    &["||", "or"],
    &["&&", "and"],
    &["not"],
    &["==", "!=", "<>", "~=", "<", "<=", ">", ">="],
    &["|"],
    &["&"],
    &["<<", ">>", ".."],
    &["+", "-"],
    &["*", "/", "%", "//", "div", "mod"],
    &["^", "**"],
];

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    /// The `in` of `let a = b in c`, whose last operand reaches as far as it can.
    Keyword,
    Customary(usize),
    OtherInfix,
    Prefix,
    /// Also what starts the second of two operands that stand side by side.
    Postfix,
}

/// A later line binds tighter.
pub(in crate::report) fn customary_line(text: &str) -> Option<usize> {
    CUSTOMARY.iter().position(|line| line.contains(&text))
}

/// The rank of the token with this text, by the sides on which it has an operand.
pub(super) fn rank(text: Option<String>, precedes_operand: bool, follows_operand: bool) -> Rank {
    let text = text.unwrap_or_default().to_lowercase();
    match customary_line(&text) {
        _ if !precedes_operand && text != "?" => Rank::Postfix,
        Some(line) if follows_operand || !["-", "+", "*", "&"].contains(&text.as_str()) => {
            Rank::Customary(line)
        }
        None if follows_operand => Rank::OtherInfix,
        None if text.starts_with(char::is_alphabetic) => Rank::Keyword,
        _ => Rank::Prefix,
    }
}
