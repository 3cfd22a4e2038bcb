//! Converts between JSON and values.

use precast::{Any, Kind, Value};
use serde::Serialize;
use serde_json::Value as Json;

use super::DEEPEST;

/// What a whole number becomes.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Numbers {
    /// A `float64`, as in a values file.
    #[default]
    Floats,
    /// An `int64`, as in an object from a cluster.
    Integers,
    /// An `int`, as in the data of `precast render`.
    Ints,
}

impl Numbers {
    /// A number that is to stay an integer.
    pub fn integer(self, integer: i64) -> Value {
        isize::try_from(integer).ok().filter(|_| self == Self::Ints).map_or_else(|| integer.into(), Value::from)
    }
}

pub fn serialized(data: &(impl Serialize + ?Sized), numbers: Numbers) -> Result<Value, String> {
    let json = serde_json::to_value(data).map_err(|error| format!("the data cannot be serialized: {error}"))?;
    to_value(&json, numbers, 0)
}

/// Converts `json`, which is nested inside `depth` maps and lists.
pub fn to_value(json: &Json, numbers: Numbers, depth: usize) -> Result<Value, String> {
    let inner = |json| to_value(json, numbers, depth + 1);
    Ok(match json {
        _ if depth > DEEPEST => return Err(format!("the data nests more than {DEEPEST} deep")),
        Json::Null => Value::NIL,
        Json::Bool(value) => (*value).into(),
        Json::Number(number) => match number.as_i64().filter(|_| numbers != Numbers::Floats) {
            Some(integer) => numbers.integer(integer),
            // With its feature `arbitrary_precision`, serde_json lets through a number that no float can hold.
            None => number.as_f64().ok_or_else(|| format!("the number {number} is out of range"))?.into(),
        },
        Json::String(text) => text.into(),
        Json::Array(items) => Value::list(items.iter().map(inner).collect::<Result<Vec<_>, _>>()?),
        Json::Object(entries) => {
            Value::map(entries.keys().zip(entries.values().map(inner).collect::<Result<Vec<_>, _>>()?))
        }
    })
}

/// Converts `value` for checking against a schema. A whole float becomes an integer, so that it passes `type: integer`.
pub fn from_value(value: &Any<'_>) -> Json {
    match (value.kind(), value.as_float(), value.as_integer()) {
        (_, Some(float), _) if float.fract() == 0.0 && float.abs() < 2_f64.powi(63) => (float as i64).into(),
        (_, Some(float), _) => float.into(),
        (.., Some(integer)) => (integer as i64).into(),
        (Kind::Bool, ..) => value.is_true().into(),
        (Kind::List, ..) => value.items().unwrap_or_default().iter().map(from_value).collect(),
        (Kind::Map, ..) => {
            let entries = value.entries().unwrap_or_default();
            entries.iter().map(|(key, value)| (key.as_str().unwrap_or_default(), from_value(value))).collect()
        }
        _ => value.as_str().into(),
    }
}
