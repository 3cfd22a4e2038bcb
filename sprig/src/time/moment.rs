//! An instant in a time zone.
//!
//! Go's years go far beyond jiff's. The calendar repeats every 400 years, weekdays and all, so a
//! distant instant is looked up as the same point of a nearer cycle.

use std::fmt;
use std::time::{SystemTime, UNIX_EPOCH};

use jiff::Timestamp;
use jiff::civil::{Date, DateTime};
use jiff::tz::{Offset, TimeZone};

use super::duration::{Duration, SECOND};

const NANOSECONDS: i128 = SECOND as i128;
const DAY_SECONDS: i128 = 24 * 60 * 60;
const CYCLE_YEARS: i128 = 400;
const CYCLE_SECONDS: i128 = 146_097 * DAY_SECONDS;

#[derive(Clone, Debug)]
pub enum Zone {
    Local(TimeZone),
    Named(TimeZone),
    /// An abbreviation, which may be empty, and seconds east of UTC.
    Fixed(String, i32),
}

impl Zone {
    pub const UTC: Self = Self::Named(TimeZone::UTC);

    pub fn local() -> Self {
        Self::Local(TimeZone::try_system().unwrap_or(TimeZone::UTC))
    }

    /// UTC, if no zone has that name.
    pub fn named(name: &str) -> Self {
        match name {
            "Local" => Self::local(),
            "" | "UTC" => Self::UTC,
            // jiff ignores case, and Go does not.
            _ => TimeZone::get(name).ok().filter(|zone| zone.iana_name() == Some(name)).map_or(Self::UTC, Self::Named),
        }
    }

    pub fn name(&self) -> &str {
        match self {
            Self::Local(_) => "Local",
            Self::Named(zone) => zone.iana_name().unwrap_or("UTC"),
            Self::Fixed(name, _) => name,
        }
    }

    /// The abbreviation and the offset in force at `seconds` since 1970.
    pub fn at(&self, seconds: i128) -> (String, i32) {
        match self {
            Self::Local(zone) | Self::Named(zone) => {
                let rule = zone.to_offset_info(nearer(seconds).1);
                (rule.abbreviation().to_owned(), rule.offset().seconds())
            }
            Self::Fixed(name, offset) => (name.clone(), *offset),
        }
    }
}

/// The cycles to add, and an instant that jiff can hold. Those with a zone's history are left alone.
fn nearer(seconds: i128) -> (i128, Timestamp) {
    let cycles = seconds / CYCLE_SECONDS - (seconds / CYCLE_SECONDS).clamp(-2, 2);
    (cycles, Timestamp::from_second((seconds - cycles * CYCLE_SECONDS) as i64).unwrap_or_default())
}

/// Seconds from 1970 to the start of a day in UTC. A month or day out of range carries over.
pub fn midnight(year: i128, month: i128, day: i128) -> i128 {
    let (year, month) = (year + (month - 1).div_euclid(12), (month - 1).rem_euclid(12) + 1);
    let first = Date::new(year.rem_euclid(CYCLE_YEARS) as i16, month as i8, 1).unwrap_or_default();
    let seconds = first.duration_since(Date::constant(1970, 1, 1)).as_secs();
    i128::from(seconds) + year.div_euclid(CYCLE_YEARS) * CYCLE_SECONDS + (day - 1) * DAY_SECONDS
}

/// What a calendar and a clock show.
pub struct Clock {
    pub year: i64,
    /// All but the year.
    pub civil: DateTime,
    pub abbreviation: String,
    pub offset: i32,
}

#[derive(Clone, Debug)]
pub struct Moment {
    /// Since 1970. The seconds fit an `i64`.
    pub nanoseconds: i128,
    pub zone: Zone,
}

impl Moment {
    /// The start of the year 1: Go's zero value.
    pub const ZERO: Self = Self { nanoseconds: -62_135_596_800 * NANOSECONDS, zone: Zone::UTC };

    pub fn new(nanoseconds: i128, zone: Zone) -> Self {
        let limit = i128::from(i64::MAX) * NANOSECONDS;
        Self { nanoseconds: nanoseconds.clamp(-limit, limit), zone }
    }

    pub fn now() -> Self {
        SystemTime::now().into()
    }

    /// When clocks in `zone` show what those in UTC show at `seconds` since 1970.
    pub fn on_clock(seconds: i128, nanosecond: i128, zone: Zone) -> Self {
        let guess = seconds - i128::from(zone.at(seconds).1);
        Self::new((seconds - i128::from(zone.at(guess).1)) * NANOSECONDS + nanosecond, zone)
    }

    pub fn seconds(&self) -> i64 {
        self.nanoseconds.div_euclid(NANOSECONDS) as i64
    }

    pub fn nanosecond(&self) -> i128 {
        self.nanoseconds.rem_euclid(NANOSECONDS)
    }

    pub fn clock(&self) -> Clock {
        let (abbreviation, offset) = self.zone.at(self.seconds().into());
        let (cycles, shown) = nearer(i128::from(self.seconds()) + i128::from(offset));
        let civil = Offset::UTC.to_datetime(shown);
        Clock { year: (i128::from(civil.year()) + cycles * CYCLE_YEARS) as i64, civil, abbreviation, offset }
    }

    pub fn in_zone(&self, zone: Zone) -> Self {
        Self { zone, ..*self }
    }

    pub fn plus(&self, duration: Duration) -> Self {
        Self::new(self.nanoseconds + i128::from(duration.0), self.zone.clone())
    }

    pub fn since(&self, earlier: &Self) -> Duration {
        Duration::saturating(self.nanoseconds - earlier.nanoseconds)
    }

    /// The same time of day, on another date.
    pub fn plus_date(&self, [years, months, days]: [i128; 3]) -> Self {
        let Clock { year, civil, offset, .. } = self.clock();
        let date =
            midnight(i128::from(year) + years, i128::from(civil.month()) + months, i128::from(civil.day()) + days);
        let time = (i128::from(self.seconds()) + i128::from(offset)).rem_euclid(DAY_SECONDS);
        Self::on_clock(date + time, self.nanosecond(), self.zone.clone())
    }

    /// Back to a whole number of `unit`s since the year 1.
    pub fn truncated(&self, unit: Duration) -> Self {
        let excess = (self.nanoseconds - Self::ZERO.nanoseconds).rem_euclid(unit.0.max(1).into());
        Self::new(self.nanoseconds - excess, self.zone.clone())
    }
}

impl From<SystemTime> for Moment {
    fn from(time: SystemTime) -> Self {
        let nanoseconds = match time.duration_since(UNIX_EPOCH) {
            Ok(after) => after.as_nanos().cast_signed(),
            Err(before) => -before.duration().as_nanos().cast_signed(),
        };
        Self::new(nanoseconds, Zone::local())
    }
}

impl fmt::Display for Moment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.format("2006-01-02 15:04:05.999999999 -0700 MST"))
    }
}
