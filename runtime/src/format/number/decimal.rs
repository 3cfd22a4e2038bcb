//! The decimal digits of a finite, non-negative float.
//!
//! The crate zmij finds the shortest digits. A common `%f` is computed with integers, and the standard library rounds
//! the rest.

use std::fmt::{self, Write};

use crate::data::FloatType;

/// No float has more significant digits than this.
const MOST_DIGITS: usize = 767;
/// No float has more digits after the point than this.
const MOST_PLACES: usize = 1074;

/// The number `0.digits × 10^point`. The digits have no zero at either end, and zero has none at all.
#[derive(Clone, Copy)]
pub(super) struct Decimal<'d> {
    pub digits: &'d [u8],
    pub point: isize,
}

/// Where to round.
#[derive(Clone, Copy)]
pub(super) enum Rounding {
    /// At the fewest digits that still read back as the same float.
    Shortest(FloatType),
    /// At so many significant digits, one at least.
    Digits(usize),
    /// At so many digits after the point.
    Places(usize),
}

impl<'d> Decimal<'d> {
    fn trimmed(digits: &'d [u8], point: isize) -> Self {
        let Some(first) = digits.iter().position(|&digit| digit != b'0') else { return Self { digits: &[], point: 1 } };
        let last = digits.iter().rposition(|&digit| digit != b'0').unwrap_or(first);
        Self { digits: &digits[first..=last], point: point - first.cast_signed() }
    }

    /// How many digits follow the point.
    pub fn places(self) -> usize {
        (self.digits.len().cast_signed() - self.point).try_into().unwrap_or(0)
    }
}

/// `value` as `mantissa × 2^exponent`, with the mantissa that a float of that size stores.
pub(super) fn binary_parts(value: f64, size: FloatType) -> (u64, i32) {
    let (bits, fraction_bits, lowest) = match size {
        FloatType::Float32 => ((value as f32).to_bits().into(), 23, -149),
        _ => (value.to_bits(), 52, -1074),
    };
    let fraction = bits & ((1 << fraction_bits) - 1);
    match (bits >> fraction_bits) as i32 {
        0 => (fraction, lowest),
        biased => (fraction | 1 << fraction_bits, lowest + biased - 1),
    }
}

/// `value × 10^places` to the nearest integer, ties to even, if 128 bits can work that out and 64 can hold it.
#[inline]
pub(crate) fn scaled(value: f64, places: usize) -> Option<u64> {
    let (mantissa, exponent) = binary_parts(value, FloatType::Float64);
    let shift = u32::try_from(-exponent).ok().filter(|&shift| shift > 0)?.min(127);
    let product = u128::from(mantissa) * u128::from(10_u64.checked_pow(places.try_into().ok()?)?);
    let is_odd = product >> shift & 1;
    ((product + (1 << (shift - 1)) - 1 + is_odd) >> shift).try_into().ok()
}

/// Rounds `value`, and calls `write_digits` with its digits.
pub(super) fn with_rounded(value: f64, rounding: Rounding, write_digits: impl FnOnce(Decimal<'_>)) {
    write_digits(FloatText::new().round(value, rounding));
}

/// `value` in the fewest digits that read back as it, in Rust's notation.
#[inline]
pub(super) fn shortest_text(buffer: &mut zmij::Buffer, value: f64, size: FloatType) -> &str {
    if size == FloatType::Float32 { buffer.format_finite(value as f32) } else { buffer.format_finite(value) }
}

/// `value` as a whole number of millionths, if that has at most 15 digits and converts back to exactly `value`. No two
/// decimals of 15 digits are the same `f64`, so these are also the shortest digits.
#[inline]
pub(crate) fn exact_millionths(value: f64) -> Option<u64> {
    let count = (value * 1e6 + 0.5) as u64;
    (value < 1e9 && count as f64 / 1e6 == value).then_some(count)
}

/// A stack buffer that a float is written into as text, so that its digits can be read back.
struct FloatText {
    text: [u8; Self::CAPACITY],
    length: usize,
}

impl FloatText {
    /// The longest text has every digit of the largest float, a point, and every place of the smallest.
    const CAPACITY: usize = f64::MAX_10_EXP as usize + 2 + MOST_PLACES;

    fn new() -> Self {
        Self { text: [0; Self::CAPACITY], length: 0 }
    }

    fn round(&mut self, value: f64, rounding: Rounding) -> Decimal<'_> {
        // The capacity suits any text, so no write fails.
        _ = match rounding {
            Rounding::Places(places) => write!(self, "{value:.*}", places.min(MOST_PLACES)),
            Rounding::Digits(digits) => write!(self, "{value:.*e}", digits.clamp(1, MOST_DIGITS) - 1),
            Rounding::Shortest(size) => self.write_str(shortest_text(&mut zmij::Buffer::new(), value, size)),
        };
        self.decimal()
    }

    /// The text before any `e`, and the number after it.
    fn scientific(&self) -> (&[u8], isize) {
        let text = &self.text[..self.length];
        let Some(e) = text.iter().rposition(|&byte| byte == b'e') else { return (text, 0) };
        (&text[..e], str::from_utf8(&text[e + 1..]).ok().and_then(|exponent| exponent.parse().ok()).unwrap_or(0))
    }

    fn decimal(&mut self) -> Decimal<'_> {
        let (mantissa, exponent) = self.scientific();
        let end = mantissa.len();
        let Some(point) = mantissa.iter().position(|&byte| byte == b'.') else {
            return Decimal::trimmed(&self.text[..end], end.cast_signed() + exponent);
        };
        self.text.copy_within(..point, 1);
        Decimal::trimmed(&self.text[1..end], point.cast_signed() + exponent)
    }
}

impl Write for FloatText {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let end = self.length + text.len();
        self.text.get_mut(self.length..end).ok_or(fmt::Error)?.copy_from_slice(text.as_bytes());
        self.length = end;
        Ok(())
    }
}
