//! The public methods with which a custom function reads and changes an [`Any`].

use std::ops::Range;

use super::{Any, index_any, slice_any};
use crate::data::value::Dict;
use crate::data::{FloatType, IntType, View, length, truth, type_name};
use crate::{Data, Result, Value, budget};

/// What sort of value an [`Any`] holds, as Go's `reflect.Kind` would have it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// Nil, or no value at all.
    Nil,
    /// A `bool`.
    Bool,
    /// A signed integer.
    Int,
    /// An unsigned integer.
    Uint,
    /// A floating-point number.
    Float,
    /// A complex number.
    Complex,
    /// A string, trusted or not.
    String,
    /// A slice, array, set or tuple.
    List,
    /// A map.
    Map,
    /// A struct, a time, or a value known only by its printed form.
    Struct,
    /// An `Option`.
    Pointer,
    /// An iterator or channel.
    Seq,
    /// A [`Func`](crate::Func).
    Func,
}

impl<'a> Any<'a> {
    /// What sort of value this is.
    pub fn kind(&self) -> Kind {
        match self.view() {
            View::Missing | View::Nil => Kind::Nil,
            View::Bool(_) => Kind::Bool,
            View::Int(..) => Kind::Int,
            View::Uint(..) => Kind::Uint,
            View::Float(..) => Kind::Float,
            View::Complex(..) => Kind::Complex,
            View::Str(_) | View::Trusted(..) => Kind::String,
            View::List(_) => Kind::List,
            View::Map(_) => Kind::Map,
            View::Struct(_) | View::Display(_) | View::Time(_) | View::Deferred(_) => Kind::Struct,
            View::Pointer(_) | View::NilPointer(_) => Kind::Pointer,
            View::Stream(_) => Kind::Seq,
            View::Func(_) => Kind::Func,
        }
    }

    /// Go's name for the type, as `%T` prints it.
    pub fn type_name(&self) -> String {
        type_name(self)
    }

    /// Whether this is a number written as an argument in the template. Like Go's untyped
    /// constants, it suits a parameter of any numeric type that can hold it.
    pub fn is_constant(&self) -> bool {
        matches!(self.view(), View::Int(_, IntType::Constant) | View::Float(_, FloatType::Constant))
    }

    /// Whether this is no value, as from an absent key, rather than a key that holds nil. Go accepts no value, but not
    /// nil, for a parameter that is a map or slice. A nil that has passed through a pipeline becomes no value.
    pub fn is_missing(&self) -> bool {
        matches!(self.view(), View::Missing)
    }

    /// Whether `if` would take it as true: Go's `IsTrue`.
    pub fn is_true(&self) -> bool {
        truth(self)
    }

    /// The value of a `bool`.
    pub fn as_bool(&self) -> Option<bool> {
        if let View::Bool(value) = self.view() { Some(value) } else { None }
    }

    /// The value of an integer of any width and sign.
    pub fn as_integer(&self) -> Option<i128> {
        self.view().as_integer()
    }

    /// The value of a floating-point number.
    pub fn as_float(&self) -> Option<f64> {
        if let View::Float(value, _) = self.view() { Some(value) } else { None }
    }

    /// The text of a string.
    pub fn as_str(&self) -> Option<&str> {
        self.view().as_str()
    }

    /// The bytes of a string. If they are not UTF-8, [`Any::as_str`] has U+FFFD in place of each invalid one.
    pub fn as_bytes(&self) -> Option<&[u8]> {
        crate::data::value::non_utf8_bytes(self).or_else(|| self.as_str().map(str::as_bytes))
    }

    /// The value as the derived type `T`, if it is one and `T` has no generic parameters.
    pub fn downcast_ref<T: Data + 'static>(&self) -> Option<&T> {
        self.concrete()?.downcast_ref()
    }

    /// The name of the variant that an enum holds.
    pub fn variant_name(&self) -> Option<&'static str> {
        self.variant(0)
    }

    /// What an `Option` holds, through any number of them, or `None` if one is empty. Any other value gives itself.
    pub fn pointee(&self) -> Option<Self> {
        self.followed().ok().filter(|target| !matches!(target.view(), View::NilPointer(_)))
    }

    /// Go's `len`, of a string, list or map.
    pub fn length(&self) -> Option<usize> {
        length(self.view())
    }

    /// The items of a list.
    pub fn items(&self) -> Option<Vec<Self>> {
        let View::List(list) = self.view() else { return None };
        budget::note_work(list.length().saturating_mul(budget::ITEM_WORK));
        let mut items = Vec::with_capacity(list.length());
        items.extend(self.range_iter(false).ok()?.map(|(_, item)| item));
        Some(items)
    }

    /// A part of a list or string, of the same type, as Go's `slice` gives it.
    ///
    /// # Errors
    ///
    /// If this is any other value, or `range` is not within it.
    pub fn slice(&self, range: Range<usize>) -> Result<Self> {
        slice_any(self, &[range.start, range.end].map(Any::new))
    }

    /// A new value of the same type, in which each item, entry, field or pointee is replaced by what `copy` returns for
    /// it. The result has no methods, and shares a map with this value only if `copy` returns one that is shared.
    ///
    /// # Errors
    ///
    /// As for [`Any::to_value`], or if `copy` fails.
    pub fn to_value_with(&self, mut copy: impl FnMut(&Any<'_>) -> Result<Value>) -> Result<Value> {
        Value::rebuilt(self, &mut copy)
    }

    /// The entries of a map in the order of their keys, or the fields of a struct under their Go names.
    /// A field that is absent is left out.
    pub fn entries(&self) -> Option<Vec<(Self, Self)>> {
        match self.view() {
            View::Map(map) => {
                let mut entries = Vec::with_capacity(map.length());
                entries.extend(self.range_iter(true).ok()?);
                Some(entries)
            }
            View::Struct(fields) => {
                let mut entries = Vec::new();
                for (index, name) in fields.names().iter().enumerate() {
                    let value = self.project(|data| match data.view() {
                        View::Struct(fields) => Ok(fields.value(index).unwrap_or_default()),
                        _ => Ok(Any::NIL),
                    });
                    let value = value.ok()?;
                    match name.flattened.then(|| value.pointee()?.entries()) {
                        Some(promoted) => entries.extend(promoted.unwrap_or_default()),
                        None if value.is_missing() => {}
                        None => entries.push((Any::from_text(name.exported), value)),
                    }
                }
                Some(entries)
            }
            _ => None,
        }
    }

    /// The entry of a map under `key`.
    pub fn get(&self, key: &str) -> Option<Self> {
        let View::Map(map) = self.view() else { return None };
        map.get(View::Str(key))?.copied_out().or_else(|| index_any(self, &Any::from_text(key)).ok())
    }

    /// Sets an entry of a map made by [`Any::map`] or [`Value::map`]. Every clone of the map sees the change.
    ///
    /// # Errors
    ///
    /// If this is any other value. A Rust map in the data is only borrowed, so it cannot be changed.
    pub fn insert(&self, key: &str, value: Value) -> Result<()> {
        self.dict().map(|dict| dict.insert(key, value))
    }

    /// Removes an entry of a map made by [`Any::map`] or [`Value::map`]. Every clone of the map sees the change.
    ///
    /// # Errors
    ///
    /// As for [`Any::insert`].
    pub fn remove(&self, key: &str) -> Result<()> {
        self.dict().map(|dict| dict.remove(key))
    }

    fn dict(&self) -> Result<&Dict> {
        let View::Map(map) = self.view() else { return Err(self.mismatch("map[string]interface {}")) };
        map.shared().ok_or_else(|| {
            let help = "hold it in a `precast::Value`, whose maps can change".to_owned();
            crate::Error::new("this map is borrowed from the data, so it cannot be changed").with_help(help)
        })
    }
}
