//! chrono's times, dates and durations.

use std::any::Any;
use std::fmt::{Debug, Display};
use std::panic::RefUnwindSafe;

use chrono::{
    DateTime, FixedOffset, Local, NaiveDate, NaiveDateTime, NaiveTime, Offset, TimeDelta, TimeZone, Timelike, Utc,
};

use super::{FromDuration, FromTime, ToDuration, ToTime, time_of_day};
use crate::time::calendar::DAY_SECONDS;
use crate::time::location::{Rule, Rules};
use crate::time::{Duration, Location, Time};

/// chrono holds a leap second as more nanoseconds than this, and Go has no leap seconds.
const LAST_NANOSECOND: u32 = 999_999_999;

/// chrono's own zones and those of chrono-tz.
pub trait ChronoZone: TimeZone<Offset: Display + Send + Sync> + Debug + Send + Sync + RefUnwindSafe + 'static {}

impl<Tz: TimeZone<Offset: Display + Send + Sync> + Debug + Send + Sync + RefUnwindSafe + 'static> ChronoZone for Tz {}

struct Named<Tz> {
    name: String,
    zone: Tz,
}

impl<Tz: ChronoZone> Named<Tz> {
    fn at(&self, seconds: i64) -> Tz::Offset {
        self.zone.offset_from_utc_datetime(&DateTime::from_timestamp(seconds, 0).unwrap_or_default().naive_utc())
    }
}

impl<Tz: ChronoZone> Rules for Named<Tz> {
    fn name(&self) -> &str {
        &self.name
    }

    fn offset(&self, seconds: i64) -> i32 {
        self.at(seconds).fix().local_minus_utc()
    }

    fn rule(&self, seconds: i64) -> Rule<'_> {
        let (offset, printed) = (self.offset(seconds), self.at(seconds).to_string());
        // chrono does not say whether summer time is in force, so look for a lower offset in the months both before and
        // after.
        let is_lower_within =
            |sign: i64| (1..=9).any(|months| self.offset(seconds + sign * months * 30 * DAY_SECONDS) < offset);
        let is_dst = is_lower_within(-1) && is_lower_within(1);
        let abbreviation = match printed.as_str() {
            "+00:00" => "UTC".into(),
            _ if printed.contains(':') => "".into(),
            _ => printed.into(),
        };
        Rule { offset, abbreviation, is_dst }
    }
}

#[cfg(not(feature = "jiff"))]
pub(in crate::time) fn local() -> Location {
    Location::changing(Named { name: "Local".to_owned(), zone: Local })
}

impl<Tz: ChronoZone> ToTime for DateTime<Tz> {
    fn to_time(&self) -> Time {
        let (zone, seconds, offset) = (self.timezone(), self.timestamp(), self.offset().fix().local_minus_utc());
        let location = match &zone as &dyn Any {
            known if known.is::<Utc>() || known.is::<FixedOffset>() => None,
            known if known.is::<Local>() => Location::local().filter(|local| local.offset(seconds) == offset),
            _ => Some(Location::changing(Named { name: format!("{zone:?}"), zone })),
        };
        let location = location.unwrap_or_else(|| Location::of_offset(offset));
        Time { seconds, nanosecond: self.timestamp_subsec_nanos().min(LAST_NANOSECOND), location }
    }
}

/// Only chrono's own zones can be made from an offset. A parameter in any other zone takes only a value of its own
/// type.
impl<Tz: ChronoZone> FromTime for DateTime<Tz> {
    fn from_time(time: &Time) -> Option<Self> {
        let utc = DateTime::from_timestamp(time.seconds, time.nanosecond)?;
        let as_self = |time: &dyn Any| time.downcast_ref::<Self>().cloned();
        as_self(&utc)
            .or_else(|| as_self(&utc.with_timezone(&FixedOffset::east_opt(time.offset())?)))
            .or_else(|| as_self(&utc.with_timezone(&Local)))
    }
}

impl ToTime for NaiveDateTime {
    fn to_time(&self) -> Time {
        self.and_utc().to_time()
    }
}

impl FromTime for NaiveDateTime {
    fn from_time(time: &Time) -> Option<Self> {
        Some(DateTime::from_timestamp(time.seconds.checked_add(time.offset().into())?, time.nanosecond)?.naive_utc())
    }
}

impl ToTime for NaiveDate {
    fn to_time(&self) -> Time {
        self.and_time(NaiveTime::MIN).to_time()
    }
}

impl FromTime for NaiveDate {
    fn from_time(time: &Time) -> Option<Self> {
        Some(NaiveDateTime::from_time(time)?.date())
    }
}

impl ToTime for NaiveTime {
    fn to_time(&self) -> Time {
        let parts = [self.hour(), self.minute(), self.second()].map(u32::cast_signed);
        time_of_day(parts, self.nanosecond().min(LAST_NANOSECOND))
    }
}

impl FromTime for NaiveTime {
    fn from_time(time: &Time) -> Option<Self> {
        Some(NaiveDateTime::from_time(time)?.time())
    }
}

impl ToDuration for TimeDelta {
    fn to_duration(&self) -> Duration {
        Duration(self.num_nanoseconds().unwrap_or(if *self < Self::zero() { i64::MIN } else { i64::MAX }))
    }
}

impl FromDuration for TimeDelta {
    fn from_duration(duration: Duration) -> Option<Self> {
        Some(Self::nanoseconds(duration.0))
    }
}
