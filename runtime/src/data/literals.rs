//! A template's literals as values.

use super::value::Repr;
use super::{FloatType, IntType, any};
use crate::{Any, Value};

/// An integer literal as Go's `int`. It keeps all 64 bits, even on a target whose `isize` has fewer.
#[inline]
pub fn int(value: i64) -> Any<'static> {
    Value(Repr::Int(value, IntType::Int)).into()
}

/// An integer literal as an argument, which its parameter may take as any numeric type.
#[inline]
pub fn untyped_int(value: i128) -> Any<'static> {
    let unsigned = Repr::Uint(value as u64, IntType::Constant);
    Value(value.try_into().map_or(unsigned, |value| Repr::Int(value, IntType::Constant))).into()
}

/// A floating-point literal as an argument, which an integer parameter may take if it is whole.
#[inline]
pub fn untyped_float(value: f64) -> Any<'static> {
    Value(Repr::Float(value, FloatType::Constant)).into()
}

/// A string literal as an argument. The template's author wrote it, so a parameter of a trusted type may take it.
#[inline]
pub fn untyped_text(text: &str) -> Any<'_> {
    Any(any::Repr::Literal(text))
}

/// A complex literal.
pub fn complex(real: f64, imaginary: f64) -> Any<'static> {
    Value(Repr::Complex(real, imaginary)).into()
}
