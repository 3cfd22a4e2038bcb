//! `Deserialize` for [`Value`].

use std::any::type_name;
use std::fmt;

use serde::de::{Deserialize, Deserializer, EnumAccess, Error, MapAccess, SeqAccess, VariantAccess, Visitor};

use super::maps::{map, with_loose_keys};
use super::numbers::{integer, wide_unsigned};
use super::private_types::private_value;
use crate::data::View;
use crate::{Data, Value, budget};

/// Reads any self-describing format. Integers stay integers, and so do a map's keys if all are integers; other
/// scalar keys become strings. An enum's variant or a YAML tag is a map from its name to its contents, and a TOML date
/// is a time. Input nested too deeply for the stack is an error.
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

struct Key(Value);

impl<'de> Deserialize<'de> for Key {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let _descent = budget::descend().map_err(D::Error::custom)?;
        if is_yaml_text::<D>() {
            deserializer.deserialize_str(AnyValue)
        } else {
            deserializer.deserialize_any(AnyValue)
        }
        .map(Key)
    }
}

/// Whether `Reader` belongs to a YAML parser. Such a parser gives the key `on` or `1.10` as it is written only when
/// asked for a string. Other formats fail on that request if the key is an integer, and serde allows no second attempt.
fn is_yaml_text<Reader>() -> bool {
    // Under `flatten` or an untagged enum, serde replays what it has buffered, and only the error is still the parser's.
    is_from_yaml::<Reader>() && !["::value::", "::content::"].iter().any(|tree| type_name::<Reader>().contains(tree))
}

fn is_from_yaml<Reader>() -> bool {
    ["yaml", "yml", "saphyr", "norway"].iter().any(|parser| type_name::<Reader>().contains(parser))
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
        let mut entries: Vec<(Value, Value)> = Vec::new();
        while let Some((Key(key), value)) = access.next_entry()? {
            entries.push((key, value));
        }
        if let [(key, text)] = entries.as_slice()
            && let (View::Str(key), View::Str(text)) = (key.view(), text.view())
            && let Some(value) = private_value(key, text)
        {
            return Ok(value);
        }
        let is_text = |entry: &(Value, Value)| entry.0.view().as_str().is_some();
        let is_number = |(key, _): &(Value, Value)| match key.view() {
            View::Str(key) => key.parse::<isize>().is_ok(),
            key => key.as_integer().is_some(),
        };
        // A map with only integers for keys is loose already.
        let may_hide_integers = is_from_yaml::<A>()
            && (entries.is_empty() || (entries.iter().any(is_text) && entries.iter().any(is_number)));
        let map = map(entries).map_err(A::Error::custom)?;
        Ok(if may_hide_integers { with_loose_keys(map) } else { map })
    }

    /// YAML's tags arrive as enums. The variant's shape is unknown, so it is read as a newtype, which can hold
    /// anything.
    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<Value, A::Error> {
        let (Key(name), variant) = access.variant()?;
        let contents: Value = variant.newtype_variant()?;
        Ok(if matches!(contents.view(), View::Nil) { name } else { Value::map([(name.to_string(), contents)]) })
    }
}
