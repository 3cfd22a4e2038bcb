//! Values that serde has no type for. Their crates pass them as a map of one entry: a private name and a text.

use super::numbers::json_number;
use crate::Value;
use crate::time::{Location, Time};

/// serde_json's numbers, with its feature `arbitrary_precision`.
const JSON_NUMBER: &str = "$serde_json::private::Number";
const TOML_DATE: &str = "$__toml_private_datetime";
/// serde_json's `RawValue`. It appears under this name only when it is serialized.
pub(super) const RAW_JSON: &str = "$serde_json::private::RawValue";

/// The value that a map of this one entry stands for, if `key` is one of the private names.
pub(super) fn private_value(key: &str, text: &str) -> Option<Value> {
    match key {
        JSON_NUMBER => json_number(text),
        TOML_DATE => Some(toml_date(text).map_or_else(|| text.into(), Value::new)),
        _ => None,
    }
}

/// Parses a TOML date or time, in UTC if it has no offset. A leap second gives `None`, as Go has no such time.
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
