//! The root of the program that `compiled.rs` builds. It answers the queries on its input.
#![deny(unreachable_code, unreachable_patterns)]

mod functions;

use lr_runtime::generated::{Lexeme, Memo, ModeChange, Scanner};
use std::io::{Read, Write};

type Scan = fn(&str, usize, usize, &mut Memo, u64) -> Lexeme;

fn scan<S: Scanner>(text: &str, at: usize, mode: usize, memo: &mut Memo, shiftable: u64) -> Lexeme {
    S::scan(text, S::glance(text, at, mode), mode, memo, |terminal| shiftable >> (terminal % 64) & 1 != 0)
}

// One module for each lexicon, and `SCANNERS: &[Scan]`.
include!(env!("SCANNERS"));

fn take<'a>(input: &mut &'a [u8], length: usize) -> &'a [u8] {
    input.split_off(..length).unwrap()
}

fn word(input: &mut &[u8]) -> u64 {
    u64::from_le_bytes(take(input, 8).try_into().unwrap())
}

fn main() {
    let (mut input, mut output) = (Vec::new(), Vec::new());
    std::io::stdin().read_to_end(&mut input).unwrap();
    let input = &mut &input[..];
    while !input.is_empty() {
        let (scan, length) = (SCANNERS[word(input) as usize], word(input) as usize);
        let (text, mut memo) = (str::from_utf8(take(input, length)).unwrap(), Memo::default());
        for _ in 0..word(input) {
            let (position, mode) = (word(input) as usize, word(input) as usize);
            let lexeme = scan(text, position, mode, &mut memo, word(input));
            let change = match lexeme.change {
                ModeChange::Stay => 0,
                ModeChange::Pop => 1,
                ModeChange::Push(mode) => 2 + mode,
            };
            for number in [lexeme.terminal, lexeme.span.start, lexeme.span.end, change] {
                output.extend_from_slice(&(number as u64).to_le_bytes());
            }
        }
    }
    std::io::stdout().write_all(&output).unwrap();
}
