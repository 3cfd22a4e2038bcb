//! Numbers that arrive through serde, which does not tell `usize` from `u64`.

use crate::Value;

/// With its feature `arbitrary_precision`, serde_json passes a number as its text under this name.
pub(super) const JSON_NUMBER: &str = "$serde_json::private::Number";

/// An `int` if it fits, as an integer in a template is.
pub(super) fn integer(value: i128) -> Value {
    (isize::try_from(value).map(Value::from))
        .or_else(|_| i64::try_from(value).map(Value::from))
        .or_else(|_| u64::try_from(value).map(Value::from))
        .unwrap_or_else(|_| Value::new(value))
}

pub(super) fn wide_unsigned(value: u128) -> Value {
    value.try_into().map_or_else(|_| Value::new(value), integer)
}

/// The number that the entry of a [`JSON_NUMBER`] spells: what serde_json gives without that feature.
pub(super) fn spelled(text: &str) -> Option<Value> {
    let whole = text.parse::<i64>().map(i128::from).or_else(|_| text.parse::<u64>().map(i128::from));
    whole.map(integer).or_else(|_| text.parse::<f64>().map(Value::from)).ok()
}
