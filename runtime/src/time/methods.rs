//! The methods of Go's `time.Time` that a template can call. Those with several results or a binary one are left out.

use super::calendar::{Clock, Month, Weekday};
use super::{Duration, Location, Time};
use crate::budget;
use crate::error::{Error, Result};

#[precast::methods]
impl Time {
    fn year(&self) -> isize {
        self.clock().year as isize
    }

    fn month(&self) -> Month {
        self.clock().month
    }

    fn day(&self) -> isize {
        self.clock().day as isize
    }

    fn year_day(&self) -> isize {
        self.clock().year_day as isize
    }

    fn weekday(&self) -> Weekday {
        self.clock().weekday
    }

    fn hour(&self) -> isize {
        self.clock().hour() as isize
    }

    fn minute(&self) -> isize {
        self.clock().minute() as isize
    }

    fn second(&self) -> isize {
        self.clock().second() as isize
    }

    fn nanosecond(&self) -> isize {
        self.nanosecond as isize
    }

    /// Whole seconds since 1970.
    pub fn unix(&self) -> i64 {
        self.seconds
    }

    fn unix_milli(&self) -> i64 {
        self.nanoseconds().div_euclid(1_000_000) as i64
    }

    fn unix_micro(&self) -> i64 {
        self.nanoseconds().div_euclid(1000) as i64
    }

    fn unix_nano(&self) -> i64 {
        self.nanoseconds() as i64
    }

    fn is_zero(&self) -> bool {
        self.nanoseconds() == Self::ZERO.nanoseconds()
    }

    fn is_dst(&self) -> bool {
        self.location.rule(self.seconds).is_dst
    }

    /// Unlike [`Time::format`], this stops at the end of the budget. A layout can repeat a zone's name, and both may be
    /// long.
    #[allow(non_snake_case, reason = "the public method has the usual name")]
    fn Format(&self, layout: &str) -> Result<String> {
        self.format_checked(layout, |text| budget::afford_bytes(text.len()))
    }

    fn string(&self) -> String {
        self.to_string()
    }

    pub(crate) fn go_string(&self) -> String {
        let clock @ Clock { year, month, day, .. } = self.clock();
        let location = match self.location.string() {
            name @ ("UTC" | "Local") => format!("time.{name}"),
            name => format!("time.Location({name:?})"),
        };
        let (hour, minute, second, nanosecond) = (clock.hour(), clock.minute(), clock.second(), self.nanosecond);
        format!("time.Date({year}, time.{month}, {day}, {hour}, {minute}, {second}, {nanosecond}, {location})")
    }

    fn marshal_text(&self) -> Result<Vec<u8>> {
        let unwritable = || Error::new(format!("RFC 3339 has no year {}", self.year()));
        self.to_rfc3339().map(String::into_bytes).ok_or_else(unwritable)
    }

    fn marshal_json(&self) -> Result<Vec<u8>> {
        Ok([&b"\""[..], &self.marshal_text()?, b"\""].concat())
    }

    fn location(&self) -> Location {
        self.location.clone()
    }

    /// The same instant, shown in another zone. Templates call it as `In`.
    pub fn r#in(&self, location: Location) -> Time {
        Self { location, ..*self }
    }

    fn utc(&self) -> Time {
        self.r#in(Location::UTC)
    }

    fn local(&self) -> Result<Time> {
        let unknown = || Error::new("the system's time zone is known only with precast's feature `jiff` or `chrono`");
        Location::local().map(|location| self.r#in(location)).ok_or_else(unknown)
    }

    /// The time that is `duration` later.
    pub fn add(&self, duration: Duration) -> Time {
        Self::new(self.nanoseconds() + i128::from(duration.0), self.location.clone())
    }

    fn add_date(&self, years: isize, months: isize, days: isize) -> Time {
        self.plus_date([years, months, days].map(|count| count as i128))
    }

    /// How long after `earlier` this is.
    pub fn sub(&self, earlier: Time) -> Duration {
        Duration::saturating(self.nanoseconds() - earlier.nanoseconds())
    }

    fn truncate(&self, unit: Duration) -> Time {
        self.truncated(unit)
    }

    fn round(&self, unit: Duration) -> Time {
        self.add(Duration(unit.0.max(0) / 2)).truncated(unit)
    }

    fn compare(&self, other: Time) -> isize {
        self.nanoseconds().cmp(&other.nanoseconds()) as isize
    }

    fn before(&self, other: Time) -> bool {
        self.compare(other) < 0
    }

    fn after(&self, other: Time) -> bool {
        self.compare(other) > 0
    }

    fn equal(&self, other: Time) -> bool {
        self.compare(other) == 0
    }
}
