//! Values that serde has no type for. Their crates pass them as a map of one entry: a private name and a text.

use super::numbers::json_number;
use crate::Value;
use crate::data::date_text::written_time;
use crate::time::Location;

/// serde_json's numbers, with its feature `arbitrary_precision`.
const JSON_NUMBER: &str = "$serde_json::private::Number";
const TOML_DATE: &str = "$__toml_private_datetime";
/// serde_json's `RawValue`. It appears under this name only when it is serialized.
pub(super) const RAW_JSON: &str = "$serde_json::private::RawValue";

/// The value that a map of this one entry stands for, if `key` is one of the private names.
pub(super) fn private_value(key: &str, text: &str) -> Option<Value> {
    match key {
        JSON_NUMBER => json_number(text),
        TOML_DATE => Some(written_time(text, &Location::UTC).map_or_else(|| text.into(), Value::new)),
        _ => None,
    }
}
