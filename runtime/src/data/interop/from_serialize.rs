//! [`Value::from_serialize`], and the serializer behind it.

use std::fmt::Display;

use serde::ser::{self, Serialize};

use super::maps::{map, with_loose_keys};
use super::numbers::{integer, wide_unsigned};
use super::private_types::{RAW_JSON, private_value};
use crate::{Data, Error, Result, Value, budget};

impl Value {
    /// A copy of `data`, in the shape that it would have as JSON. This needs the feature `serde`.
    ///
    /// A struct becomes a map, so a template spells its fields exactly as serde does. `None` is nil, an integer is an
    /// `int` if it fits, and a map keyed by integers keeps them. An empty map can be indexed by either kind of key.
    ///
    /// ```
    /// let timeout = precast::Value::from_serialize(&std::time::Duration::from_secs(90))?;
    /// assert_eq!(precast::render!(&timeout, source = "{{.secs}}s")?, "90s");
    /// # Ok::<(), precast::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `data` fails to serialize, has a map whose keys are not scalars, or is too deep for the stack.
    pub fn from_serialize<T: Serialize + ?Sized>(data: &T) -> Result<Self> {
        copy(data).map_err(|Failure(error)| error)
    }
}

fn copy<T: Serialize + ?Sized>(data: &T) -> Outcome<Value> {
    let _descent = budget::descend().map_err(Failure)?;
    data.serialize(Serializer)
}

/// Wraps [`Error`], so that the public type does not have to implement serde's error trait.
#[derive(Debug)]
struct Failure(Error);

type Outcome<T> = Result<T, Failure>;

impl Display for Failure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for Failure {}

impl ser::Error for Failure {
    fn custom<T: Display>(message: T) -> Self {
        Self(Error::new(message.to_string()))
    }
}

/// Wraps `contents` in a map under the name of their enum variant, if they have one.
fn tagged(variant: Option<&str>, contents: Value) -> Value {
    match variant {
        Some(name) => Value::map([(name, contents)]),
        None => contents,
    }
}

struct Serializer;

macro_rules! methods {
    ($($method:ident($($parameter:tt: $type:ty),*) -> $output:ty = $body:expr;)*) => {$(
        fn $method(self, $($parameter: $type),*) -> Outcome<$output> {
            Ok($body)
        }
    )*};
}

impl ser::Serializer for Serializer {
    type Ok = Value;
    type Error = Failure;
    type SerializeSeq = Items;
    type SerializeTuple = Items;
    type SerializeTupleStruct = Items;
    type SerializeTupleVariant = Items;
    type SerializeMap = Entries;
    type SerializeStruct = Fields;
    type SerializeStructVariant = Fields;

    methods! {
        serialize_bool(value: bool) -> Value = value.into();
        serialize_i8(value: i8) -> Value = integer(value.into());
        serialize_i16(value: i16) -> Value = integer(value.into());
        serialize_i32(value: i32) -> Value = integer(value.into());
        serialize_i64(value: i64) -> Value = integer(value.into());
        serialize_i128(value: i128) -> Value = integer(value);
        serialize_u8(value: u8) -> Value = integer(value.into());
        serialize_u16(value: u16) -> Value = integer(value.into());
        serialize_u32(value: u32) -> Value = integer(value.into());
        serialize_u64(value: u64) -> Value = integer(value.into());
        serialize_u128(value: u128) -> Value = wide_unsigned(value);
        serialize_f32(value: f32) -> Value = value.into();
        serialize_f64(value: f64) -> Value = value.into();
        serialize_char(value: char) -> Value = value.to_string().into();
        serialize_str(text: &str) -> Value = text.into();
        serialize_bytes(bytes: &[u8]) -> Value = Value::new(bytes.to_vec());
        serialize_none() -> Value = Value::NIL;
        serialize_unit() -> Value = Value::NIL;
        serialize_unit_struct(_: &'static str) -> Value = Value::NIL;
        serialize_unit_variant(_: &'static str, _: u32, variant: &'static str) -> Value = variant.into();
        serialize_seq(_: Option<usize>) -> Items = Items::default();
        serialize_tuple(_: usize) -> Items = Items::default();
        serialize_tuple_struct(_: &'static str, _: usize) -> Items = Items::default();
        serialize_tuple_variant(_: &'static str, _: u32, variant: &'static str, _: usize) -> Items =
            Items { variant: Some(variant), items: Vec::new() };
        serialize_map(_: Option<usize>) -> Entries = Entries::default();
        serialize_struct(_: &'static str, _: usize) -> Fields = Fields::default();
        serialize_struct_variant(_: &'static str, _: u32, variant: &'static str, _: usize) -> Fields =
            Fields { variant: Some(variant), fields: Vec::new() };
    }

    fn serialize_some<T: Serialize + ?Sized>(self, inner: &T) -> Outcome<Value> {
        copy(inner)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &'static str, inner: &T) -> Outcome<Value> {
        copy(inner)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        inner: &T,
    ) -> Outcome<Value> {
        Ok(tagged(Some(variant), copy(inner)?))
    }
}

#[derive(Default)]
struct Items {
    variant: Option<&'static str>,
    items: Vec<Value>,
}

macro_rules! lists {
    ($($trait:ident::$method:ident),*) => {$(
        impl ser::$trait for Items {
            type Ok = Value;
            type Error = Failure;

            fn $method<T: Serialize + ?Sized>(&mut self, item: &T) -> Outcome<()> {
                copy(item).map(|item| self.items.push(item))
            }

            fn end(self) -> Outcome<Value> {
                Ok(tagged(self.variant, self.items.into()))
            }
        }
    )*};
}

lists!(
    SerializeSeq::serialize_element,
    SerializeTuple::serialize_element,
    SerializeTupleStruct::serialize_field,
    SerializeTupleVariant::serialize_field
);

#[derive(Default)]
struct Fields {
    variant: Option<&'static str>,
    fields: Vec<(&'static str, Value)>,
}

macro_rules! structs {
    ($($trait:ident),*) => {$(
        impl ser::$trait for Fields {
            type Ok = Value;
            type Error = Failure;

            fn serialize_field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Outcome<()> {
                copy(value).map(|value| self.fields.push((name, value)))
            }

            fn end(self) -> Outcome<Value> {
                let private = match self.fields.as_slice() {
                    [(RAW_JSON, text)] => return serde_json::from_str(&text.to_string()).map_err(ser::Error::custom),
                    [(key, text)] => text.view().as_str().and_then(|text| private_value(key, text)),
                    _ => None,
                };
                Ok(tagged(self.variant, private.unwrap_or_else(|| Value::map(self.fields))))
            }
        }
    )*};
}

structs!(SerializeStruct, SerializeStructVariant);

#[derive(Default)]
struct Entries {
    keys: Vec<Value>,
    values: Vec<Value>,
}

impl ser::SerializeMap for Entries {
    type Ok = Value;
    type Error = Failure;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Outcome<()> {
        copy(key).map(|key| self.keys.push(key))
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Outcome<()> {
        copy(value).map(|value| self.values.push(value))
    }

    fn end(self) -> Outcome<Value> {
        let is_empty = self.keys.is_empty();
        let map = map(self.keys.into_iter().zip(self.values).collect()).map_err(Failure)?;
        Ok(if is_empty { with_loose_keys(map) } else { map })
    }
}
