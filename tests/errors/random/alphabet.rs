//! The tokens of the random grammars: one letter each, in two modes.

/// By terminal.
pub const SPELLINGS: [&str; 9] = ["end of input", "error", "invalid", "a", "b", "c", "d", "o", "x"];

const INVALID: usize = 2;
const A: usize = 3;
const B: usize = 4;
/// `o` enters the other mode.
pub const PUSH: usize = 7;
/// `x` leaves a mode.
pub const POP: usize = 8;

/// The second mode has no `a`.
pub fn is_in_mode(terminal: usize, mode: usize) -> bool {
    terminal > INVALID && (terminal, mode) != (A, 1)
}

/// `s` is a soft `a`, and otherwise a `b`.
pub fn terminal(letter: char, mode: usize, mut can_shift: impl FnMut(usize) -> bool) -> usize {
    if letter == 's' {
        return if is_in_mode(A, mode) && can_shift(A) { A } else { B };
    }
    let spells = |&terminal: &usize| SPELLINGS[terminal].starts_with(letter);
    (A..SPELLINGS.len()).find(spells).filter(|&it| is_in_mode(it, mode)).unwrap_or(INVALID)
}
