//! What §3.10 asks of a literal beyond its form: a value in range, and known escapes.

use super::grammar::Java;
use lr_grammar::Span;

impl Java<'_> {
    pub(super) fn check_integer(&mut self, text: &str, span: Span) {
        if text.len() < "2147483648".len() {
            return;
        }
        let text = text.to_ascii_lowercase().replace('_', "");
        let (text, bits) = text.strip_suffix('l').map_or((&*text, 32), |text| (text, 64));
        let (digits, radix) = match text.split_at_checked(2) {
            Some(("0x", digits)) => (digits, 16),
            Some(("0b", digits)) => (digits, 2),
            _ => (text, if text.starts_with('0') { 8 } else { 10 }),
        };
        let value = u128::from_str_radix(digits, radix).unwrap_or(u128::MAX);
        // Only a decimal literal has to leave the sign bit alone.
        let limit = 1 << if radix == 10 { bits - 1 } else { bits };
        if radix == 10 && value == limit {
            self.least_integers.push(span);
        } else {
            self.mistakes.note_if(value >= limit, span, "this integer is too large");
        }
    }

    pub(super) fn negate(&mut self, operand: Span) {
        self.least_integers.pop_if(|span| *span == operand);
    }

    pub(super) fn check_floating_point(&mut self, text: &str, span: Span) {
        let text = text.to_ascii_lowercase().replace('_', "");
        let (is_float, text) = (text.ends_with('f'), text.trim_end_matches(['f', 'd']));
        let (digits, (is_too_small, is_too_large)) = match text.strip_prefix("0x") {
            Some(text) => {
                let (digits, exponent) = text.split_once('p').unwrap_or((text, "0"));
                (digits, hexadecimal_range(digits, exponent, is_float))
            }
            None => {
                let value =
                    if is_float { text.parse::<f32>().map(f64::from) } else { text.parse() };
                let range = (value == Ok(0.0), value == Ok(f64::INFINITY));
                (text.split_once('e').map_or(text, |(digits, _)| digits), range)
            }
        };
        if digits.contains(|it| !matches!(it, '0' | '.')) {
            self.mistakes.note_if(is_too_small, span, "this number is too small, and would be 0");
            self.mistakes.note_if(is_too_large, span, "this number is too large");
        }
    }

    /// Checks the escapes of a character, a string or a text block.
    pub(super) fn check_escapes(&mut self, text: &str, span: Span) {
        let mut rest = text;
        while let Some((_, after)) = rest.split_once('\\')
            && let Some(escaped) = after.chars().next()
        {
            let start = span.start + text.len() - after.len() - 1;
            rest = &after[escaped.len_utf8()..];
            if !"btnfrs\"'\\01234567\r\n".contains(escaped) {
                let span = Span::from(start..start + 1 + escaped.len_utf8());
                self.mistakes.note(span, "unknown escape sequence");
            }
        }
    }
}

/// Whether hexadecimal `digits`, times two to the `exponent`, round to zero, and to infinity.
fn hexadecimal_range(digits: &str, exponent: &str, is_float: bool) -> (bool, bool) {
    let (precision, least, greatest) = if is_float { (24, -149, 127) } else { (53, -1074, 1023) };
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let nibbles = whole.chars().chain(fraction.chars()).filter_map(|digit| digit.to_digit(16));
    let bits: String = nibbles.map(|nibble| format!("{nibble:04b}")).collect();
    let bits = bits.trim_start_matches('0');
    // As a float, so that any number of digits fits.
    let exponent = exponent.parse::<f64>().unwrap_or(0.0);
    let first_bit = (exponent + bits.len() as f64 - 4.0 * fraction.len() as f64 - 1.0) as i64;
    let is_power_of_two = bits.trim_end_matches('0').len() == 1;
    let rounds_up = bits.starts_with(&"1".repeat(precision + 1));
    (
        first_bit < least - 1 || first_bit == least - 1 && is_power_of_two,
        first_bit > greatest || first_bit == greatest && rounds_up,
    )
}
