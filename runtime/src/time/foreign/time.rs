//! The times, dates and durations of the crate `time`.

use ::time::{Date, OffsetDateTime, PrimitiveDateTime, UtcDateTime, UtcOffset};

use super::{FromDuration, FromTime, ToDuration, ToTime, time_of_day};
use crate::time::{Duration, Location, Time};

impl ToTime for OffsetDateTime {
    fn to_time(&self) -> Time {
        let location = Location::of_offset(self.offset().whole_seconds());
        Time { seconds: self.unix_timestamp(), nanosecond: self.nanosecond(), location }
    }
}

impl FromTime for OffsetDateTime {
    fn from_time(time: &Time) -> Option<Self> {
        let offset = UtcOffset::from_whole_seconds(time.offset()).ok()?;
        Self::from_unix_timestamp_nanos(time.nanoseconds()).ok()?.checked_to_offset(offset)
    }
}

impl ToTime for UtcDateTime {
    fn to_time(&self) -> Time {
        OffsetDateTime::from(*self).to_time()
    }
}

impl FromTime for UtcDateTime {
    fn from_time(time: &Time) -> Option<Self> {
        Self::from_unix_timestamp_nanos(time.nanoseconds()).ok()
    }
}

impl ToTime for PrimitiveDateTime {
    fn to_time(&self) -> Time {
        self.assume_utc().to_time()
    }
}

impl FromTime for PrimitiveDateTime {
    fn from_time(time: &Time) -> Option<Self> {
        OffsetDateTime::from_time(time).map(|time| Self::new(time.date(), time.time()))
    }
}

impl ToTime for Date {
    fn to_time(&self) -> Time {
        self.midnight().to_time()
    }
}

impl FromTime for Date {
    fn from_time(time: &Time) -> Option<Self> {
        Some(OffsetDateTime::from_time(time)?.date())
    }
}

impl ToTime for ::time::Time {
    fn to_time(&self) -> Time {
        time_of_day([self.hour(), self.minute(), self.second()].map(i32::from), self.nanosecond())
    }
}

impl FromTime for ::time::Time {
    fn from_time(time: &Time) -> Option<Self> {
        Some(OffsetDateTime::from_time(time)?.time())
    }
}

impl ToDuration for ::time::Duration {
    fn to_duration(&self) -> Duration {
        Duration::saturating(self.whole_nanoseconds())
    }
}

impl FromDuration for ::time::Duration {
    fn from_duration(duration: Duration) -> Option<Self> {
        Some(Self::nanoseconds(duration.0))
    }
}
