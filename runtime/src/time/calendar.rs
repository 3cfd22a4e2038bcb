//! The Gregorian calendar, extended to every year as in Go. Go's range of years is far beyond that of the calendar
//! crates.

use std::fmt;

use super::layout::{MONTHS, WEEKDAYS};

pub(super) const DAY_SECONDS: i64 = 24 * 60 * 60;
/// The calendar repeats after this many days, weekdays and all.
const CYCLE_DAYS: i64 = 146_097;
const CYCLE_YEARS: i64 = 400;
/// The days from the start of the year 0 to the start of 1970.
const EPOCH_DAYS: i64 = 719_528;

/// Days from the start of a cycle to that of its `year`. A cycle starts with a leap year.
fn days_before_year(year: i64) -> i64 {
    365 * year + (year + 3) / 4 - (year + 99) / 100 + (year + 399) / 400
}

/// Days from the start of a cycle's `year` to that of `month`, which counts from 1.
fn days_before_month(year: i64, month: i64) -> i64 {
    const COMMON: [i64; 12] = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
    let is_leap = days_before_year(year + 1) - days_before_year(year) == 366;
    COMMON[month as usize - 1] + i64::from(is_leap && month > 2)
}

/// Seconds from 1970 to the start of a day in UTC. A month or day out of range carries over.
pub(super) fn midnight(year: i128, month: i128, day: i128) -> i128 {
    let (year, month) = (year + (month - 1).div_euclid(12), (month - 1).rem_euclid(12) as i64 + 1);
    let (cycles, year) = (year.div_euclid(CYCLE_YEARS.into()), year.rem_euclid(CYCLE_YEARS.into()) as i64);
    let days = days_before_year(year) + days_before_month(year, month) - EPOCH_DAYS;
    (cycles * i128::from(CYCLE_DAYS) + i128::from(days) + day - 1) * i128::from(DAY_SECONDS)
}

/// Moves a distant time by whole 400-year cycles into the range that a calendar crate can hold. Times within 1,200
/// years of 1970, which covers every zone's history, are not moved.
#[cfg(any(feature = "jiff", feature = "chrono"))]
pub(super) fn in_nearer_cycle(seconds: i64) -> i64 {
    let cycle = CYCLE_DAYS * DAY_SECONDS;
    seconds % cycle + (seconds / cycle).clamp(-2, 2) * cycle
}

/// The date and the time of day of an instant in some zone.
#[derive(Clone, Copy)]
pub(super) struct Clock {
    pub year: i64,
    pub month: Month,
    pub day: i32,
    pub year_day: i32,
    pub weekday: Weekday,
    pub second_of_day: i32,
}

impl Clock {
    /// At `seconds` since 1970, in a zone that is `offset` seconds east of UTC.
    pub fn new(seconds: i64, offset: i32) -> Self {
        let seconds = seconds.saturating_add(offset.into());
        let days = seconds.div_euclid(DAY_SECONDS) + EPOCH_DAYS;
        let (cycles, day) = (days.div_euclid(CYCLE_DAYS), days.rem_euclid(CYCLE_DAYS));
        // Each estimate is right or one too low.
        let year = day / 366 + i64::from(days_before_year(day / 366 + 1) <= day);
        let year_day = day - days_before_year(year);
        let month = year_day / 32 + 1;
        let month = month + i64::from(month < 12 && days_before_month(year, month + 1) <= year_day);
        Self {
            year: cycles * CYCLE_YEARS + year,
            month: Month(month as u8),
            day: (year_day - days_before_month(year, month) + 1) as i32,
            year_day: year_day as i32 + 1,
            // The year 0 began on a Saturday.
            weekday: Weekday(((day + 6) % 7) as u8),
            second_of_day: seconds.rem_euclid(DAY_SECONDS) as i32,
        }
    }

    pub fn hour(&self) -> i32 {
        self.second_of_day / 3600
    }

    pub fn minute(&self) -> i32 {
        self.second_of_day / 60 % 60
    }

    pub fn second(&self) -> i32 {
        self.second_of_day % 60
    }
}

/// Go's `time.Month`, from 1 for January.
#[derive(Clone, Copy)]
pub struct Month(pub(crate) u8);

/// Go's `time.Weekday`, from 0 for Sunday.
#[derive(Clone, Copy)]
pub struct Weekday(pub(crate) u8);

#[precast::methods]
impl Month {
    pub(super) fn string(&self) -> &'static str {
        MONTHS[usize::from(self.0) - 1]
    }
}

#[precast::methods]
impl Weekday {
    pub(super) fn string(&self) -> &'static str {
        WEEKDAYS[usize::from(self.0)]
    }
}

impl fmt::Display for Month {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.string())
    }
}

impl fmt::Display for Weekday {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.string())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_day_of_a_cycle_follows_the_one_before() {
        let mut seconds = midnight(-200, 1, 1);
        for year in -200..=200_i64 {
            let february = if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) { 29 } else { 28 };
            for (month, length) in (1..).zip([31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]) {
                for day in 1..=length {
                    let clock = Clock::new(seconds as i64, 0);
                    assert_eq!((clock.year, clock.month.0, clock.day), (year, month, day));
                    assert_eq!(midnight(year.into(), month.into(), day.into()), seconds);
                    seconds += i128::from(DAY_SECONDS);
                }
            }
        }
        assert_eq!((midnight(1970, 1, 1), Clock::new(0, 0).weekday.string()), (0, "Thursday"));
    }
}
