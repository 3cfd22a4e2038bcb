//! jiff's times, dates and durations, and the zones of its database.

use jiff::civil::{self, Date, DateTime};
use jiff::tz::{Offset, TimeZone};
use jiff::{SignedDuration, Span, Timestamp, Zoned};

use super::{FromDuration, FromTime, ToDuration, ToTime, time_of_day};
use crate::time::calendar::midnight;
use crate::time::location::{Rule, Rules};
use crate::time::{Duration, Location, Time};

struct Zone {
    zone: TimeZone,
    is_local: bool,
}

impl Rules for Zone {
    fn name(&self) -> &str {
        if self.is_local { "Local" } else { self.zone.iana_name().unwrap_or_default() }
    }

    fn offset(&self, seconds: i64) -> i32 {
        self.zone.to_offset(Timestamp::from_second(seconds).unwrap_or_default()).seconds()
    }

    fn rule(&self, seconds: i64) -> Rule<'_> {
        let rule = self.zone.to_offset_info(Timestamp::from_second(seconds).unwrap_or_default());
        let abbreviation = rule.abbreviation().to_owned().into();
        Rule { offset: rule.offset().seconds(), abbreviation, is_dst: rule.dst().is_dst() }
    }
}

pub(in crate::time) fn local() -> Location {
    Location::changing(Zone { zone: TimeZone::try_system().unwrap_or(TimeZone::UTC), is_local: true })
}

pub(in crate::time) fn named(name: &str) -> Option<Location> {
    // jiff ignores case, and Go does not.
    TimeZone::get(name).ok().filter(|zone| zone.iana_name() == Some(name)).map(|zone| Location::from(&zone))
}

/// The same zone. This needs the feature `jiff`.
impl From<&TimeZone> for Location {
    fn from(zone: &TimeZone) -> Self {
        match zone.to_fixed_offset() {
            Ok(offset) => Self::of_offset(offset.seconds()),
            Err(_) => Self::changing(Zone { zone: zone.clone(), is_local: false }),
        }
    }
}

impl ToTime for Timestamp {
    fn to_time(&self) -> Time {
        Time::new(self.as_nanosecond(), Location::UTC)
    }
}

impl FromTime for Timestamp {
    fn from_time(time: &Time) -> Option<Self> {
        Self::new(time.seconds, time.nanosecond.cast_signed()).ok()
    }
}

impl ToTime for Zoned {
    fn to_time(&self) -> Time {
        Time::new(self.timestamp().as_nanosecond(), self.time_zone().into())
    }
}

impl FromTime for Zoned {
    fn from_time(time: &Time) -> Option<Self> {
        let (instant, offset) = (Timestamp::from_time(time)?, Offset::from_seconds(time.offset()).ok()?);
        let named = match time.location.string() {
            "Local" => TimeZone::try_system(),
            name => TimeZone::get(name),
        };
        let zone = named.ok().filter(|zone| zone.to_offset(instant) == offset);
        Some(instant.to_zoned(zone.unwrap_or_else(|| TimeZone::fixed(offset))))
    }
}

impl ToTime for DateTime {
    fn to_time(&self) -> Time {
        let date = midnight(self.year().into(), self.month().into(), self.day().into());
        let time = self.time().duration_since(civil::Time::midnight()).as_secs();
        Time::on_clock(date + i128::from(time), self.subsec_nanosecond().cast_unsigned(), Location::UTC)
    }
}

impl FromTime for DateTime {
    fn from_time(time: &Time) -> Option<Self> {
        let clock = time.clock();
        let date = Date::new(clock.year.try_into().ok()?, clock.month.0.cast_signed(), clock.day as i8).ok()?;
        Some(date.to_datetime(civil::Time::from_time(time)?))
    }
}

impl ToTime for Date {
    fn to_time(&self) -> Time {
        DateTime::from(*self).to_time()
    }
}

impl FromTime for Date {
    fn from_time(time: &Time) -> Option<Self> {
        Some(DateTime::from_time(time)?.date())
    }
}

impl ToTime for civil::Time {
    fn to_time(&self) -> Time {
        time_of_day(
            [self.hour(), self.minute(), self.second()].map(i32::from),
            self.subsec_nanosecond().cast_unsigned(),
        )
    }
}

impl FromTime for civil::Time {
    fn from_time(time: &Time) -> Option<Self> {
        let clock = time.clock();
        Self::new(clock.hour() as i8, clock.minute() as i8, clock.second() as i8, time.nanosecond.cast_signed()).ok()
    }
}

impl ToDuration for SignedDuration {
    fn to_duration(&self) -> Duration {
        Duration::saturating(self.as_nanos())
    }
}

impl FromDuration for SignedDuration {
    fn from_duration(duration: Duration) -> Option<Self> {
        Some(Self::from_nanos(duration.0))
    }
}

/// Months and years have no fixed length, so they are counted from the start of 1970.
impl ToDuration for Span {
    fn to_duration(&self) -> Duration {
        let farthest = Duration::saturating(i128::from(self.signum()) * i128::MAX);
        Span::to_duration(self, civil::date(1970, 1, 1)).map_or(farthest, |exact| exact.to_duration())
    }
}

impl FromDuration for Span {
    fn from_duration(duration: Duration) -> Option<Self> {
        SignedDuration::from_nanos(duration.0).try_into().ok()
    }
}
