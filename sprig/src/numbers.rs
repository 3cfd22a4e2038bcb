//! Conversions, arithmetic and counting. Integers wrap on overflow, as in Go.

use precast::{Context, Error, Result};

use crate::budget::charge_items;
use crate::cast::Float;

#[precast::funcs]
#[func(exact)]
pub mod funcs {
    use precast::{Any, Context, GoString, Rest, Result, Value};

    use super::{divisor, extreme, sequence};
    use crate::arguments::Int;
    use crate::budget::{charge_parsing, joined};
    use crate::cast::{Float, Integer, printed};
    use crate::decimal::{Decimal, fold};
    use crate::go::parse_clamped;

    pub fn int(Integer(value): Integer) -> isize {
        value as isize
    }

    pub fn int64(Integer(value): Integer) -> i64 {
        value
    }

    pub fn float64(Float(value): Float) -> f64 {
        value
    }

    pub fn atoi(context: Context<'_>, text: &str) -> Result<isize> {
        charge_parsing(context, text.len())?;
        Ok(parse_clamped(text) as isize)
    }

    /// Reads what `value` prints as an octal number.
    #[func(rename = "toDecimal")]
    pub fn to_decimal(context: Context<'_>, value: Any<'_>) -> Result<i64> {
        let digits = printed(context, &value)?;
        charge_parsing(context, digits.len())?;
        Ok(i64::from_str_radix(&digits, 8).unwrap_or(0))
    }

    #[func(integers)]
    pub fn add(terms: Rest<Integer>) -> i64 {
        terms.iter().map(|it| it.0).fold(0, i64::wrapping_add)
    }

    #[func(integers)]
    pub fn add1(Integer(value): Integer) -> i64 {
        value.wrapping_add(1)
    }

    #[func(integers)]
    pub fn sub(Integer(left): Integer, Integer(right): Integer) -> i64 {
        left.wrapping_sub(right)
    }

    #[func(integers)]
    pub fn mul(Integer(first): Integer, others: Rest<Integer>) -> i64 {
        others.iter().map(|it| it.0).fold(first, i64::wrapping_mul)
    }

    #[func(integers)]
    pub fn div(Integer(left): Integer, Integer(right): Integer) -> Result<i64> {
        Ok(left.wrapping_div(divisor(right)?))
    }

    #[func(rename = "mod", integers)]
    pub fn remainder(Integer(left): Integer, Integer(right): Integer) -> Result<i64> {
        Ok(left.wrapping_rem(divisor(right)?))
    }

    #[func(rename = "max", rename = "biggest", integers)]
    pub fn max(Integer(first): Integer, others: Rest<Integer>) -> i64 {
        others.iter().map(|it| it.0).fold(first, i64::max)
    }

    #[func(integers)]
    pub fn min(Integer(first): Integer, others: Rest<Integer>) -> i64 {
        others.iter().map(|it| it.0).fold(first, i64::min)
    }

    pub fn addf(context: Context<'_>, terms: Rest<Float>) -> Result<f64> {
        fold(context, Float(0.0), &terms, Decimal::plus)
    }

    pub fn add1f(context: Context<'_>, value: Float) -> Result<f64> {
        fold(context, value, &[Float(1.0)], Decimal::plus)
    }

    pub fn subf(context: Context<'_>, first: Float, others: Rest<Float>) -> Result<f64> {
        fold(context, first, &others, Decimal::minus)
    }

    pub fn mulf(context: Context<'_>, first: Float, others: Rest<Float>) -> Result<f64> {
        fold(context, first, &others, Decimal::times)
    }

    pub fn divf(context: Context<'_>, first: Float, others: Rest<Float>) -> Result<f64> {
        fold(context, first, &others, Decimal::divided_by)
    }

    pub fn maxf(first: Float, others: Rest<Float>) -> f64 {
        extreme(first, &others, f64::INFINITY)
    }

    pub fn minf(first: Float, others: Rest<Float>) -> f64 {
        extreme(first, &others, f64::NEG_INFINITY)
    }

    pub fn floor(Float(value): Float) -> f64 {
        value.floor()
    }

    pub fn ceil(Float(value): Float) -> f64 {
        value.ceil()
    }

    /// Rounds up if the fraction is at least `threshold`, and otherwise down. As in Sprig, the fraction of a negative
    /// number counts as negative, so such a number rounds down.
    pub fn round(Float(value): Float, Int(places): Int, threshold: Rest<f64>) -> f64 {
        let scale = 10_f64.powi(places.clamp(-400, 400) as i32);
        let scaled = value * scale;
        let rounds_up = scaled.fract() >= threshold.first().copied().unwrap_or(0.5);
        (if rounds_up { scaled.ceil() } else { scaled.floor() }) / scale
    }

    pub fn until(context: Context<'_>, Int(stop): Int) -> Result<Value> {
        until_step(context, Int(0), Int(stop), Int(stop.signum()))
    }

    /// Returns a `Value`, so that the build does not know that the items are integers. Published charts write `.Values`
    /// inside such a loop, in branches that are never taken, and a member of an integer would not build.
    #[func(rename = "untilStep")]
    pub fn until_step(context: Context<'_>, Int(start): Int, Int(stop): Int, Int(step): Int) -> Result<Value> {
        sequence(context, start, stop, step).map(Value::new)
    }

    /// Counts as the shell's `seq` does, with spaces between the numbers.
    pub fn seq(context: Context<'_>, bounds: Rest<Int>) -> Result<GoString> {
        let (first, step, last) = match bounds[..] {
            [Int(last)] => (1, None, last),
            [Int(first), Int(last)] => (first, None, last),
            [Int(first), Int(step), Int(last)] => (first, Some(step), last),
            _ => return Ok(String::new().into()),
        };
        let direction = if last < first { -1 } else { 1 };
        let numbers = sequence(context, first, last.wrapping_add(direction), step.unwrap_or(direction))?;
        joined(context, numbers.iter().map(|number| Ok(number.to_string())), " ")
    }
}

fn divisor(value: i64) -> Result<i64> {
    Some(value).filter(|&divisor| divisor != 0).ok_or_else(|| Error::new("cannot divide by zero"))
}

/// The largest number if `infinity` is positive, and otherwise the smallest. As in Go, any NaN makes the result NaN,
/// unless `infinity` itself is among the numbers.
fn extreme(Float(first): Float, others: &[Float], infinity: f64) -> f64 {
    others.iter().fold(first, |best, &Float(next)| match () {
        () if best == infinity || next == infinity => infinity,
        () if best.is_nan() || next.is_nan() => f64::NAN,
        () if next.total_cmp(&best).is_gt() == (infinity > 0.0) => next,
        () => best,
    })
}

/// The numbers from `start` up to but not including `stop`. There are none if `step` does not lead towards `stop`.
fn sequence(context: Context<'_>, start: isize, stop: isize, step: isize) -> Result<Vec<isize>> {
    let leads_there = step != 0 && (step > 0) == (stop > start);
    let count = if leads_there { start.abs_diff(stop).div_ceil(step.unsigned_abs()) } else { 0 };
    charge_items(context, count)?;
    Ok((0..count.cast_signed()).map(|index| start.wrapping_add(index.wrapping_mul(step))).collect())
}
