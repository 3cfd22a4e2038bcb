//! What templates see of a time: Go's `time.Time`, `time.Month` and `time.Weekday`.

use std::fmt;
use std::time::SystemTime;

use precast::{Data, Value};

use super::duration::Duration;
use super::layout::{MONTHS, WEEKDAYS};
use super::moment::{Moment, Zone};
use crate::arguments::Int;

/// Go's `time.Time`, for data that Sprig's date functions are to read.
///
/// It prints as in Go, and templates can call its usual methods, such as `Year`, `Format` and `Before`.
///
/// ```
/// use std::time::{Duration, UNIX_EPOCH};
///
/// let created = precast_sprig::Time::from(UNIX_EPOCH + Duration::from_secs(1_700_000_000));
/// let page = precast::template!(source = r#"{{dateInZone "2 Jan 2006" . "UTC"}}"#, funcs = precast_sprig::sprig);
/// assert_eq!(page.render(&created)?, "14 Nov 2023");
/// # Ok::<(), precast::Error>(())
/// ```
#[derive(Clone, Debug, Data)]
#[data(rename = "time.Time")]
pub struct Time(#[data(display)] Moment);

/// In the system's time zone.
impl From<SystemTime> for Time {
    fn from(time: SystemTime) -> Self {
        Self(time.into())
    }
}

/// As a [`Value`] it keeps its methods inside a dict.
impl From<Moment> for Value {
    fn from(moment: Moment) -> Self {
        Self::new(Time(moment))
    }
}

impl Time {
    pub(crate) fn moment(&self) -> &Moment {
        &self.0
    }

    pub(crate) fn to_rfc3339(&self) -> Result<String, String> {
        match self.0.clock().year {
            0..=9999 => Ok(self.0.format("2006-01-02T15:04:05.999999999Z07:00")),
            year => Err(format!("JSON has no year {year}")),
        }
    }
}

#[precast::methods]
impl Time {
    fn year(&self) -> isize {
        self.0.clock().year as isize
    }

    fn month(&self) -> Value {
        Value::new(Month(self.0.clock().civil.month().into()))
    }

    fn day(&self) -> isize {
        self.0.clock().civil.day().into()
    }

    fn year_day(&self) -> isize {
        self.0.clock().civil.day_of_year().into()
    }

    fn weekday(&self) -> Value {
        Value::new(Weekday(self.0.clock().civil.weekday().to_sunday_zero_offset().into()))
    }

    fn hour(&self) -> isize {
        self.0.clock().civil.hour().into()
    }

    fn minute(&self) -> isize {
        self.0.clock().civil.minute().into()
    }

    fn second(&self) -> isize {
        self.0.clock().civil.second().into()
    }

    fn nanosecond(&self) -> isize {
        self.0.nanosecond() as isize
    }

    fn unix(&self) -> i64 {
        self.0.seconds()
    }

    fn unix_milli(&self) -> i64 {
        self.0.nanoseconds.div_euclid(1_000_000) as i64
    }

    fn unix_micro(&self) -> i64 {
        self.0.nanoseconds.div_euclid(1000) as i64
    }

    fn unix_nano(&self) -> i64 {
        self.0.nanoseconds as i64
    }

    fn is_zero(&self) -> bool {
        self.0.nanoseconds == Moment::ZERO.nanoseconds
    }

    fn format(&self, layout: &str) -> String {
        self.0.format(layout)
    }

    fn string(&self) -> String {
        self.0.to_string()
    }

    fn location(&self) -> String {
        self.0.zone.name().to_owned()
    }

    fn utc(&self) -> Value {
        self.0.in_zone(Zone::UTC).into()
    }

    fn local(&self) -> Value {
        self.0.in_zone(Zone::local()).into()
    }

    fn add(&self, duration: Duration) -> Value {
        self.0.plus(duration).into()
    }

    fn add_date(&self, years: Int, months: Int, days: Int) -> Value {
        self.0.plus_date([years, months, days].map(|Int(count)| count as i128)).into()
    }

    fn sub(&self, earlier: &Time) -> Value {
        Value::new(self.0.since(&earlier.0))
    }

    fn truncate(&self, unit: Duration) -> Value {
        self.0.truncated(unit).into()
    }

    fn round(&self, unit: Duration) -> Value {
        self.0.plus(Duration(unit.0.max(0) / 2)).truncated(unit).into()
    }

    fn compare(&self, other: &Time) -> isize {
        self.0.nanoseconds.cmp(&other.0.nanoseconds) as isize
    }

    fn before(&self, other: &Time) -> bool {
        self.compare(other) < 0
    }

    fn after(&self, other: &Time) -> bool {
        self.compare(other) > 0
    }

    fn equal(&self, other: &Time) -> bool {
        self.compare(other) == 0
    }
}

/// From 1 for January.
#[derive(Data)]
#[data(rename = "time.Month", display)]
struct Month(isize);

impl fmt::Display for Month {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(MONTHS[self.0.unsigned_abs() - 1])
    }
}

#[precast::methods]
impl Month {
    fn string(&self) -> String {
        self.to_string()
    }
}

/// From 0 for Sunday.
#[derive(Data)]
#[data(rename = "time.Weekday", display)]
struct Weekday(isize);

impl fmt::Display for Weekday {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(WEEKDAYS[self.0.unsigned_abs()])
    }
}

#[precast::methods]
impl Weekday {
    fn string(&self) -> String {
        self.to_string()
    }
}
