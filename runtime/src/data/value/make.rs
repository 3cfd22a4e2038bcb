//! The ways to make a [`Value`]. Those for numbers are with the scalars.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::{FlatDrop, Repr, TypedList, Value, string_value};
use crate::data::any::footprint;
use crate::data::{Resolved, Trust, Type};
use crate::{Data, budget};

impl Value {
    /// A nil `any`.
    pub const NIL: Self = Self(Repr::Nil);

    /// Holds `data` as it is, with its methods.
    pub fn new(data: impl Data + Send + Sync + 'static) -> Self {
        data.detached().unwrap_or_else(|| {
            let resolved = data.view().is_deferred().then(|| data.as_any().to_value());
            match resolved {
                Some(Ok(value)) => Self::keeping(Resolved { original: data, value }),
                _ => Self::keeping(data),
            }
        })
    }

    /// Holds `data` itself, even if [`Data::detached`] offers a cheaper form. `data` must not be deferred.
    pub(crate) fn keeping(data: impl Data + Send + Sync + 'static) -> Self {
        budget::note_bytes(|| footprint(&data));
        Self::holding(data)
    }

    /// A Go string, which need not be UTF-8. Each stray byte is output as U+FFFD.
    pub fn string(bytes: &[u8]) -> Self {
        string_value(bytes)
    }

    /// A `[]any`.
    pub fn list(items: impl IntoIterator<Item: Into<Self>>) -> Self {
        Self::typed_list(Type::Any, items.into_iter().map(Into::into).collect())
    }

    /// A `map[string]any`.
    pub fn map<K: AsRef<str>, V: Into<Self>>(entries: impl IntoIterator<Item = (K, V)>) -> Self {
        Self(Repr::Dict(entries.into_iter().map(|(key, value)| (key.as_ref().into(), value.into())).collect()))
    }

    pub(crate) fn typed_list(item_type: Type, items: Vec<Self>) -> Self {
        budget::note_bytes(|| size_of::<TypedList<Self>>() + size_of_val(items.as_slice()));
        Self(Repr::List(Arc::new(FlatDrop(TypedList { item_type, items }))))
    }

    pub(crate) fn trusted(text: impl Into<String>, trust: Trust) -> Self {
        Self(Repr::Trusted(trust, Arc::new(text.into())))
    }

    fn holding(data: impl Data + Send + Sync + 'static) -> Self {
        Self(Repr::Object(Arc::new(FlatDrop(Some(data)))))
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        budget::note_bytes(|| text.len());
        Self(Repr::Str(text.into()))
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

impl From<&String> for Value {
    fn from(text: &String) -> Self {
        text.as_str().into()
    }
}

/// `None` is nil.
impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::NIL, Into::into)
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        Self::list(items)
    }
}

impl<K: AsRef<str>, V: Into<Value>> From<BTreeMap<K, V>> for Value {
    fn from(map: BTreeMap<K, V>) -> Self {
        Self::map(map)
    }
}

impl<K: AsRef<str>, V: Into<Value>, S> From<HashMap<K, V, S>> for Value {
    fn from(map: HashMap<K, V, S>) -> Self {
        Self::map(map)
    }
}
