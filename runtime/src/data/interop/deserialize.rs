//! `Deserialize` for [`Value`].

use std::fmt;

use serde::de::{Deserialize, Deserializer, Error, MapAccess, SeqAccess, Visitor};

use super::numbers::{JSON_NUMBER, integer, spelled, wide_unsigned};
use crate::data::View;
use crate::data::any::describe;
use crate::{Data, Value, budget};

/// Reads any self-describing format. Integers stay integers, and a key that is a number or a
/// `bool` becomes a string. Input nested too deeply for the stack is an error.
///
/// ```
/// let values: precast::Value = serde_json::from_str(r#"{"replicas": 1000000, "ratio": 1e6}"#).unwrap();
/// assert_eq!(values.to_string(), "map[ratio:1e+06 replicas:1000000]");
/// ```
impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let _descent = budget::descend().map_err(D::Error::custom)?;
        deserializer.deserialize_any(AnyValue)
    }
}

/// Asks for a string, so that YAML gives the key `on` as written and not as `true`.
struct Key(Value);

impl<'de> Deserialize<'de> for Key {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let _descent = budget::descend().map_err(D::Error::custom)?;
        deserializer.deserialize_str(AnyValue).map(Key)
    }
}

struct AnyValue;

macro_rules! scalars {
    ($($method:ident($value:ident: $type:ty) => $converted:expr;)*) => {$(
        fn $method<E>(self, $value: $type) -> Result<Value, E> {
            Ok($converted)
        }
    )*};
}

impl<'de> Visitor<'de> for AnyValue {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a scalar, a list or a map")
    }

    scalars! {
        visit_bool(value: bool) => value.into();
        visit_i64(value: i64) => integer(value.into());
        visit_u64(value: u64) => integer(value.into());
        visit_i128(value: i128) => integer(value);
        visit_u128(value: u128) => wide_unsigned(value);
        visit_f32(value: f32) => value.into();
        visit_f64(value: f64) => value.into();
        visit_str(text: &str) => text.into();
        visit_bytes(bytes: &[u8]) => Value::new(bytes.to_vec());
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::NIL)
    }

    fn visit_none<E>(self) -> Result<Value, E> {
        Ok(Value::NIL)
    }

    fn visit_some<D: Deserializer<'de>>(self, inner: D) -> Result<Value, D::Error> {
        Value::deserialize(inner)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, inner: D) -> Result<Value, D::Error> {
        Value::deserialize(inner)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Value, A::Error> {
        let mut items: Vec<Value> = Vec::new();
        while let Some(item) = access.next_element()? {
            items.push(item);
        }
        Ok(items.into())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Value, A::Error> {
        let mut entries: Vec<(String, Value)> = Vec::new();
        while let Some((Key(key), value)) = access.next_entry()? {
            entries.push((key_text(&key).map_err(A::Error::custom)?, value));
        }
        let number = match entries.as_slice() {
            [(key, text)] if key == JSON_NUMBER => text.view().as_str().and_then(spelled),
            _ => None,
        };
        Ok(number.unwrap_or_else(|| Value::map(entries)))
    }
}

/// A scalar as the key of a `map[string]any`.
pub(super) fn key_text(key: &Value) -> crate::Result<String> {
    match key.view() {
        View::Str(text) => Ok(text.to_owned()),
        View::Bool(_) | View::Int(..) | View::Uint(..) | View::Float(..) | View::Display(_) => Ok(key.to_string()),
        _ => Err(crate::Error::new(format!("a map's key must be a scalar, not {}", describe(key)))),
    }
}
