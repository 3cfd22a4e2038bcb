//! Numbers that arrive through serde, which does not tell `usize` from `u64`.

use crate::Value;

/// An `int`, like an integer written in a template, if the value fits. Otherwise it is the first wider type that does.
pub(super) fn integer(value: i128) -> Value {
    (isize::try_from(value).map(Value::from))
        .or_else(|_| i64::try_from(value).map(Value::from))
        .or_else(|_| u64::try_from(value).map(Value::from))
        .unwrap_or_else(|_| Value::new(value))
}

pub(super) fn wide_unsigned(value: u128) -> Value {
    value.try_into().map_or_else(|_| Value::new(value), integer)
}

/// Parses the text of a JSON number.
pub(super) fn json_number(text: &str) -> Option<Value> {
    let whole = text.parse().map(integer).or_else(|_| text.parse().map(wide_unsigned));
    whole.or_else(|_| text.parse::<f64>().map(Value::from)).ok()
}
