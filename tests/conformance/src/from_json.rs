//! Fills Rust values from a case's JSON. Null gives the zero value, and data of another type panics.

use std::collections::HashMap;
use std::hash::Hash;

use precast::{Css, Html, HtmlAttr, Js, JsStr, Srcset, Url, Value};
pub use serde_json::Value as Json;

pub trait FromJson {
    fn from_json(json: &Json) -> Self;
}

/// Map keys and `NaN` come as strings, so every scalar is read from its text.
fn text(json: &Json) -> String {
    json.as_str().map_or_else(|| json.to_string(), str::to_owned)
}

macro_rules! scalars {
    ($($type:ty),*) => {$(
        impl FromJson for $type {
            fn from_json(json: &Json) -> Self {
                if json.is_null() { Self::default() } else { text(json).parse().expect("the data fits its type") }
            }
        }
    )*};
}

scalars!(bool, String, isize, i8, i16, i32, i64, usize, u8, u16, u32, u64, f32, f64);

macro_rules! trusted {
    ($($type:ty),*) => {$(
        impl FromJson for $type {
            fn from_json(json: &Json) -> Self {
                Self::trusted(String::from_json(json))
            }
        }
    )*};
}

trusted!(Html, HtmlAttr, Css, Js, JsStr, Url, Srcset);

pub fn items(json: &Json) -> impl Iterator<Item = &Json> {
    json.as_array().into_iter().flatten()
}

pub fn entries(json: &Json) -> impl Iterator<Item = (Json, &Json)> {
    json.as_object().into_iter().flatten().map(|(key, value)| (key.as_str().into(), value))
}

impl<T: FromJson> FromJson for Vec<T> {
    fn from_json(json: &Json) -> Self {
        items(json).map(T::from_json).collect()
    }
}

impl<K: FromJson + Eq + Hash, V: FromJson> FromJson for HashMap<K, V> {
    fn from_json(json: &Json) -> Self {
        entries(json).map(|(key, value)| (K::from_json(&key), V::from_json(value))).collect()
    }
}

impl<T: FromJson> FromJson for Option<Box<T>> {
    fn from_json(json: &Json) -> Self {
        (!json.is_null()).then(|| Box::new(T::from_json(json)))
    }
}

impl FromJson for Value {
    fn from_json(json: &Json) -> Self {
        match json {
            Json::Null => Self::NIL,
            Json::Bool(value) => (*value).into(),
            Json::Number(number) if number.to_string().contains(['.', 'e', 'E']) => f64::from_json(json).into(),
            Json::Number(_) => isize::from_json(json).into(),
            Json::String(text) => text.as_str().into(),
            Json::Array(items) => Self::list(items.iter().map(Self::from_json)),
            Json::Object(entries) => Self::map(entries.iter().map(|(key, value)| (key, Self::from_json(value)))),
        }
    }
}
