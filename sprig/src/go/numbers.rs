//! Reads numbers in the spellings that Go's `strconv` accepts.

use super::split_sign;

/// An integer literal: a sign, a prefix for the base (a bare `0` means octal), and digits with underscores.
pub fn parse_integer(text: &str) -> Option<i128> {
    let (negative, unsigned) = split_sign(text);
    let (radix, digits) = match unsigned.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &unsigned[2..]),
        [b'0', b'o' | b'O', ..] => (8, &unsigned[2..]),
        [b'0', b'b' | b'B', ..] => (2, &unsigned[2..]),
        [b'0', _, ..] => (8, &unsigned[1..]),
        _ => (10, unsigned),
    };
    let digits = without_underscores(digits, radix).filter(|digits| !digits.starts_with(['+', '-']))?;
    let magnitude = i128::from_str_radix(&digits, radix).ok()?;
    Some(if negative { -magnitude } else { magnitude })
}

/// A decimal or hexadecimal floating-point literal that is in range, an infinity, or NaN.
pub fn parse_float(text: &str) -> Option<f64> {
    let (negative, unsigned) = split_sign(text);
    let magnitude = match unsigned.as_bytes() {
        [b'0', b'x' | b'X', ..] => hexadecimal_float(&without_underscores(&unsigned[2..], 16)?)?,
        [b'0'..=b'9' | b'.', ..] => without_underscores(unsigned, 10)?.parse().ok()?,
        [b'n' | b'N', ..] if unsigned.len() < text.len() => return None,
        _ => return text.parse().ok(),
    };
    magnitude.is_finite().then_some(if negative { -magnitude } else { magnitude })
}

/// An underscore may stand between two digits, or between a base's prefix and a digit.
fn without_underscores(text: &str, radix: u32) -> Option<String> {
    let is_digit = |character: char| character.is_digit(radix);
    let well_placed = text.match_indices('_').all(|(at, _)| {
        (text[..at].ends_with(is_digit) || (at == 0 && radix != 10)) && text[at + 1..].starts_with(is_digit)
    });
    well_placed.then(|| text.replace('_', ""))
}

fn hexadecimal_float(text: &str) -> Option<f64> {
    let (mantissa, exponent) = text.split_once(['p', 'P'])?;
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = u128::from_str_radix(&format!("{whole}{fraction}"), 16).ok().filter(|_| !whole.starts_with('+'))?;
    let exponent = exponent.parse::<i32>().ok()?.checked_sub(i32::try_from(fraction.len()).ok()?.checked_mul(4)?)?;
    // In two steps, since the power alone may be out of range when the product is not.
    Some(digits as f64 * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2))
}
