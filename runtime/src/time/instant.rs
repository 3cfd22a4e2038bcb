//! An instant in a time zone, and its arithmetic.

use std::fmt;
use std::time::SystemTime;

use super::calendar::{Clock, midnight};
use super::duration::SECOND;
use super::{Duration, Location, ToTime};

const NANOSECONDS: i128 = SECOND as i128;

/// Go's `time.Time`: an instant, and the zone in which it is shown.
///
/// It prints as in Go, is RFC 3339 in JSON and in scripts, and has Go's methods, such as `Year`, `Format` and `Before`.
/// As a function's parameter it takes a time of any type. The default is Go's zero value, the start of the year 1.
///
/// ```
/// use std::time::{Duration, UNIX_EPOCH};
///
/// let year = precast::Func::new(|time: precast::time::Time| time.format("2006"));
/// let data = precast::data! { year, created = UNIX_EPOCH + Duration::from_secs(1_700_000_000) };
/// assert_eq!(precast::render!(&data, source = "{{call .Year .Created}}")?, "2023");
/// # Ok::<(), precast::Error>(())
/// ```
#[derive(Clone)]
pub struct Time {
    /// Whole seconds since 1970.
    pub(super) seconds: i64,
    /// The nanoseconds after that second.
    pub(super) nanosecond: u32,
    pub(super) location: Location,
}

impl Time {
    pub(super) const ZERO: Self = Self { seconds: -62_135_596_800, nanosecond: 0, location: Location::UTC };

    /// The present, in the system's zone if [`Location::local`] knows it.
    pub fn now() -> Self {
        SystemTime::now().into()
    }

    /// The time at `seconds` since 1970, in UTC.
    pub fn from_unix(seconds: i64) -> Self {
        Self { seconds, ..Self::ZERO }
    }

    /// The nearest time to `nanoseconds` since 1970 that Go can hold.
    pub(super) fn new(nanoseconds: i128, location: Location) -> Self {
        let limit = i128::from(i64::MAX) * NANOSECONDS;
        let nanoseconds = nanoseconds.clamp(-limit, limit);
        let (seconds, nanosecond) = (nanoseconds.div_euclid(NANOSECONDS), nanoseconds.rem_euclid(NANOSECONDS));
        Self { seconds: seconds as i64, nanosecond: nanosecond as u32, location }
    }

    /// The instant at which a clock in `location` shows the date and time that `seconds` since 1970 is in UTC.
    pub(super) fn on_clock(seconds: i128, nanosecond: u32, location: Location) -> Self {
        let offset =
            |seconds: i128| i128::from(location.offset(seconds.clamp(i64::MIN.into(), i64::MAX.into()) as i64));
        let seconds = seconds - offset(seconds - offset(seconds));
        Self::new(seconds.saturating_mul(NANOSECONDS).saturating_add(nanosecond.into()), location)
    }

    /// The nanoseconds since 1970.
    pub(crate) fn nanoseconds(&self) -> i128 {
        i128::from(self.seconds) * NANOSECONDS + i128::from(self.nanosecond)
    }

    pub(super) fn offset(&self) -> i32 {
        self.location.offset(self.seconds)
    }

    pub(super) fn clock(&self) -> Clock {
        Clock::new(self.seconds, self.offset())
    }

    /// The same time of day, on another date.
    pub(super) fn plus_date(&self, [years, months, days]: [i128; 3]) -> Self {
        let Clock { year, month, day, second_of_day, .. } = self.clock();
        let date = midnight(i128::from(year) + years, i128::from(month.0) + months, i128::from(day) + days);
        Self::on_clock(date + i128::from(second_of_day), self.nanosecond, self.location.clone())
    }

    /// Rounds down to a whole number of `unit`s since the year 1.
    pub(super) fn truncated(&self, unit: Duration) -> Self {
        let excess = (self.nanoseconds() - Self::ZERO.nanoseconds()).rem_euclid(unit.0.max(1).into());
        Self::new(self.nanoseconds() - excess, self.location.clone())
    }

    /// Go's `==`, which unlike the method `Equal` also compares the zones.
    pub(crate) fn is_identical(&self, other: &Self) -> bool {
        let parts = |time: &Self| (time.seconds, time.nanosecond, time.offset());
        parts(self) == parts(other)
            && self.location.rule(self.seconds).abbreviation == other.location.rule(other.seconds).abbreviation
    }

    /// The time as Go writes it in JSON, without the quotes. RFC 3339 has only the years 0 to 9999.
    pub fn to_rfc3339(&self) -> Option<String> {
        (0..=9999).contains(&self.clock().year).then(|| self.format("2006-01-02T15:04:05.999999999Z07:00"))
    }
}

impl Default for Time {
    fn default() -> Self {
        Self::ZERO
    }
}

/// In the system's zone if [`Location::local`] knows it, and otherwise in UTC.
impl From<SystemTime> for Time {
    fn from(time: SystemTime) -> Self {
        Self { location: Location::local().unwrap_or(Location::UTC), ..time.to_time() }
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, "2006-01-02 15:04:05.999999999 -0700 MST")
    }
}

impl fmt::Debug for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Time({self})")
    }
}
