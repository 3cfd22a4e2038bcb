//! Reads Go's number, rune and string literals.

use std::str::Chars;

use crate::tree::Constant;

/// The value of a number, typed as Go types an untyped constant of that spelling.
pub(super) fn number(text: &str) -> Option<Constant> {
    // Most numbers are plain decimal integers. A leading zero would make one octal.
    if let (b"0" | [b'1'..=b'9', ..], Ok(value)) = (text.as_bytes(), text.parse()) {
        return Some(Constant::Int(value));
    }
    if let Some(parts) = text.strip_suffix('i') {
        return complex(parts);
    }
    if let Some(value) = integer(text) {
        let unsigned = || u64::try_from(value).ok().filter(|_| !text.starts_with('+'));
        // Go mistakes the digit `e` of a signed hexadecimal integer for an exponent.
        if text.starts_with(['+', '-']) && text.contains(['e', 'E']) {
            return Some(Constant::Float(i64::try_from(value).ok()? as f64));
        }
        return i64::try_from(value).ok().map(Constant::Int).or_else(|| unsigned().map(Constant::Uint));
    }
    float(text).filter(|_| text.contains(['.', 'e', 'E', 'p', 'P'])).map(Constant::Float)
}

fn complex(parts: &str) -> Option<Constant> {
    if let Some(imaginary) = float(parts) {
        return Some(Constant::Complex(0.0, imaginary));
    }
    let mut signs = parts.match_indices(['+', '-']);
    signs.find_map(|(at, _)| Some(Constant::Complex(float(&parts[..at])?, float(&parts[at..])?)))
}

fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['+', '-']).unwrap_or(text))
}

/// Splits off `0x`, `0o` or `0b`.
fn split_radix(text: &str) -> Option<(u32, &str)> {
    let radix = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => 16,
        [b'0', b'o' | b'O', ..] => 8,
        [b'0', b'b' | b'B', ..] => 2,
        _ => return None,
    };
    // One underscore may follow the prefix.
    let digits = &text[2..];
    Some((radix, digits.strip_prefix('_').filter(|rest| !rest.starts_with('.')).unwrap_or(digits)))
}

/// Drops underscores, each of which must stand between two digits.
fn without_underscores(text: &str, radix: u32) -> Option<String> {
    let is_digit = |character: char| character.is_digit(radix);
    let separates = |(at, _): (usize, &str)| text[..at].ends_with(is_digit) && text[at + 1..].starts_with(is_digit);
    text.match_indices('_').all(separates).then(|| text.replace('_', ""))
}

fn integer(text: &str) -> Option<i128> {
    let (negative, text) = split_sign(text);
    let (radix, digits) = split_radix(text).unwrap_or((if text.starts_with('0') { 8 } else { 10 }, text));
    if digits.starts_with(['+', '-']) {
        return None;
    }
    let magnitude = i128::from(u64::from_str_radix(&without_underscores(digits, radix)?, radix).ok()?);
    Some(if negative { -magnitude } else { magnitude })
}

fn float(text: &str) -> Option<f64> {
    let (negative, text) = split_sign(text);
    let magnitude = match split_radix(text) {
        Some((16, digits)) => hexadecimal_float(&without_underscores(digits, 16)?)?,
        None if !text.starts_with(['+', '-']) => without_underscores(text, 10)?.parse().ok()?,
        _ => return None,
    };
    magnitude.is_finite().then_some(if negative { -magnitude } else { magnitude })
}

fn hexadecimal_float(text: &str) -> Option<f64> {
    let (digits, exponent) = text.split_once(['p', 'P'])?;
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    if whole.is_empty() && fraction.is_empty() {
        return None;
    }
    let mut exponent = i64::from(exponent.parse::<i32>().ok()?) - 4 * fraction.len() as i64;
    let mut mantissa = 0_u64;
    for digit in whole.chars().chain(fraction.chars()) {
        let digit = u64::from(digit.to_digit(16)?);
        if mantissa >> 60 == 0 {
            mantissa = mantissa << 4 | digit;
        } else {
            // Digits past the precision only break ties in rounding.
            mantissa |= u64::from(digit != 0);
            exponent += 4;
        }
    }
    // Multiply in two steps, because the whole power of two may be out of range when the product is not.
    let exponent = exponent.clamp(-2000, 2000) as i32;
    Some(mantissa as f64 * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2))
}

/// One element of a quoted literal: `\x` and octal escapes give bytes, not characters.
enum Unit {
    Byte(u8),
    Character(char),
}

fn unit(rest: &mut Chars<'_>, quote: char) -> Option<Unit> {
    let first = rest.next().filter(|&first| first != quote)?;
    if first != '\\' {
        return Some(Unit::Character(first));
    }
    let escape = rest.next()?;
    let mut digits = |start: u32, count: usize, radix: u32| {
        (0..count).try_fold(start, |value, _| Some(value * radix + rest.next()?.to_digit(radix)?))
    };
    Some(match escape {
        'x' => Unit::Byte(digits(0, 2, 16)?.try_into().ok()?),
        '0'..='7' => Unit::Byte(digits(escape.to_digit(8)?, 2, 8)?.try_into().ok()?),
        'u' => Unit::Character(char::from_u32(digits(0, 4, 16)?)?),
        'U' => Unit::Character(char::from_u32(digits(0, 8, 16)?)?),
        _ if escape == '\\' || escape == quote => Unit::Character(escape),
        // These escapes stand for the codes 7 to 13, in this order.
        _ => Unit::Byte(7 + "abtnvfr".find(escape)? as u8),
    })
}

/// The code of a rune literal, quotes included.
pub(super) fn character(text: &str) -> Option<Constant> {
    let mut rest = text[1..text.len() - 1].chars();
    let code = match unit(&mut rest, '\'')? {
        Unit::Byte(byte) => i64::from(byte),
        Unit::Character(character) => i64::from(u32::from(character)),
    };
    rest.next().is_none().then_some(Constant::Int(code))
}

/// The value of a string literal, quotes included.
pub(super) fn string_constant(text: &str) -> Option<Constant> {
    if let Some(plain) = without_escapes(text) {
        return Some(Constant::String(plain));
    }
    Some(String::from_utf8(bytes(text)?).map_or_else(|invalid| Constant::Bytes(invalid.into_bytes()), Constant::String))
}

/// The value of a string literal as a `String`. U+FFFD stands for each byte that is not UTF-8.
pub(super) fn string(text: &str) -> Option<String> {
    without_escapes(text).or_else(|| bytes(text).map(|bytes| precast_common::lossy(&bytes)))
}

/// The value of a literal in double quotes that holds no backslash, as most do.
fn without_escapes(text: &str) -> Option<String> {
    let is_plain = text.starts_with('"') && precast_common::find_byte(b'\\', text.as_bytes()).is_none();
    is_plain.then(|| text[1..text.len() - 1].to_owned())
}

fn bytes(text: &str) -> Option<Vec<u8>> {
    let inner = &text[1..text.len() - 1];
    if text.starts_with('`') {
        return Some(inner.replace('\r', "").into_bytes());
    }
    let mut rest = inner.chars();
    let mut bytes = Vec::with_capacity(inner.len());
    while !rest.as_str().is_empty() {
        match unit(&mut rest, '"')? {
            Unit::Byte(byte) => bytes.push(byte),
            Unit::Character(character) => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
        }
    }
    Some(bytes)
}
