//! Values that serde has no type for, which their crates pass as a text under a private name.

use super::numbers::spelled;
use crate::Value;
use crate::time::{Location, Time};

/// serde_json's numbers, with its feature `arbitrary_precision`.
const JSON_NUMBER: &str = "$serde_json::private::Number";
const TOML_DATE: &str = "$__toml_private_datetime";
/// serde_json's `RawValue`, which only serializing disguises.
pub(super) const RAW_JSON: &str = "$serde_json::private::RawValue";

/// The value that a map of this one entry stands for.
pub(super) fn revealed(key: &str, text: &str) -> Option<Value> {
    match key {
        JSON_NUMBER => spelled(text),
        TOML_DATE => Some(toml_date(text).map_or_else(|| text.into(), Value::new)),
        _ => None,
    }
}

/// A date or time with no offset is in UTC. A leap second is none, as Go has no such time.
fn toml_date(text: &str) -> Option<Time> {
    const LAYOUTS: [&str; 7] = [
        "2006-01-02T15:04:05Z07:00",
        "2006-01-02T15:04Z07:00",
        "2006-01-02T15:04:05",
        "2006-01-02T15:04",
        "2006-01-02",
        "15:04:05",
        "15:04",
    ];
    LAYOUTS.iter().find_map(|layout| Time::parse(layout, text, &Location::UTC))
}
