//! Go's `time.Time`, `time.Duration` and `time.Location`.
//!
//! Templates see every time and duration as one of these, whichever Rust type holds it. You need to name them only
//! in a function that is to take any of those types, or to return a time without depending on a calendar crate.
//!
//! ```
//! use precast::time::{Location, Time};
//!
//! let landing = Time::parse("2006-01-02 15:04", "1969-07-20 20:17", &Location::UTC).unwrap();
//! let page = precast::template!(source = r#"{{.Weekday}}, {{.Format "2 Jan 2006"}}"#);
//! assert_eq!(page.render(&landing)?, "Sunday, 20 Jul 1969");
//! # Ok::<(), precast::Error>(())
//! ```

// `instant`, `duration` and `location` hold the three types, and `methods` is what templates can call on a time.
// `calendar` turns days into dates. `layout` reads Go's layouts, which `format` and `parse` follow. `foreign`
// converts from and to the types of the standard library and of other crates.
mod calendar;
mod duration;
mod foreign;
mod format;
mod instant;
mod layout;
mod location;
mod methods;
mod parse;

pub(crate) use self::calendar::{Month, Weekday};
pub use self::duration::Duration;
#[cfg(feature = "chrono")]
pub(crate) use self::foreign::chrono::ChronoZone;
pub(crate) use self::foreign::{FromDuration, FromTime, ToDuration, ToTime};
pub use self::instant::Time;
pub use self::location::Location;

/// `text` cut after its longest prefix of characters that pass `test`.
fn split_while(text: &str, test: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|character| !test(character)).unwrap_or(text.len()))
}

/// `text` cut after its leading ASCII digits.
fn split_digits(text: &str) -> (&str, &str) {
    split_while(text, |character| character.is_ascii_digit())
}
