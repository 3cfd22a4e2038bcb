//! Conversions, arithmetic and counting. Integers wrap on overflow, as in Go.

use precast::{Any, Context, Error, Result};

use crate::budget::charge_items;
use crate::cast::{to_f64, to_i64};

#[precast::funcs]
#[func(exact)]
pub mod funcs {
    use precast::{Any, Context, GoString, Rest, Result, Value};

    use super::{counted, divisor, extreme};
    use crate::arguments::Int;
    use crate::budget::joined;
    use crate::cast::{printed, to_f64, to_i64};
    use crate::decimal::{Decimal, fold};
    use crate::go::parse_clamped;

    pub fn int(value: Any<'_>) -> isize {
        to_i64(&value) as isize
    }

    pub fn int64(value: Any<'_>) -> i64 {
        to_i64(&value)
    }

    pub fn float64(value: Any<'_>) -> f64 {
        to_f64(&value)
    }

    pub fn atoi(text: &str) -> isize {
        parse_clamped(text) as isize
    }

    /// Reads what `value` prints as an octal number.
    #[func(rename = "toDecimal")]
    pub fn to_decimal(context: Context<'_>, value: Any<'_>) -> Result<i64> {
        Ok(i64::from_str_radix(&printed(context, &value)?, 8).unwrap_or(0))
    }

    pub fn add(terms: Rest<Any<'_>>) -> i64 {
        terms.iter().map(to_i64).fold(0, i64::wrapping_add)
    }

    pub fn add1(value: Any<'_>) -> i64 {
        to_i64(&value).wrapping_add(1)
    }

    pub fn sub(left: Any<'_>, right: Any<'_>) -> i64 {
        to_i64(&left).wrapping_sub(to_i64(&right))
    }

    pub fn mul(first: Any<'_>, others: Rest<Any<'_>>) -> i64 {
        others.iter().map(to_i64).fold(to_i64(&first), i64::wrapping_mul)
    }

    pub fn div(left: Any<'_>, right: Any<'_>) -> Result<i64> {
        Ok(to_i64(&left).wrapping_div(divisor(&right)?))
    }

    #[func(rename = "mod")]
    pub fn remainder(left: Any<'_>, right: Any<'_>) -> Result<i64> {
        Ok(to_i64(&left).wrapping_rem(divisor(&right)?))
    }

    #[func(rename = "max", rename = "biggest")]
    pub fn max(first: Any<'_>, others: Rest<Any<'_>>) -> i64 {
        others.iter().map(to_i64).fold(to_i64(&first), i64::max)
    }

    pub fn min(first: Any<'_>, others: Rest<Any<'_>>) -> i64 {
        others.iter().map(to_i64).fold(to_i64(&first), i64::min)
    }

    pub fn addf(context: Context<'_>, terms: Rest<Any<'_>>) -> Result<f64> {
        fold(context, &Any::new(0), &terms, Decimal::plus)
    }

    pub fn add1f(context: Context<'_>, value: Any<'_>) -> Result<f64> {
        fold(context, &value, &[Any::new(1)], Decimal::plus)
    }

    pub fn subf(context: Context<'_>, first: Any<'_>, others: Rest<Any<'_>>) -> Result<f64> {
        fold(context, &first, &others, Decimal::minus)
    }

    pub fn mulf(context: Context<'_>, first: Any<'_>, others: Rest<Any<'_>>) -> Result<f64> {
        fold(context, &first, &others, Decimal::times)
    }

    pub fn divf(context: Context<'_>, first: Any<'_>, others: Rest<Any<'_>>) -> Result<f64> {
        fold(context, &first, &others, Decimal::over)
    }

    pub fn maxf(first: Any<'_>, others: Rest<Any<'_>>) -> f64 {
        extreme(&first, &others, f64::INFINITY)
    }

    pub fn minf(first: Any<'_>, others: Rest<Any<'_>>) -> f64 {
        extreme(&first, &others, f64::NEG_INFINITY)
    }

    pub fn floor(value: Any<'_>) -> f64 {
        to_f64(&value).floor()
    }

    pub fn ceil(value: Any<'_>) -> f64 {
        to_f64(&value).ceil()
    }

    /// Rounds up from a fraction of `threshold`. A negative number's fraction is negative, so it rounds down.
    pub fn round(value: Any<'_>, Int(places): Int, threshold: Rest<f64>) -> f64 {
        let scale = 10_f64.powi(places.clamp(-400, 400) as i32);
        let scaled = to_f64(&value) * scale;
        let rounds_up = scaled.fract() >= threshold.first().copied().unwrap_or(0.5);
        (if rounds_up { scaled.ceil() } else { scaled.floor() }) / scale
    }

    pub fn until(context: Context<'_>, Int(stop): Int) -> Result<Value> {
        until_step(context, Int(0), Int(stop), Int(stop.signum()))
    }

    /// The list has no static type. Published charts write `.Values` inside such a loop, in branches that
    /// are never taken, and the build would refuse that of an integer.
    #[func(rename = "untilStep")]
    pub fn until_step(context: Context<'_>, Int(start): Int, Int(stop): Int, Int(step): Int) -> Result<Value> {
        counted(context, start, stop, step).map(Value::new)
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
        let numbers = counted(context, first, last.wrapping_add(direction), step.unwrap_or(direction))?;
        joined(context, numbers.iter().map(|number| Ok(number.to_string())), " ")
    }
}

fn divisor(value: &Any<'_>) -> Result<i64> {
    Some(to_i64(value)).filter(|&divisor| divisor != 0).ok_or_else(|| Error::new("cannot divide by zero"))
}

/// The number nearest to `infinity`. NaN beats all but that infinity itself.
fn extreme(first: &Any<'_>, others: &[Any<'_>], infinity: f64) -> f64 {
    others.iter().map(to_f64).fold(to_f64(first), |best, next| match () {
        () if best == infinity || next == infinity => infinity,
        () if best.is_nan() || next.is_nan() => f64::NAN,
        () if next.total_cmp(&best).is_gt() == (infinity > 0.0) => next,
        () => best,
    })
}

/// From `start` to before `stop`, or nothing if `step` does not lead there.
fn counted(context: Context<'_>, start: isize, stop: isize, step: isize) -> Result<Vec<isize>> {
    let leads_there = step != 0 && (step > 0) == (stop > start);
    let count = if leads_there { start.abs_diff(stop).div_ceil(step.unsigned_abs()) } else { 0 };
    charge_items(context, count)?;
    Ok((0..count.cast_signed()).map(|index| start.wrapping_add(index.wrapping_mul(step))).collect())
}
