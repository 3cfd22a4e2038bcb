//! Dates and durations. The times themselves are [`precast::time`]'s.

use precast::time::{Duration, Location, Time};
use precast::{Any, Error, FromArg, Kind, Result};

use crate::budget::Failure;

/// In nanoseconds, as are the other units.
pub const SECOND: i64 = 1_000_000_000;
pub const MINUTE: i64 = 60 * SECOND;
pub const HOUR: i64 = 60 * MINUTE;
const DAY: i64 = 24 * HOUR;

#[precast::funcs]
#[func(exact)]
pub mod funcs {
    use precast::time::{Duration, Location, Time};
    use precast::{Any, Context, Error, Kind, Result};

    use super::{SECOND, in_largest_unit, local, time_or_now};
    use crate::budget::{charge, charge_parsing};
    use crate::go::parse_clamped;

    const HTML_DATE: &str = "2006-01-02";

    pub fn now() -> Time {
        Time::now()
    }

    pub fn date(context: Context<'_>, layout: &str, time: Any<'_>) -> Result<String> {
        date_in_zone(context, layout, time, "Local")
    }

    /// An unknown zone counts as UTC.
    #[func(rename = "dateInZone", rename = "date_in_zone")]
    pub fn date_in_zone(context: Context<'_>, layout: &str, time: Any<'_>, zone: &str) -> Result<String> {
        charge(context, layout.len())?;
        charge_parsing(context, zone.len())?;
        Ok(time_or_now(&time)?.r#in(Location::named(zone).unwrap_or(Location::UTC)).format(layout))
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
    pub fn to_date(context: Context<'_>, layout: &str, text: &str) -> Result<Time> {
        charge_parsing(context, layout.len() + text.len())?;
        Ok(Time::parse(layout, text, &local()).unwrap_or_default())
    }

    #[func(rename = "mustToDate")]
    pub fn must_to_date(context: Context<'_>, layout: &str, text: &str) -> Result<Time> {
        charge_parsing(context, layout.len() + text.len())?;
        let time = Time::parse(layout, text, &local());
        time.ok_or_else(|| Error::new(format!("`{text}` is no date in the layout `{layout}`")))
    }

    #[func(rename = "dateModify", rename = "date_modify")]
    pub fn date_modify(context: Context<'_>, change: &str, time: Time) -> Result<Time> {
        charge_parsing(context, change.len())?;
        Ok(time.add(Duration::parse(change).unwrap_or_default()))
    }

    #[func(rename = "mustDateModify", rename = "must_date_modify")]
    pub fn must_date_modify(context: Context<'_>, change: &str, time: Time) -> Result<Time> {
        charge_parsing(context, change.len())?;
        let change = Duration::parse(change).ok_or_else(|| Error::new(format!("`{change}` is no duration")))?;
        Ok(time.add(change))
    }

    #[func(rename = "unixEpoch")]
    pub fn unix_epoch(time: Time) -> String {
        time.unix().to_string()
    }

    pub fn ago(time: Any<'_>) -> Result<String> {
        Ok(Time::now().sub(time_or_now(&time)?).round(Duration::from_nanoseconds(SECOND)).to_string())
    }

    /// Takes seconds, as a string or an `int64`. Anything else is zero, even an `int`.
    pub fn duration(context: Context<'_>, seconds: Any<'_>) -> Result<String> {
        charge_parsing(context, seconds.as_str().map_or(0, str::len))?;
        let seconds = seconds.as_str().map(parse_clamped).or_else(|| as_int64(&seconds)).unwrap_or(0);
        Ok(Duration::from_nanoseconds(seconds.wrapping_mul(SECOND)).to_string())
    }

    /// Takes a duration as a string, nanoseconds as an `int64`, or a time to measure from.
    #[func(rename = "durationRound")]
    pub fn duration_round(context: Context<'_>, span: Any<'_>) -> Result<String> {
        charge_parsing(context, span.as_str().map_or(0, str::len))?;
        let duration = match span.as_str() {
            Some(text) => Duration::parse(text),
            None if span.kind() == Kind::Struct => Some(Time::now().sub(time_or_now(&span)?)),
            None => as_int64(&span).map(Duration::from_nanoseconds),
        };
        Ok(in_largest_unit(duration.unwrap_or_default()))
    }

    fn as_int64(value: &Any<'_>) -> Option<i64> {
        value.as_integer().filter(|_| value.type_name() == "int64")?.try_into().ok()
    }
}

/// Whether `text` is a date in `layout`.
pub fn is_written_as(layout: &str, text: &str) -> bool {
    Time::parse(layout, text, &Location::UTC).is_some()
}

/// `value`, if it is a time of any type.
pub fn as_time(value: &Any<'_>) -> Option<Time> {
    (value.kind() == Kind::Struct).then(|| Time::from_arg(value).ok())?
}

/// A time as JSON has it.
pub fn rfc3339(time: &Time) -> Result<String, Failure> {
    time.to_rfc3339().ok_or_else(|| Failure::Invalid(format!("JSON has no year {}", time.format("2006"))))
}

fn local() -> Location {
    Location::local().unwrap_or(Location::UTC)
}

/// Reads a time, or seconds since 1970 as a signed integer. As in Sprig, any other value means the current time.
///
/// Unlike in Sprig, a struct or a `#[data(display)]` value that is not a time is an error. It is most likely a time
/// whose crate's feature is off, and printing the current time would hide that mistake.
fn time_or_now(value: &Any<'_>) -> Result<Time> {
    if let Some(target) = value.pointee().filter(|target| target.kind() == Kind::Struct) {
        return as_time(&target).ok_or_else(|| {
            let advice = "a time needs no `#[data(display)]`, but its crate's feature of precast";
            Error::new(format!("expected a time, found `{}`; {advice}", value.type_name()))
        });
    }
    // A date from the command's data is a string that is also a time.
    if let Some(Ok(time)) = (value.kind() == Kind::String).then(|| Time::from_arg(value)) {
        return Ok(time);
    }
    let seconds = value.as_integer().filter(|_| matches!(value.type_name().as_str(), "int" | "int32" | "int64"));
    Ok(seconds.map_or_else(Time::now, |seconds| Time::from_unix(seconds as i64)))
}

/// A whole number of the largest unit that `duration` exceeds, without a sign.
fn in_largest_unit(duration: Duration) -> String {
    let units = [(365 * DAY, "y"), (30 * DAY, "mo"), (DAY, "d"), (HOUR, "h"), (MINUTE, "m"), (SECOND, "s")];
    let length = duration.nanoseconds().saturating_abs();
    let unit = units.iter().find(|(size, _)| length > *size);
    unit.map_or_else(|| "0s".to_owned(), |(size, name)| format!("{}{name}", length / size))
}
