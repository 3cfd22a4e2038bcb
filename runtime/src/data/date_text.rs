//! A date from a data file, which is the string that was written there and also serves as a time.

use super::typed::described;
use super::{Data, Name, Type, View};
use crate::time::{Location, Time};
use crate::{Any, Result, Value};

pub(crate) struct DateText {
    text: Box<str>,
    pub time: Time,
}

/// The string `text`. If it is a date of TOML or YAML, it also has a time's methods and suits a parameter for a time.
///
/// One without an offset is in the system's zone, which is the zone that `date` shows it in.
pub fn date_text(text: &str) -> Value {
    match written_time(text, &Location::local().unwrap_or(Location::UTC)) {
        Some(time) => Value::keeping(DateText { text: text.into(), time }),
        None => text.into(),
    }
}

/// Parses a date or time of TOML or YAML. A leap second gives `None`, as Go has no such time.
pub(super) fn written_time(text: &str, location: &Location) -> Option<Time> {
    const LAYOUTS: [&str; 9] = [
        "2006-1-2T15:4:5Z07:00",
        "2006-1-2t15:4:5Z07:00",
        "2006-1-2T15:4Z07:00",
        "2006-1-2T15:4:5",
        "2006-1-2 15:4:5",
        "2006-1-2T15:4",
        "2006-1-2",
        "15:04:05",
        "15:04",
    ];
    LAYOUTS.iter().find_map(|layout| Time::parse(layout, text, location))
}

impl Data for DateText {
    fn view(&self) -> View<'_> {
        View::Str(&self.text)
    }

    fn data_type() -> Type {
        Type::Str
    }

    fn member<'a>(&'a self, name: &Name<'_>, arguments: &'a [Any<'a>]) -> Option<Result<Any<'a>>> {
        self.time.member(name, arguments)
    }

    fn concrete(&self) -> Option<&dyn std::any::Any> {
        Some(self)
    }
}

described!([] DateText);
