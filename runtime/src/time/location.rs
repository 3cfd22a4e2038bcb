//! Time zones. Their database comes with the feature `jiff`.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

/// Go's `*time.Location`: a time zone. A template sees it as its name, and can pass it to a time's method `In`.
#[derive(Clone)]
pub struct Location(Zone);

#[derive(Clone)]
enum Zone {
    Utc,
    /// Seconds east of UTC, and an abbreviation if there is one.
    Fixed(i32, Option<Arc<str>>),
    #[cfg(any(feature = "jiff", feature = "chrono"))]
    Changing(Arc<dyn Rules>),
}

/// A zone's offset and abbreviation at one instant.
pub(super) struct Rule<'z> {
    /// Seconds east of UTC.
    pub offset: i32,
    /// The abbreviation, such as `CET`. It may be empty.
    pub abbreviation: Cow<'z, str>,
    pub is_dst: bool,
}

/// A zone whose offset changes, as another crate knows it. Each instant is in seconds since 1970.
#[cfg(any(feature = "jiff", feature = "chrono"))]
pub(super) trait Rules: Send + Sync + std::panic::RefUnwindSafe {
    fn name(&self) -> &str;
    fn offset(&self, seconds: i64) -> i32;
    fn rule(&self, seconds: i64) -> Rule<'_>;
}

impl Location {
    /// Coordinated Universal Time.
    pub const UTC: Self = Self(Zone::Utc);

    /// The system's zone, or `None` if neither of the features `jiff` and `chrono` is on.
    pub fn local() -> Option<Self> {
        #[cfg(feature = "jiff")]
        return Some(super::foreign::jiff::local());
        #[cfg(all(feature = "chrono", not(feature = "jiff")))]
        return Some(super::foreign::chrono::local());
        #[cfg(not(any(feature = "jiff", feature = "chrono")))]
        None
    }

    /// The zone that Go's `LoadLocation` finds. Any but `UTC` and `Local` needs the feature `jiff`.
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "Local" => Self::local(),
            "" | "UTC" => Some(Self::UTC),
            #[cfg(feature = "jiff")]
            _ => super::foreign::jiff::named(name),
            #[cfg(not(feature = "jiff"))]
            _ => None,
        }
    }

    pub(super) fn fixed(abbreviation: &str, offset: i32) -> Self {
        Self(Zone::Fixed(offset, (!abbreviation.is_empty()).then(|| abbreviation.into())))
    }

    /// The zone of a type that has only an offset, and so cannot tell UTC from an offset of zero.
    #[cfg(any(feature = "jiff", feature = "chrono", feature = "time"))]
    pub(super) fn of_offset(offset: i32) -> Self {
        if offset == 0 { Self::UTC } else { Self::fixed("", offset) }
    }

    #[cfg(any(feature = "jiff", feature = "chrono"))]
    pub(super) fn changing(rules: impl Rules + 'static) -> Self {
        Self(Zone::Changing(Arc::new(rules)))
    }

    /// Seconds east of UTC, at `seconds` since 1970.
    pub(super) fn offset(&self, seconds: i64) -> i32 {
        match &self.0 {
            #[cfg(any(feature = "jiff", feature = "chrono"))]
            Zone::Changing(rules) => rules.offset(super::calendar::in_nearer_cycle(seconds)),
            _ => self.rule(seconds).offset,
        }
    }

    #[cfg_attr(not(any(feature = "jiff", feature = "chrono")), allow(unused_variables, reason = "no zone changes"))]
    pub(super) fn rule(&self, seconds: i64) -> Rule<'_> {
        let offset = match &self.0 {
            Zone::Utc => 0,
            Zone::Fixed(offset, _) => *offset,
            #[cfg(any(feature = "jiff", feature = "chrono"))]
            Zone::Changing(rules) => return rules.rule(super::calendar::in_nearer_cycle(seconds)),
        };
        Rule { offset, abbreviation: self.string().into(), is_dst: false }
    }
}

#[precast::methods]
impl Location {
    pub(crate) fn string(&self) -> &str {
        match &self.0 {
            Zone::Utc => "UTC",
            Zone::Fixed(_, abbreviation) => abbreviation.as_deref().unwrap_or_default(),
            #[cfg(any(feature = "jiff", feature = "chrono"))]
            Zone::Changing(rules) => rules.name(),
        }
    }
}

/// Its name, which is empty for a bare offset.
impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.string())
    }
}

impl fmt::Debug for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Location").field(&self.string()).finish()
    }
}
