//! Converts the times and durations of the standard library, and of the crates whose features are on.

#[cfg(feature = "chrono")]
pub(super) mod chrono;
#[cfg(feature = "jiff")]
pub(super) mod jiff;
#[cfg(feature = "time")]
mod time;

use std::time::{Duration as StdDuration, SystemTime, UNIX_EPOCH};

use super::{Duration, Location, Time};

/// A type that templates see as a [`Time`]. One that has no zone is in UTC.
pub trait ToTime {
    fn to_time(&self) -> Time;
}

/// A type of parameter that takes any time. It gives `None` for one that is out of its range.
pub(crate) trait FromTime: Sized {
    fn from_time(time: &Time) -> Option<Self>;
}

/// A type that templates see as a [`Duration`]. A value beyond Go's range of about 292 years is clamped.
pub(crate) trait ToDuration {
    fn to_duration(&self) -> Duration;
}

/// A type of parameter that takes any duration. It gives `None` for one that is out of its range.
pub(crate) trait FromDuration: Sized {
    fn from_duration(duration: Duration) -> Option<Self>;
}

impl ToTime for Time {
    fn to_time(&self) -> Time {
        self.clone()
    }
}

impl FromTime for Time {
    fn from_time(time: &Time) -> Option<Self> {
        Some(time.clone())
    }
}

impl ToTime for SystemTime {
    fn to_time(&self) -> Time {
        let nanoseconds = match self.duration_since(UNIX_EPOCH) {
            Ok(after) => after.as_nanos().cast_signed(),
            Err(before) => -before.duration().as_nanos().cast_signed(),
        };
        Time::new(nanoseconds, Location::UTC)
    }
}

impl FromTime for SystemTime {
    fn from_time(time: &Time) -> Option<Self> {
        let seconds = StdDuration::from_secs(time.seconds.unsigned_abs());
        let whole = if time.seconds < 0 { UNIX_EPOCH.checked_sub(seconds) } else { UNIX_EPOCH.checked_add(seconds) };
        whole?.checked_add(StdDuration::from_nanos(time.nanosecond.into()))
    }
}

impl FromDuration for Duration {
    fn from_duration(duration: Duration) -> Option<Self> {
        Some(duration)
    }
}

impl ToDuration for StdDuration {
    fn to_duration(&self) -> Duration {
        Duration::saturating(self.as_nanos().cast_signed())
    }
}

impl FromDuration for StdDuration {
    fn from_duration(duration: Duration) -> Option<Self> {
        duration.0.try_into().ok().map(Self::from_nanos)
    }
}

/// A time of day alone. It falls on the first day of the year 0, as it does when Go parses one.
#[cfg(any(feature = "chrono", feature = "jiff", feature = "time"))]
fn time_of_day([hour, minute, second]: [i32; 3], nanosecond: u32) -> Time {
    let seconds = super::calendar::midnight(0, 1, 1) + i128::from((hour * 60 + minute) * 60 + second);
    Time::on_clock(seconds, nanosecond, Location::UTC)
}
