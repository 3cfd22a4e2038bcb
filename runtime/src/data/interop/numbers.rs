//! Numbers that arrive through serde, which does not tell `usize` from `u64`.

use crate::Value;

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

/// The number that `text` spells in JSON.
pub(super) fn spelled(text: &str) -> Option<Value> {
    let whole = text.parse().map(integer).or_else(|_| text.parse().map(wide_unsigned));
    whole.or_else(|_| text.parse::<f64>().map(Value::from)).ok()
}
