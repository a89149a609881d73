//! The values of numerals, whose form the scanner has checked.

use super::ast::Expression;
use std::num::ParseFloatError;

/// An integer that is too large becomes a float.
pub fn decimal(text: &str) -> Result<Expression<'static>, ParseFloatError> {
    text.parse().map(Expression::Integer).or_else(|_| text.parse().map(Expression::Float))
}

/// Takes what follows `0x`. An integer that is too large wraps around.
pub fn hexadecimal(text: &str) -> Expression<'static> {
    if !text.contains(['.', 'p', 'P']) {
        let value = digits(text).fold(0, |value, digit| value << 4 | digit);
        return Expression::Integer(value.cast_signed());
    }
    let (mantissa, exponent) = text.split_once(['p', 'P']).unwrap_or((text, "0"));
    let fraction = mantissa.split_once('.').map_or("", |(_, fraction)| fraction);
    let too_large = if exponent.starts_with('-') { i32::MIN } else { i32::MAX };
    let mut exponent = i64::from(exponent.parse().unwrap_or(too_large)) - 4 * fraction.len() as i64;
    let mut bits = 0;
    for digit in digits(mantissa) {
        if bits >> 60 == 0 {
            bits = bits << 4 | digit;
        } else {
            // So far down, a digit can only break a tie in rounding.
            bits |= u64::from(digit != 0);
            exponent += 4;
        }
    }
    // In two steps, since the whole power of two may be out of range though the product is not.
    let exponent = exponent.clamp(-2_000, 2_000) as i32;
    Expression::Float(bits as f64 * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2))
}

fn digits(text: &str) -> impl Iterator<Item = u64> {
    text.chars().filter_map(|character| character.to_digit(16)).map(u64::from)
}
