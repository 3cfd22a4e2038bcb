//! The ways to make an [`Any`].

use std::fmt;

use super::nesting::{BorrowingList, Nested, deepest};
use super::{Any, Repr};
use crate::data::value::{BorrowingDict, TypedList};
use crate::data::{Type, View, length};
use crate::{Data, Result, Value, budget};

impl<'a> Any<'a> {
    /// A nil `any`.
    pub const NIL: Self = Self(Repr::Value(Value::NIL));

    pub(crate) const MISSING: Self = Self(Repr::Missing);

    /// Holds `data`, which may be a reference.
    #[inline]
    pub fn new(data: impl Data + 'a) -> Self {
        data.into_any()
    }

    /// A `[]any`.
    pub fn list(items: impl IntoIterator<Item = Self>) -> Self {
        Self::typed_list(Type::Any, items.into_iter().collect())
    }

    /// A `[][]any`.
    pub fn list_of_lists(lists: impl IntoIterator<Item: IntoIterator<Item = Self>>) -> Self {
        Self::typed_list(Type::List(Self::data_type), lists.into_iter().map(Self::list).collect())
    }

    /// A `map[string]any`, which its clones share and [`Any::insert`] can change.
    pub fn map<K: AsRef<str>>(entries: impl IntoIterator<Item = (K, Self)>) -> Self {
        let entries = entries.into_iter().map(|(key, value)| (key.as_ref().into(), value));
        match BorrowingDict::new(entries).into_owned() {
            Ok(owned) => owned.into(),
            Err(dict) => Self(Repr::Dict(Nested::new(deepest(dict.borrowed()), dict))),
        }
    }

    /// An owned copy of this value. A borrowed struct that is copied loses its methods.
    ///
    /// # Errors
    ///
    /// If the value is or holds an iterator, or the copy exceeds a limit.
    pub fn to_value(&self) -> Result<Value> {
        Value::snapshot(self)
    }

    pub(crate) fn typed_list(item_type: Type, items: Vec<Self>) -> Self {
        match items.iter().map(Self::owned_item).collect() {
            Some(owned) => Value::typed_list(item_type, owned).into(),
            None => {
                budget::note_bytes(|| size_of::<TypedList<Self>>() + size_of_val(items.as_slice()));
                Self(Repr::List(Nested::new(deepest(&items), BorrowingList(TypedList { item_type, items }))))
            }
        }
    }

    /// An owned copy to hold, or `None` if this value must be borrowed instead. A template can take one long text many
    /// times over between two checks of the budget, so nothing more is copied once that has run out.
    #[inline]
    pub(crate) fn owned_item(&self) -> Option<Value> {
        if !matches!(self.0, Repr::Value(_)) && budget::is_out_of_bytes() { None } else { self.detached() }
    }

    #[inline]
    pub(crate) fn from_text(text: &'a str) -> Self {
        Self(Repr::Str(text))
    }

    #[inline]
    pub(crate) fn from_dyn(data: &'a dyn Data) -> Self {
        Self(Repr::Ref(data))
    }

    /// The data, if this value is a plain reference to it.
    #[inline(always)]
    pub(crate) fn borrowed(&self) -> Option<&'a dyn Data> {
        if let Repr::Ref(data) = self.0 { Some(data) } else { None }
    }

    /// The text, if this value is an owned string, as most functions give.
    #[cfg(feature = "dynamic")]
    #[inline(always)]
    pub(crate) fn plain_text(&self) -> Option<&str> {
        if let Repr::Value(Value(crate::data::value::Repr::Str(text))) = &self.0 { Some(text) } else { None }
    }

    pub(crate) fn boxed(data: impl Data + 'a) -> Self {
        budget::note_bytes(|| footprint(&data));
        Self(Repr::Boxed(Nested::new(1, data)))
    }
}

/// A field marked `#[data(display)]`.
#[inline]
pub fn displayed(value: &dyn fmt::Display) -> Any<'_> {
    Any(Repr::Display(value))
}

impl Default for Any<'_> {
    #[inline]
    fn default() -> Self {
        Self::NIL
    }
}

impl From<Value> for Any<'_> {
    #[inline]
    fn from(value: Value) -> Self {
        Self(Repr::Value(value))
    }
}

/// About how many bytes a function's result takes: itself, its items and the text directly in them.
pub(crate) fn footprint(data: &dyn Data) -> usize {
    let text = |part: &Any<'_>| if let Repr::Value(_) = part.0 { 0 } else { part.as_str().map_or(0, str::len) };
    let part = |part: &Any<'_>| size_of::<Any<'_>>() + text(part);
    size_of_val(data)
        + match data.view().followed() {
            View::List(list) if matches!(list.item_type(), Type::Int(_)) => {
                list.length().min(usize::MAX >> 4) * size_of::<i64>()
            }
            View::List(list) => list.items().iter().map(part).sum(),
            View::Map(map) => map.entries().iter().map(|(key, value)| part(key) + part(value)).sum(),
            View::Struct(fields) => fields.fields().map(|(_, field)| text(&field)).sum(),
            other => length(other).unwrap_or(0),
        }
}
