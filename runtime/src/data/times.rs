//! Times and durations as data: Go's own, and those of the standard library and of other crates.

use std::time::SystemTime;

use super::profile::outline::{Identified, Outlined, Outlining, Predeclared};
use super::profile::{self, Of, Printing, class};
use super::stand_in::durations;
#[cfg(any(feature = "chrono", feature = "jiff", feature = "time"))]
use super::stand_in::named_integers;
use super::stand_in::times;
use super::typed::methods::OnlyOneMethodsBlock;
use super::typed::names::Foreseen;
use super::typed::{Erased, Members, leaf_shape};
use super::{Data, IntType, Key, Name, Type, View};
use crate::time::{Duration, Location, Month, Time, Weekday};
use crate::{Any, Result, Value};

/// Implements `Data` for our versions of Go's time types, each of which has a `#[methods]` block. A copy keeps its
/// methods, so it can be stored in a dict.
macro_rules! go_types {
    ($($type:ty: $name:literal, $kind:ty, zero = $zero:expr, |$this:ident| view = $view:expr, printed = $printed:expr;)*) => {$(
        impl Data for $type {
            #[inline]
            fn view(&self) -> View<'_> {
                let $this = self;
                $view
            }

            #[inline]
            fn printed(&self) -> View<'_> {
                let $this = self;
                $printed
            }

            fn data_type() -> Type {
                Type::Named($name, || Value::keeping($zero))
            }

            fn member<'a>(&'a self, name: &Name<'_>, arguments: &'a [Any<'a>]) -> Option<Result<Any<'a>>> {
                self.call_method(name, arguments)
            }

            fn declared_name(&self) -> Option<&'static str> {
                Some($name)
            }

            fn concrete(&self) -> Option<&dyn std::any::Any> {
                Some(self)
            }

            fn detached(&self) -> Option<Value> {
                Some(Value::keeping(self.clone()))
            }

            fn into_any<'a>(self) -> Any<'a> {
                Value::keeping(self).into()
            }
        }

        impl Key for $type {}

        leaf_shape!([] $type, Erased, Foreseen<<$type as Members<(), true>>::Methods>;
            Outlining<crate::__declared!($kind, $type), Predeclared<$type, <$kind as Outlined>::Outline>>);

        impl Identified for $type {
            type Id = Self;
        }

        #[cfg(feature = "schema")]
        impl profile::describe::Declaration for $type {
            const NAME: &'static str = stringify!($type);

            fn declare(types: &mut profile::describe::Describer) -> profile::describe::Type {
                profile::describe::of_profile::<$kind>(super::typed::methods::MethodsOf::<Self>::describe(types), types)
            }
        }
    )*};
}

go_types! {
    Time: "time.Time", Printing<Of<class::Time>>,
        zero = Time::default(), |time| view = View::Time(time), printed = View::Time(time);
    Duration: "time.Duration", Printing<profile::Integer<class::Duration, i64>>,
        zero = Duration(0), |it| view = View::Int(it.0, IntType::Int64), printed = View::Display(it);
    Month: "time.Month", Printing<profile::Integer<class::Int, isize>>,
        zero = Month(1), |it| view = View::Int(it.0.into(), IntType::Int), printed = View::Display(it);
    Weekday: "time.Weekday", Printing<profile::Integer<class::Int, isize>>,
        zero = Weekday(0), |it| view = View::Int(it.0.into(), IntType::Int), printed = View::Display(it);
    Location: "*time.Location", profile::Text,
        zero = Location::UTC, |it| view = View::Str(it.string()), printed = it.view();
}

times!([] SystemTime);
durations!(std::time::Duration);

#[cfg(feature = "chrono")]
const _: () = {
    use chrono::{DateTime, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta};

    times!([Tz: crate::time::ChronoZone] DateTime<Tz>, [] NaiveDateTime, [] NaiveDate, [] NaiveTime);
    durations!(TimeDelta);
    named_integers!(Month: chrono::Month = |month| Month(month.number_from_month() as u8));
    named_integers!(Weekday: chrono::Weekday = |day| Weekday(day.num_days_from_sunday() as u8));
};

#[cfg(feature = "jiff")]
const _: () = {
    use jiff::{SignedDuration, Span, Timestamp, Zoned, civil};

    times!([] Timestamp, [] Zoned, [] civil::DateTime, [] civil::Date, [] civil::Time);
    durations!(SignedDuration, Span);
    named_integers!(Weekday: civil::Weekday = |day| Weekday(day.to_sunday_zero_offset().cast_unsigned()));
};

#[cfg(feature = "time")]
const _: () = {
    use time::{Date, OffsetDateTime, PrimitiveDateTime, UtcDateTime};

    times!([] OffsetDateTime, [] UtcDateTime, [] PrimitiveDateTime, [] Date, [] time::Time);
    durations!(time::Duration);
    named_integers!(Month: time::Month = |month| Month(u8::from(*month)));
    named_integers!(Weekday: time::Weekday = |day| Weekday(day.number_days_from_sunday()));
};
