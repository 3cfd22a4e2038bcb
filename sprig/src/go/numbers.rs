//! Numbers in the spellings of Go's `strconv`.

use std::borrow::Cow;

use precast::{Any, Context};

use super::{split_digits, split_sign};

/// The fewest digits that read back as a float. They come from precast's formatter, because Rust's and Go's choose
/// differently when two candidates are equally near.
pub struct Shortest {
    pub negative: bool,
    /// The digits have no leading zeros, so this is empty for zero.
    pub digits: String,
    /// The power of ten that the last digit stands for.
    pub exponent: i64,
}

impl Shortest {
    /// `None` if `float` is not finite.
    pub fn new(float: f64, is_single: bool) -> Option<Self> {
        let printed = if is_single { Any::new(float as f32) } else { Any::new(float) }.to_string();
        let (negative, unsigned) = split_sign(&printed);
        let (mantissa, exponent) = unsigned.split_once('e').unwrap_or((unsigned, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = [whole, fraction].concat().trim_start_matches('0').to_owned();
        let exponent = exponent.parse::<i64>().ok()? - fraction.len() as i64;
        float.is_finite().then_some(Self { negative, digits, exponent })
    }
}

/// Parses a decimal integer. One that is out of range gives the nearest `i64`, and malformed text gives zero.
pub fn parse_clamped(text: &str) -> i64 {
    let (negative, unsigned) = split_sign(text);
    let magnitude = match split_digits(unsigned) {
        ("", _) => 0,
        // Go reports an overflow before it looks at `rest`, so digits that overflow are clamped whatever follows.
        (digits, rest) => digits.parse().map_or(u64::MAX, |number| if rest.is_empty() { number } else { 0 }),
    };
    if negative { 0_i64.saturating_sub_unsigned(magnitude) } else { 0_i64.saturating_add_unsigned(magnitude) }
}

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
        [b'0'..=b'9' | b'.', ..] => parse_decimal(&without_underscores(unsigned, 10)?)?,
        [b'n' | b'N', ..] if unsigned.len() < text.len() => return None,
        _ => return text.parse().ok(),
    };
    magnitude.is_finite().then_some(if negative { -magnitude } else { magnitude })
}

/// Parses a float in Rust's syntax.
///
/// Rounding a number that has more digits than a float holds can be slow, so that work is counted. This function cannot
/// report a limit, so if the work passes one, the next check of the budget fails.
pub fn parse_decimal(text: &str) -> Option<f64> {
    const LONGEST_QUICK: usize = "-1.2345678901234567e-123".len();
    const ROUNDING_WORK: usize = 10_000;
    let number = text.parse().ok()?;
    if text.len() > LONGEST_QUICK {
        _ = Context::detached().spend_work(ROUNDING_WORK);
    }
    Some(number)
}

/// `text` without its underscores, or `None` if one is not between two digits or after a base's prefix.
fn without_underscores(text: &str, radix: u32) -> Option<Cow<'_, str>> {
    if !text.contains('_') {
        return Some(text.into());
    }
    let bytes = text.as_bytes();
    let is_digit = |at: usize| bytes.get(at).is_some_and(|&byte| char::from(byte).is_digit(radix));
    let is_well_placed = |at: usize| at.checked_sub(1).map_or(radix != 10, is_digit) && is_digit(at + 1);
    let all_well_placed = (0..bytes.len()).all(|at| bytes[at] != b'_' || is_well_placed(at));
    all_well_placed.then(|| text.chars().filter(|&character| character != '_').collect())
}

fn hexadecimal_float(text: &str) -> Option<f64> {
    let (mantissa, exponent) = text.split_once(['p', 'P'])?;
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = u128::from_str_radix(&format!("{whole}{fraction}"), 16).ok().filter(|_| !whole.starts_with('+'))?;
    let exponent = exponent.parse::<i32>().ok()?.checked_sub(i32::try_from(fraction.len()).ok()?.checked_mul(4)?)?;
    // The power is applied in two halves, since it may be out of range by itself when the product is not.
    Some(digits as f64 * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2))
}
