//! Sprig's loose conversions. What cannot be read as a number is zero.

use std::borrow::Cow;
use std::slice;

use precast::{Any, Context, FromArg, Kind, Result};

use crate::budget::charge_parsing;
use crate::go::{lossy, parse_float, parse_integer};

/// Any value, as an `int64`.
#[derive(Clone, Copy)]
pub struct Integer(pub i64);

/// Any value, as a `float64`.
#[derive(Clone, Copy)]
pub struct Float(pub f64);

impl FromArg<'_, '_> for Integer {
    #[inline]
    fn from_arg(argument: &Any<'_>) -> Result<Self> {
        to_i64(&Any::from_arg(argument)?).map(Self)
    }
}

impl FromArg<'_, '_> for Float {
    #[inline]
    fn from_arg(argument: &Any<'_>) -> Result<Self> {
        to_f64(&Any::from_arg(argument)?).map(Self)
    }
}

/// The text of a string, after counting the work of parsing it.
fn digits<'v>(value: &'v Any<'_>) -> Result<&'v str> {
    let text = value.as_str().unwrap_or_default();
    charge_parsing(Context::detached(), text.len()).map(|()| text)
}

fn to_i64(value: &Any<'_>) -> Result<i64> {
    Ok(match value.kind() {
        Kind::Pointer => value.pointee().map_or(Ok(0), |target| to_i64(&target))?,
        Kind::Bool => value.is_true().into(),
        Kind::Float => value.as_float().map_or(0, truncated),
        Kind::String => read_i64(digits(value)?).unwrap_or(0),
        _ => value.as_integer().unwrap_or(0) as i64,
    })
}

/// `value` without its fraction. Go leaves the result for a float out of range to the processor, and this gives
/// x86-64's.
fn truncated(value: f64) -> i64 {
    if value.abs() < 2_f64.powi(63) { value as i64 } else { i64::MIN }
}

/// An integer literal, perhaps with a fraction of zeros.
fn read_i64(text: &str) -> Option<i64> {
    let whole = match text.rsplit_once('.') {
        Some((whole, fraction)) if !fraction.is_empty() && fraction.bytes().all(|digit| digit == b'0') => whole,
        _ => text,
    };
    parse_integer(whole)?.try_into().ok()
}

fn to_f64(value: &Any<'_>) -> Result<f64> {
    Ok(match value.kind() {
        Kind::Pointer => value.pointee().map_or(Ok(0.0), |target| to_f64(&target))?,
        Kind::Bool => value.is_true().into(),
        Kind::Float => value.as_float().unwrap_or(0.0),
        Kind::String => parse_float(digits(value)?).unwrap_or(0.0),
        _ => value.as_integer().unwrap_or(0) as f64,
    })
}

/// `value` as `%v` prints it.
pub fn printed(context: Context<'_>, value: &Any<'_>) -> Result<String> {
    context.printf("%v", slice::from_ref(value))
}

/// As [`printed`], but a `[]byte` gives its text and not a list of numbers.
pub fn to_text<'v>(context: Context<'_>, value: &'v Any<'_>) -> Result<Cow<'v, str>> {
    match value.as_str() {
        // A declared type may print as something other than the string that it holds.
        Some(text) if value.type_name() == "string" => Ok(text.into()),
        _ => to_bytes(value).map_or_else(|| printed(context, value), |bytes| Ok(lossy(&bytes))).map(Cow::Owned),
    }
}

/// As [`printed`], but a string keeps its bytes that are not UTF-8.
pub fn printed_bytes<'v>(context: Context<'_>, value: &'v Any<'_>) -> Result<Cow<'v, [u8]>> {
    match value.as_bytes() {
        Some(bytes) if value.type_name() == "string" => Ok(bytes.into()),
        _ => printed(context, value).map(|text| text.into_bytes().into()),
    }
}

/// As [`to_text`], but keeps the bytes that are not UTF-8.
pub fn to_binary<'v>(context: Context<'_>, value: &'v Any<'_>) -> Result<Cow<'v, [u8]>> {
    to_bytes(value).map_or_else(|| printed_bytes(context, value), |bytes| Ok(bytes.into()))
}

/// The content of a `[]byte`.
pub fn to_bytes(value: &Any<'_>) -> Option<Vec<u8>> {
    if value.kind() != Kind::List || value.type_name() != "[]uint8" {
        return None;
    }
    value.items()?.iter().map(|byte| byte.as_integer()?.try_into().ok()).collect()
}
