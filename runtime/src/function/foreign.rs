//! Parameters of the types that templates see as another, such as a time or an address.
//!
//! Each takes a value of its own type as it is, and any other of the same Go type by conversion.

use std::ffi::{OsStr, OsString};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6};
use std::num::NonZero;
use std::ops::{Range, RangeInclusive};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use precast_common::Need;

use super::FromArg;
use super::closure::Parameter;
use crate::data::date_text::DateText;
use crate::data::{Name, View, type_name};
use crate::time::{Duration, FromDuration, FromTime, Location, Time};
use crate::{Any, Data, Error, Result};

macro_rules! parameters {
    ($convert:path, $need:ident: $($(#[$condition:meta])* [$($generics:tt)*] $type:ty),* $(,)?) => {$(
        $(#[$condition])*
        impl<$($generics)*> FromArg<'_, '_> for $type {
            const NEED: Need = Need::$need;

            #[inline]
            fn from_arg(argument: &Any<'_>) -> Result<Self> {
                own::<Self>(argument).cloned().map_or_else(|| $convert(argument), Ok)
            }
        }

        $(#[$condition])*
        impl<$($generics)*> Parameter for $type {
            type Borrowing<'s> = Self;
        }
    )*};
}

/// What the pointers around `data` point to.
fn target(mut data: &dyn Data) -> &dyn Data {
    while let View::Pointer(target) = data.view() {
        data = target;
    }
    data
}

fn own<'s, T: 'static>(argument: &'s Any<'_>) -> Option<&'s T> {
    target(argument).concrete()?.downcast_ref()
}

#[cold]
fn unsuited<T>(value: impl std::fmt::Display) -> Error {
    Error::new(format!("`{value}` does not suit a parameter of type `{}`", std::any::type_name::<T>()))
}

fn time<T: FromTime>(argument: &Any<'_>) -> Result<T> {
    let time = match argument.view().followed() {
        View::Time(time) => time.to_time(),
        _ => own::<DateText>(argument).ok_or_else(|| argument.mismatch("time.Time"))?.time.clone(),
    };
    T::from_time(&time).ok_or_else(|| unsuited::<T>(time))
}

/// As in Go, a number written in the template counts as nanoseconds, and no other integer will do.
fn duration<T: FromDuration>(argument: &Any<'_>) -> Result<T> {
    if !argument.is_constant() && type_name(target(argument)) != "time.Duration" {
        return Err(argument.mismatch("time.Duration"));
    }
    let duration = Duration::from_nanoseconds(i64::from_arg(argument)?);
    T::from_duration(duration).ok_or_else(|| unsuited::<T>(duration))
}

fn location(argument: &Any<'_>) -> Result<Location> {
    let name = argument.view().followed().as_str().ok_or_else(|| argument.mismatch("*time.Location"))?;
    Location::named(name).ok_or_else(|| {
        let help = (!cfg!(feature = "jiff")).then(|| "precast's feature `jiff` finds zones by name".to_owned());
        Error::new(format!("no time zone is known as `{name}`")).with_help(help)
    })
}

fn text<T: FromStr>(argument: &Any<'_>) -> Result<T> {
    let text = <&str>::from_arg(argument)?;
    text.parse().map_err(|_| unsuited::<T>(text))
}

/// Converts a number by way of its printed digits, so that a wide integer or a decimal loses nothing.
fn number<T: FromStr>(argument: &Any<'_>) -> Result<T> {
    let digits = match argument.view().followed() {
        View::Float(value, _) if !matches!(target(argument).printed(), View::Display(_)) => value.to_string(),
        View::Int(value, _) => value.to_string(),
        View::Uint(value, _) => value.to_string(),
        View::Float(..) | View::Display(_) => argument.to_string(),
        _ => return Err(argument.mismatch("number")),
    };
    digits.parse().map_err(|_| unsuited::<T>(digits))
}

parameters!(number, Number: [] NonZero<isize>, [] NonZero<i8>, [] NonZero<i16>, [] NonZero<i32>, [] NonZero<i64>, [] NonZero<i128>);
parameters!(number, Number: [] NonZero<usize>, [] NonZero<u8>, [] NonZero<u16>, [] NonZero<u32>, [] NonZero<u64>, [] NonZero<u128>);
parameters!(number, Number: [] i128, [] u128, #[cfg(feature = "rust_decimal")] [] rust_decimal::Decimal);

parameters! {
    text, Text: [] PathBuf, [] OsString, [] IpAddr, [] Ipv4Addr, [] Ipv6Addr, [] SocketAddr, [] SocketAddrV4, [] SocketAddrV6,
    #[cfg(feature = "url")] [] url::Url,
    #[cfg(feature = "uuid")] [] uuid::Uuid,
}

parameters!(location, String: [] Location);

parameters! {
    time, Time: [] Time, [] std::time::SystemTime,
    #[cfg(feature = "chrono")] [Tz: crate::time::ChronoZone] chrono::DateTime<Tz>,
    #[cfg(feature = "chrono")] [] chrono::NaiveDateTime,
    #[cfg(feature = "chrono")] [] chrono::NaiveDate,
    #[cfg(feature = "chrono")] [] chrono::NaiveTime,
    #[cfg(feature = "jiff")] [] jiff::Timestamp,
    #[cfg(feature = "jiff")] [] jiff::Zoned,
    #[cfg(feature = "jiff")] [] jiff::civil::DateTime,
    #[cfg(feature = "jiff")] [] jiff::civil::Date,
    #[cfg(feature = "jiff")] [] jiff::civil::Time,
    #[cfg(feature = "time")] [] ::time::OffsetDateTime,
    #[cfg(feature = "time")] [] ::time::UtcDateTime,
    #[cfg(feature = "time")] [] ::time::PrimitiveDateTime,
    #[cfg(feature = "time")] [] ::time::Date,
    #[cfg(feature = "time")] [] ::time::Time,
}

parameters! {
    duration, Duration: [] Duration, [] std::time::Duration,
    #[cfg(feature = "chrono")] [] chrono::TimeDelta,
    #[cfg(feature = "jiff")] [] jiff::SignedDuration,
    #[cfg(feature = "jiff")] [] jiff::Span,
    #[cfg(feature = "time")] [] ::time::Duration,
}

macro_rules! borrowed_paths {
    ($($type:ident),*) => {$(
        impl<'s> FromArg<'s, '_> for &'s $type {
            const NEED: Need = Need::Text;

            #[inline]
            fn from_arg(argument: &'s Any<'_>) -> Result<Self> {
                let whole = own::<PathBuf>(argument).map(AsRef::as_ref).or_else(|| own::<OsString>(argument).map(AsRef::as_ref));
                whole.map_or_else(|| <&str>::from_arg(argument).map($type::new), Ok)
            }
        }

        impl Parameter for &$type {
            type Borrowing<'s> = &'s $type;
        }
    )*};
}

borrowed_paths!(Path, OsStr);

/// Where a range starts and ends.
fn bounds<'a, T: for<'s> FromArg<'s, 'a>>(argument: &Any<'a>) -> Result<(T, T)> {
    let bound = |name| T::from_arg(&argument.lookup(&Name::new(name), &[])?);
    Ok((bound("Start")?, bound("End")?))
}

macro_rules! ranges {
    ($($type:ident: $operator:tt),*) => {$(
        impl<'a, T: for<'s> FromArg<'s, 'a>> FromArg<'_, 'a> for $type<T> {
            #[inline]
            fn from_arg(argument: &Any<'a>) -> Result<Self> {
                if target(argument).declared_name() != Some(stringify!($type)) {
                    return Err(argument.mismatch(stringify!($type)));
                }
                bounds(argument).map(|(start, end)| start $operator end)
            }
        }

        impl<T: for<'s, 'a> FromArg<'s, 'a>> Parameter for $type<T> {
            type Borrowing<'s> = Self;
        }
    )*};
}

ranges!(Range: .., RangeInclusive: ..=);

#[cfg(feature = "indexmap")]
const _: () = {
    use std::hash::{BuildHasher, Hash};

    use indexmap::IndexMap;

    impl<'a, K, V, S> FromArg<'_, 'a> for IndexMap<K, V, S>
    where
        K: for<'s> FromArg<'s, 'a> + Hash + Eq,
        V: for<'s> FromArg<'s, 'a>,
        S: BuildHasher + Default,
    {
        #[inline]
        fn from_arg(argument: &Any<'a>) -> Result<Self> {
            let entries = super::from_arg::contents(argument, true)?;
            entries.map(|(key, value)| Ok((K::from_arg(&key)?, V::from_arg(&value)?))).collect()
        }
    }

    impl<K: for<'s, 'a> FromArg<'s, 'a> + Hash + Eq, V: for<'s, 'a> FromArg<'s, 'a>> Parameter for IndexMap<K, V> {
        type Borrowing<'s> = Self;
    }
};
