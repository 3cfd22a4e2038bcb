//! `serde_json`'s `Value`, `Map` and `Number` as data. Nothing is converted or copied.

use serde_json::{Number, Value as Json};

use crate::data::typed::names::Keys;
use crate::data::typed::route::Entry;
use crate::data::typed::{Erased, Field, Maybe, erased_shape, leaf_shape};
use crate::data::{FEW_ENTRIES, FloatType, IntType, Map, Name, Type, View, member, scan_texts};
use crate::{Any, Data, Result, Value};

type Object = serde_json::Map<String, Json>;

/// An `any` that holds a `bool`, `int`, `float64`, `string`, `[]any`, `map[string]any` or nil.
///
/// ```
/// let chart = serde_json::json!({ "name": "web", "ports": [80, 443] });
/// assert_eq!(precast::render!(&chart, source = "{{.name}} {{.ports}}")?, "web [80 443]");
/// # Ok::<(), precast::Error>(())
/// ```
impl Data for Json {
    #[inline]
    fn view(&self) -> View<'_> {
        match self {
            Self::Null => View::Nil,
            Self::Bool(value) => View::Bool(*value),
            Self::Number(number) => number.view(),
            Self::String(text) => View::Str(text),
            Self::Array(items) => View::List(items),
            Self::Object(object) => View::Map(object),
        }
    }

    fn data_type() -> Type {
        Type::Any
    }

    #[inline]
    fn field(&self, name: &Name<'_>) -> Option<&dyn Data> {
        self.as_object()?.field(name)
    }

    fn detached(&self) -> Option<Value> {
        match self {
            Self::Null => Some(Value::NIL),
            Self::Bool(value) => value.detached(),
            Self::Number(number) => number.detached(),
            Self::String(text) => text.detached(),
            Self::Array(_) | Self::Object(_) => None,
        }
    }

    #[inline]
    fn lend(&self) -> Option<&dyn Data> {
        Some(self)
    }

    #[inline]
    fn is_erased() -> bool {
        true
    }
}

/// An integer is an `int`, or a `uint64` if it is too large for that. Any other number is a `float64`.
impl Data for Number {
    #[inline]
    fn view(&self) -> View<'_> {
        (self.as_i64().map(|value| View::Int(value, IntType::Int)))
            .or_else(|| self.as_u64().map(|value| View::Uint(value, IntType::Uint64)))
            .or_else(|| self.as_f64().map(|value| View::Float(value, FloatType::Float64)))
            .unwrap_or(View::Display(self))
    }

    fn data_type() -> Type {
        Type::Any
    }
}

/// A `map[string]any`.
impl Data for Object {
    #[inline]
    fn view(&self) -> View<'_> {
        View::Map(self)
    }

    #[inline]
    fn field(&self, name: &Name<'_>) -> Option<&dyn Data> {
        find(self, name.text)?.lend()
    }

    fn data_type() -> Type {
        Type::Map(String::data_type, Json::data_type)
    }
}

#[inline]
fn find<'o>(object: &'o Object, key: &str) -> Option<&'o Json> {
    if object.len() <= FEW_ENTRIES { scan_texts(object, key) } else { object.get(key) }
}

impl Map for Object {
    fn length(&self) -> usize {
        self.len()
    }

    #[inline]
    fn get(&self, key: View<'_>) -> Option<Any<'_>> {
        find(self, key.as_str()?).map(Json::as_any)
    }

    fn entries(&self) -> Vec<(Any<'_>, Any<'_>)> {
        let entries = self.lend_entries().unwrap_or_default();
        entries.into_iter().map(|(key, value)| (Any::from_dyn(key), Any::from_dyn(value))).collect()
    }

    fn lend_entries(&self) -> Option<Vec<(&dyn Data, &dyn Data)>> {
        let mut entries: Vec<(&dyn Data, &dyn Data)> = self.iter().map(|(key, value)| (key as _, value as _)).collect();
        // Any crate in the build may have turned on serde_json's `preserve_order`.
        if !self.keys().is_sorted() {
            entries.sort_unstable_by(|left, right| left.0.view().as_str().cmp(&right.0.view().as_str()));
        }
        Some(entries)
    }

    fn key_type(&self) -> Type {
        Type::Str
    }

    fn value_type(&self) -> Type {
        Type::Any
    }
}

macro_rules! members {
    ($($type:ty => $object:path),*) => {$(
        leaf_shape!([] $type, Erased, Keys);

        impl<'a> Field<'a, Entry, (), Maybe<&'a Json>> for $type {
            #[inline]
            fn get(&'a self, name: &Name<'_>, (): ()) -> Result<Maybe<&'a Json>> {
                match $object(self).and_then(|object| find(object, name.text)) {
                    Some(value) => Ok(Maybe::Found(value)),
                    None => absent(self, name).map(Maybe::Absent),
                }
            }
        }
    )*};
}

members!(Json => Json::as_object, Object => Some);
erased_shape!([] Number);

/// The result of reading a member that `data` lacks: no value, nil or an error.
fn absent(data: &dyn Data, name: &Name<'_>) -> Result<Any<'static>> {
    let is_missing = matches!(member::lookup(data, name, &[])?.view(), View::Missing);
    Ok(if is_missing { Any::MISSING } else { Any::NIL })
}
