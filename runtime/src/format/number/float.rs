//! Floating-point and complex numbers, in each of Go's notations.

use precast_common::printf::Spec;

use super::decimal::{Decimal, Rounding, binary_parts, scaled, shortest_text, with_rounded};
use super::integer::{Digits, LOWER_DIGITS, UPPER_DIGITS, lay_out, push_ascii};
use crate::data::FloatType;
use crate::format::pad;

const DEFAULT_PRECISION: usize = 6;

fn suits(verb: char) -> bool {
    matches!(verb, 'v' | 'b' | 'e' | 'E' | 'f' | 'F' | 'g' | 'G' | 'x' | 'X')
}

/// Appends `%v` of a float that needs no exponent, and so no escaping. For any other it returns false.
#[inline]
pub(crate) fn everyday_float(out: &mut String, value: f64, size: FloatType) -> bool {
    let is_everyday = (1e-4..1e6).contains(&value.abs()) || value == 0.0;
    if is_everyday {
        let mut buffer = zmij::Buffer::new();
        let text = shortest_text(&mut buffer, value, size);
        out.push_str(text.strip_suffix(".0").unwrap_or(text));
    }
    is_everyday
}

/// Appends a float as `spec` says. Returns false if the verb does not suit a float.
pub(crate) fn real(out: &mut String, value: f64, size: FloatType, spec: &Spec) -> bool {
    if !suits(spec.verb) {
        return false;
    }
    if *spec == Spec::DEFAULT && everyday_float(out, value, size) {
        return true;
    }
    if !value.is_finite() {
        non_finite(out, value, spec);
        return true;
    }
    let (sign, value) = (pad::sign(value.is_sign_negative(), spec), value.abs());
    let precision = spec.precision.map(|precision| precision as usize);
    if matches!(spec.verb, 'f' | 'F') {
        fixed(out, sign, value, precision.unwrap_or(DEFAULT_PRECISION), spec);
        return true;
    }
    pad::after_sign(out, sign, spec, |out| match spec.verb {
        'e' | 'E' => {
            let places = precision.unwrap_or(DEFAULT_PRECISION);
            with_rounded(value, Rounding::Digits(places + 1), |decimal| scientific(out, decimal, places, spec));
        }
        'x' | 'X' => hexadecimal(out, value, precision, spec),
        'b' => {
            let (mantissa, power) = binary_parts(value, size);
            push_ascii(out, Digits::new().prepend_decimal(mantissa, 1).as_bytes());
            exponent(out, 'p', power as isize, 1);
        }
        _ => {
            let rounding = precision.map_or(Rounding::Shortest(size), Rounding::Digits);
            with_rounded(value, rounding, |decimal| general(out, decimal, precision, spec));
        }
    });
    true
}

/// Appends a complex number as `spec` says. Returns false if the verb does not suit one.
pub(crate) fn complex(out: &mut String, real_part: f64, imaginary_part: f64, spec: &Spec) -> bool {
    if !suits(spec.verb) {
        return false;
    }
    out.push('(');
    real(out, real_part, FloatType::Float64, spec);
    real(out, imaginary_part, FloatType::Float64, &Spec { plus: true, ..*spec });
    out.push_str("i)");
    true
}

/// Appends a finite `value` in the fewest digits that identify it. As in JSON, an exponent is not padded with zeros.
pub(crate) fn shortest(out: &mut String, value: f64, size: FloatType, has_exponent: bool) {
    out.push_str(pad::sign(value.is_sign_negative(), &Spec::DEFAULT));
    with_rounded(value.abs(), Rounding::Shortest(size), |decimal| {
        let shown = if has_exponent { Decimal { point: 1, ..decimal } } else { decimal };
        let places = (shown.digits.len().cast_signed() - shown.point).try_into().unwrap_or(0);
        positional(out, shown, places, &Spec::DEFAULT);
        if has_exponent {
            exponent(out, 'e', decimal.point - 1, 1);
        }
    });
}

fn non_finite(out: &mut String, value: f64, spec: &Spec) {
    let sign = match pad::sign(value < 0.0, spec) {
        "" if value.is_infinite() => "+",
        sign => sign,
    };
    let name = if value.is_nan() { "NaN" } else { "Inf" };
    pad::after_sign(out, sign, &Spec { zeros: false, ..*spec }, |out| out.push_str(name));
}

/// `%f`.
#[inline]
fn fixed(out: &mut String, sign: &str, value: f64, places: usize, spec: &Spec) {
    let Some(units) = scaled(value, places) else {
        return pad::after_sign(out, sign, spec, |out| {
            with_rounded(value, Rounding::Places(places), |decimal| positional(out, decimal, places, spec));
        });
    };
    let (mut digits, mut whole) = (Digits::new(), units);
    for _ in 0..places {
        digits.prepend(b'0' + (whole % 10) as u8);
        whole /= 10;
    }
    if places > 0 || spec.alternate {
        digits.prepend(b'.');
    }
    lay_out(out, sign, "", digits.prepend_decimal(whole, 1).as_bytes(), &Spec { precision: None, ..*spec });
}

/// `%g`: scientific for the very small and the large. Only `#` keeps trailing zeros.
fn general(out: &mut String, decimal: Decimal<'_>, precision: Option<usize>, spec: &Spec) {
    let precision = precision.unwrap_or(DEFAULT_PRECISION);
    let digits = decimal.digits.len().max(if spec.alternate { precision } else { 1 }).max(1);
    if (-3..=precision.max(1).cast_signed()).contains(&decimal.point) {
        let places = (digits.cast_signed() - decimal.point).try_into().unwrap_or(0);
        positional(out, decimal, places, spec);
    } else {
        scientific(out, decimal, digits - 1, spec);
    }
}

fn positional(out: &mut String, decimal: Decimal<'_>, places: usize, spec: &Spec) {
    let whole_digits = usize::try_from(decimal.point).unwrap_or(0);
    let (whole, fraction) = decimal.digits.split_at(whole_digits.min(decimal.digits.len()));
    push_ascii(out, whole);
    pad::zeros(out, whole_digits.max(1) - whole.len());
    point(out, places, spec);
    pad::zeros(out, decimal.places() - fraction.len());
    push_ascii(out, fraction);
    pad::zeros(out, places.saturating_sub(decimal.places()));
}

fn scientific(out: &mut String, decimal: Decimal<'_>, places: usize, spec: &Spec) {
    positional(out, Decimal { point: 1, ..decimal }, places, spec);
    exponent(out, if spec.verb.is_ascii_uppercase() { 'E' } else { 'e' }, decimal.point - 1, 2);
}

/// `%x`: a leading 1, a hexadecimal fraction and a power of two.
fn hexadecimal(out: &mut String, value: f64, precision: Option<usize>, spec: &Spec) {
    /// The hexadecimal digits after the point. With the one before it, they fill a `u64`.
    const PLACES: usize = 15;
    let (mut bits, mut power) = (0, 0);
    if value != 0.0 {
        let (mantissa, exponent) = binary_parts(value, FloatType::Float64);
        (bits, power) = (mantissa << (mantissa.leading_zeros() - 3), exponent + mantissa.ilog2().cast_signed());
    }
    if let Some(places @ ..PLACES) = precision {
        let unit = 1_u64 << (4 * (PLACES - places));
        bits = (bits + unit / 2 - u64::from(bits & unit == 0)) & !(unit - 1);
        if bits >> (4 * PLACES) == 2 {
            (bits, power) = (bits / 2, power + 1);
        }
    }
    let needed = PLACES.saturating_sub(bits.trailing_zeros() as usize / 4);
    // Go pads `%#x` to six digits but counts the `x` as one of them, which leaves four after the point.
    let places = precision.unwrap_or(if spec.alternate && spec.verb == 'x' { needed.max(4) } else { needed });
    let (alphabet, letter) = if spec.verb == 'x' { (LOWER_DIGITS, 'p') } else { (UPPER_DIGITS, 'P') };
    let digit = |place: usize| char::from(alphabet[(bits >> (4 * (PLACES - place)) & 0xf) as usize]);
    out.extend(['0', spec.verb, digit(0)]);
    point(out, places, spec);
    out.extend((1..=places.min(PLACES)).map(digit));
    pad::zeros(out, places.saturating_sub(PLACES));
    exponent(out, letter, power as isize, 2);
}

#[inline]
fn point(out: &mut String, places: usize, spec: &Spec) {
    if places > 0 || spec.alternate {
        out.push('.');
    }
}

fn exponent(out: &mut String, letter: char, power: isize, least_digits: usize) {
    out.extend([letter, if power < 0 { '-' } else { '+' }]);
    push_ascii(out, Digits::new().prepend_decimal(power.unsigned_abs() as u64, least_digits).as_bytes());
}
