//! Helm's functions of durations. Each takes a duration, a text such as `1h30m`, or a number of seconds.

use precast::time::Duration;
use precast::{Any, FromArg, Kind};

use crate::go::parse_float;
use crate::time::SECOND;

#[precast::funcs]
#[func(exact)]
pub mod funcs {
    use precast::time::Duration;
    use precast::{Any, Context, Error, Result};

    use crate::budget::charge_parsing;
    use crate::time::{HOUR, MINUTE, SECOND};

    #[func(rename = "mustToDuration", yields)]
    pub fn must_to_duration(context: Context<'_>, span: Any<'_>) -> Result<Duration> {
        read(context, &span)?.ok_or_else(|| match span.as_str() {
            Some(text) => Error::new(format!("`{text}` is no duration")),
            None => Error::new(format!("this `{}` cannot be a duration", span.type_name())),
        })
    }

    #[func(rename = "durationNanoseconds", yields)]
    pub fn nanoseconds(context: Context<'_>, span: Any<'_>) -> Result<i64> {
        Ok(read(context, &span)?.unwrap_or_default().nanoseconds())
    }

    #[func(rename = "durationMicroseconds", yields)]
    pub fn microseconds(context: Context<'_>, span: Any<'_>) -> Result<i64> {
        Ok(nanoseconds(context, span)? / 1000)
    }

    #[func(rename = "durationMilliseconds", yields)]
    pub fn milliseconds(context: Context<'_>, span: Any<'_>) -> Result<i64> {
        Ok(nanoseconds(context, span)? / 1_000_000)
    }

    #[func(rename = "durationSeconds", yields)]
    pub fn seconds(context: Context<'_>, span: Any<'_>) -> Result<f64> {
        in_units(context, span, SECOND)
    }

    #[func(rename = "durationMinutes", yields)]
    pub fn minutes(context: Context<'_>, span: Any<'_>) -> Result<f64> {
        in_units(context, span, MINUTE)
    }

    #[func(rename = "durationHours", yields)]
    pub fn hours(context: Context<'_>, span: Any<'_>) -> Result<f64> {
        in_units(context, span, HOUR)
    }

    #[func(rename = "durationDays", yields)]
    pub fn days(context: Context<'_>, span: Any<'_>) -> Result<f64> {
        Ok(hours(context, span)? / 24.0)
    }

    #[func(rename = "durationWeeks", yields)]
    pub fn weeks(context: Context<'_>, span: Any<'_>) -> Result<f64> {
        Ok(days(context, span)? / 7.0)
    }

    #[func(rename = "durationRoundTo", yields)]
    pub fn round_to(context: Context<'_>, span: Any<'_>, unit: Any<'_>) -> Result<Duration> {
        Ok(read(context, &span)?.unwrap_or_default().round(read(context, &unit)?.unwrap_or_default()))
    }

    #[func(rename = "durationTruncateTo", yields)]
    pub fn truncate_to(context: Context<'_>, span: Any<'_>, unit: Any<'_>) -> Result<Duration> {
        let (span, unit) = (nanoseconds(context, span)?, nanoseconds(context, unit)?);
        Ok(Duration::from_nanoseconds(span - span % unit.max(1)))
    }

    /// `span` as a number of `unit`s. The whole units and the remainder are converted separately, which keeps more
    /// digits.
    fn in_units(context: Context<'_>, span: Any<'_>, unit: i64) -> Result<f64> {
        let span = nanoseconds(context, span)?;
        Ok((span / unit) as f64 + (span % unit) as f64 / unit as f64)
    }

    fn read(context: Context<'_>, span: &Any<'_>) -> Result<Option<Duration>> {
        charge_parsing(context, span.as_str().map_or(0, str::len))?;
        Ok(super::duration(span))
    }
}

fn duration(span: &Any<'_>) -> Option<Duration> {
    match span.kind() {
        Kind::String => {
            let text = span.as_str()?.trim();
            Duration::parse(text).or_else(|| of_seconds(parse_float(text)?))
        }
        Kind::Float => of_seconds(span.as_float()?),
        Kind::Int | Kind::Uint => Duration::from_arg(span)
            .ok()
            .or_else(|| Some(Duration::from_nanoseconds(i64::try_from(span.as_integer()?).ok()?.checked_mul(SECOND)?))),
        _ => None,
    }
}

fn of_seconds(seconds: f64) -> Option<Duration> {
    let nanoseconds = seconds * SECOND as f64;
    (nanoseconds.abs() < 2_f64.powi(63)).then(|| Duration::from_nanoseconds(nanoseconds as i64))
}
