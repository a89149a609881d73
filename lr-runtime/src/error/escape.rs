//! Makes the input's text safe to show: it must not move the cursor, or turn a line around.

use alloc::string::String;

/// The most characters of a token that a message shows.
const MAX_QUOTED: usize = 40;

/// Stands for text that was clipped.
pub(super) const ELLIPSIS: &str = "...";

/// `text` in backticks, escaped and clipped.
pub(crate) fn quote(text: &str) -> String {
    let mut quoted = String::from("`");
    let mut characters = text.chars();
    for character in characters.by_ref().take(MAX_QUOTED) {
        // What only modifies its neighbour cannot be seen alone.
        let is_modifier = matches!(character, '\u{200c}' | '\u{200d}' | '\u{300}'..='\u{36f}' | '\u{fe00}'..='\u{fe0f}');
        if is_modifier && quoted.len() == 1 || character.is_whitespace() && character != ' ' {
            quoted.extend(character.escape_default());
        } else {
            push_escaped(&mut quoted, character);
        }
    }
    if characters.next().is_some() {
        quoted.push_str(ELLIPSIS);
    }
    quoted + "`"
}

pub(super) fn push_escaped(text: &mut String, character: char) {
    if needs_escape(character) {
        text.extend(character.escape_default());
    } else {
        text.push(character);
    }
}

/// Whether it is a control character, or one of Unicode's unseen ones that change a line's layout.
fn needs_escape(character: char) -> bool {
    character.is_control()
        || matches!(
            character,
            '\u{ad}'
                | '\u{61c}'
                | '\u{200b}'
                | '\u{200e}'
                | '\u{200f}'
                | '\u{2028}'..='\u{202e}'
                | '\u{2060}'..='\u{206f}'
                | '\u{feff}'
        )
}
