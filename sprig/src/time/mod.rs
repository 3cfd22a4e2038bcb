//! Dates and durations, as Go's `time` has them.
//!
//! `moment` is an instant in a zone, and `value` is what templates see of one. `layout` reads Go's
//! layouts, which `format` and `parse` follow. `duration` reads and prints spans of time.

mod duration;
mod format;
mod layout;
mod moment;
mod parse;
mod value;

use precast::Any;

pub use self::duration::Duration;
use self::moment::{Moment, Zone};
pub use self::value::Time;

#[precast::funcs]
pub mod funcs {
    use precast::{Any, Context, Error, Result, Value};

    use super::duration::SECOND;
    use super::moment::{Moment, Zone};
    use super::{Duration, Time, moment_or_now, parse};
    use crate::budget::charge;
    use crate::go::parse_clamped;

    const HTML_DATE: &str = "2006-01-02";

    pub fn now() -> Value {
        Moment::now().into()
    }

    pub fn date(context: Context<'_>, layout: &str, time: Any<'_>) -> Result<String> {
        date_in_zone(context, layout, time, "Local")
    }

    /// An unknown zone counts as UTC.
    #[func(rename = "dateInZone", rename = "date_in_zone")]
    pub fn date_in_zone(context: Context<'_>, layout: &str, time: Any<'_>, zone: &str) -> Result<String> {
        charge(context, layout.len())?;
        Ok(moment_or_now(&time).in_zone(Zone::named(zone)).format(layout))
    }

    #[func(rename = "htmlDate")]
    pub fn html_date(context: Context<'_>, time: Any<'_>) -> Result<String> {
        date(context, HTML_DATE, time)
    }

    #[func(rename = "htmlDateInZone")]
    pub fn html_date_in_zone(context: Context<'_>, time: Any<'_>, zone: &str) -> Result<String> {
        date_in_zone(context, HTML_DATE, time, zone)
    }

    #[func(rename = "toDate")]
    pub fn to_date(layout: &str, text: &str) -> Value {
        parse::parse(layout, text, Zone::local()).unwrap_or(Moment::ZERO).into()
    }

    #[func(rename = "mustToDate")]
    pub fn must_to_date(layout: &str, text: &str) -> Result<Value> {
        let moment = parse::parse(layout, text, Zone::local());
        moment.map(Value::from).ok_or_else(|| Error::new(format!("`{text}` is no date in the layout `{layout}`")))
    }

    #[func(rename = "dateModify", rename = "date_modify")]
    pub fn date_modify(change: &str, time: &Time) -> Value {
        time.moment().plus(Duration::parse(change).unwrap_or_default()).into()
    }

    #[func(rename = "mustDateModify", rename = "must_date_modify")]
    pub fn must_date_modify(change: &str, time: &Time) -> Result<Value> {
        let change = Duration::parse(change).ok_or_else(|| Error::new(format!("`{change}` is no duration")))?;
        Ok(time.moment().plus(change).into())
    }

    #[func(rename = "unixEpoch")]
    pub fn unix_epoch(time: &Time) -> String {
        time.moment().seconds().to_string()
    }

    pub fn ago(time: Any<'_>) -> String {
        Moment::now().since(&moment_or_now(&time)).rounded(SECOND).to_string()
    }

    /// Takes seconds, as a string or an `int64`. Anything else is zero, even an `int`.
    pub fn duration(seconds: Any<'_>) -> String {
        let seconds = seconds.as_str().map(parse_clamped).or_else(|| as_int64(&seconds)).unwrap_or(0);
        Duration(seconds.wrapping_mul(SECOND)).to_string()
    }

    /// Takes a duration as a string, nanoseconds as an `int64`, or a time to measure from.
    #[func(rename = "durationRound")]
    pub fn duration_round(span: Any<'_>) -> String {
        let duration = match (span.as_str(), span.downcast_ref::<Time>()) {
            (Some(text), _) => Duration::parse(text),
            (_, Some(time)) => Some(Moment::now().since(time.moment())),
            _ => as_int64(&span).map(Duration),
        };
        duration.unwrap_or_default().in_largest_unit()
    }

    fn as_int64(value: &Any<'_>) -> Option<i64> {
        value.as_integer().filter(|_| value.type_name() == "int64")?.try_into().ok()
    }
}

/// Whether `text` is a date in `layout`.
pub fn is_written_as(layout: &str, text: &str) -> bool {
    parse::parse(layout, text, Zone::UTC).is_some()
}

/// A time, or seconds since 1970 as a signed integer. Sprig takes anything else for the present.
fn moment_or_now(value: &Any<'_>) -> Moment {
    if let Some(time) = value.pointee().as_ref().and_then(Any::downcast_ref::<Time>) {
        return time.moment().clone();
    }
    let seconds = value.as_integer().filter(|_| matches!(value.type_name().as_str(), "int" | "int32" | "int64"));
    seconds.map_or_else(Moment::now, |seconds| Moment::new(seconds * i128::from(duration::SECOND), Zone::UTC))
}
