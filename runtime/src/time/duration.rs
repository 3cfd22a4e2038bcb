//! Go's `time.Duration`.

use std::fmt;

use super::{split_digits, split_while};

const MICROSECOND: i64 = 1000;
const MILLISECOND: i64 = 1000 * MICROSECOND;
pub(super) const SECOND: i64 = 1000 * MILLISECOND;
const MINUTE: i64 = 60 * SECOND;
const HOUR: i64 = 60 * MINUTE;

/// Go's `time.Duration`: a signed number of nanoseconds, which prints as `1h30m0s`.
///
/// As a function's parameter it takes a duration of any type, or nanoseconds written as a constant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Duration(pub(crate) i64);

impl Duration {
    /// The duration of that many nanoseconds.
    pub const fn from_nanoseconds(nanoseconds: i64) -> Self {
        Self(nanoseconds)
    }

    /// The duration of `nanoseconds`, clamped to the range of an `i64`.
    pub(super) fn saturating(nanoseconds: i128) -> Self {
        Self(nanoseconds.clamp(i64::MIN.into(), i64::MAX.into()) as i64)
    }

    /// Reads a text such as `-1h30.5m`, as Go's `ParseDuration` does.
    pub fn parse(text: &str) -> Option<Self> {
        let (negative, mut rest) = (text.starts_with('-'), text.strip_prefix(['+', '-']).unwrap_or(text));
        if rest == "0" {
            return Some(Self(0));
        }
        let mut total = 0_i128;
        loop {
            let (whole, after) = split_digits(rest);
            let (fraction, after) = after.strip_prefix('.').map_or(("", after), split_digits);
            let unit;
            (unit, rest) = split_while(after, |character| character != '.' && !character.is_ascii_digit());
            total = total.checked_add(nanoseconds(whole, fraction, unit)?)?;
            if rest.is_empty() {
                return (if negative { -total } else { total }).try_into().ok().map(Self);
            }
        }
    }

    fn in_units(self, unit: i64) -> f64 {
        (self.0 / unit) as f64 + (self.0 % unit) as f64 / unit as f64
    }
}

fn nanoseconds(whole: &str, fraction: &str, unit: &str) -> Option<i128> {
    let unit = match unit {
        _ if whole.is_empty() && fraction.is_empty() => return None,
        "ns" => 1,
        "us" | "\u{b5}s" | "\u{3bc}s" => MICROSECOND,
        "ms" => MILLISECOND,
        "s" => SECOND,
        "m" => MINUTE,
        "h" => HOUR,
        _ => return None,
    };
    let number = |digits: &str| if digits.is_empty() { Some(0) } else { digits.parse::<u64>().ok() };
    let fraction = &fraction[..fraction.len().min(18)];
    let part = number(fraction)? as f64 * (unit as f64 / 10_f64.powi(fraction.len() as i32));
    Some(i128::from(number(whole)?) * i128::from(unit) + part as i128)
}

impl fmt::Display for Duration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (length, minute, hour) = (i128::from(self.0).abs(), i128::from(MINUTE), i128::from(HOUR));
        f.write_str(if self.0 < 0 { "-" } else { "" })?;
        if length >= hour {
            write!(f, "{}h", length / hour)?;
        }
        if length >= minute {
            write!(f, "{}m", length % hour / minute)?;
        }
        let (places, name) = match self.0.saturating_abs() {
            1..MICROSECOND => (0, "ns"),
            MICROSECOND..MILLISECOND => (3, "µs"),
            MILLISECOND..SECOND => (6, "ms"),
            _ => (9, "s"),
        };
        let (rest, unit) = (length % minute, 10_i128.pow(places as u32));
        let fraction = format!(".{:0places$}", rest % unit);
        write!(f, "{}{}{name}", rest / unit, fraction.trim_end_matches(['0', '.']))
    }
}

#[precast::methods]
impl Duration {
    fn hours(&self) -> f64 {
        self.in_units(HOUR)
    }

    fn minutes(&self) -> f64 {
        self.in_units(MINUTE)
    }

    fn seconds(&self) -> f64 {
        self.in_units(SECOND)
    }

    fn milliseconds(&self) -> i64 {
        self.0 / MILLISECOND
    }

    fn microseconds(&self) -> i64 {
        self.0 / MICROSECOND
    }

    /// Its whole length in nanoseconds.
    pub fn nanoseconds(&self) -> i64 {
        self.0
    }

    fn abs(&self) -> Duration {
        Self(self.0.saturating_abs())
    }

    /// Rounds to the nearest multiple of `unit`, with halves away from zero.
    pub fn round(&self, unit: Duration) -> Duration {
        let (value, unit) = (i128::from(self.0), i128::from(unit.0.max(1)));
        Self::saturating((value + value.signum() * (unit / 2)) / unit * unit)
    }

    fn truncate(&self, unit: Duration) -> Duration {
        Self(self.0 - self.0 % unit.0.max(1))
    }

    fn string(&self) -> String {
        self.to_string()
    }
}
