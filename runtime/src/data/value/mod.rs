//! [`Value`], the owned form of Go's `any`.
//!
//! [`dict`] is its shared map, with its [`key`], and [`borrowing_dict`] one that also holds borrowed values.
//! [`byte_string`](mod@byte_string) is a string that is not UTF-8. [`snapshot`] copies borrowed data into a value,
//! and [`flat_drop`] drops deep ones on a small stack.

mod borrowing_dict;
mod byte_string;
mod dict;
mod flat_drop;
mod key;
mod snapshot;

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

pub(crate) use borrowing_dict::BorrowingDict;
pub use byte_string::{GoString, byte_string};
pub(crate) use byte_string::{non_utf8_bytes, string_value};
pub use dict::Dict;
use flat_drop::FlatDrop;
pub use snapshot::zero_struct;

use crate::data::any::{TypedList, footprint};
use crate::data::typed::erased_shape;
use crate::data::{FloatType, IntType, Name, Resolved, Trust, Type, View};
use crate::{Any, Data, Result, budget};

/// A value of any type: Go's `any`, for data whose shape is known only at run time.
///
/// Cloning is cheap. As in Go, clones of a map share it, so a function such as Sprig's `set`
/// changes them all. The default is nil.
///
/// ```
/// use precast::Value;
///
/// let chart = Value::map([("name", Value::from("web")), ("ports", Value::list([80, 443]))]);
/// assert_eq!(precast::template!(source = "{{.name}} {{.ports}}").render(&chart)?, "web [80 443]");
/// # Ok::<(), precast::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Value(pub(crate) Repr);

/// The tag fills a machine word. With a one-byte tag, moving a value would copy odd bytes, which stalls the
/// processor.
#[derive(Clone, Default)]
#[repr(usize)]
pub(crate) enum Repr {
    #[default]
    Nil,
    Bool(bool),
    Int(i64, IntType),
    Uint(u64, IntType),
    Float(f64, FloatType),
    Complex(f64, f64),
    Str(Arc<str>),
    Trusted(Trust, Arc<String>),
    List(Arc<FlatDrop<TypedList<Value>>>),
    Dict(Dict),
    Object(Arc<dyn Data + Send + Sync>),
}

impl Value {
    /// A nil `any`.
    pub const NIL: Self = Self(Repr::Nil);

    /// Holds `data` as it is, with its methods.
    pub fn new(data: impl Data + Send + Sync + 'static) -> Self {
        data.detached().unwrap_or_else(|| {
            let resolved = data.lend().is_none().then(|| data.as_any().to_value());
            match resolved {
                Some(Ok(value)) => Self::keeping(Resolved { original: data, value }),
                _ => Self::keeping(data),
            }
        })
    }

    /// Holds `data` itself, even if it has a cheaper owned equal. It must not be deferred.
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

    fn object(&self) -> Option<&dyn Data> {
        match &self.0 {
            Repr::Object(object) => Some(&**object),
            _ => None,
        }
    }
}

impl Data for Value {
    #[inline]
    fn view(&self) -> View<'_> {
        match &self.0 {
            Repr::Nil => View::Nil,
            Repr::Bool(value) => View::Bool(*value),
            Repr::Int(value, int) => View::Int(*value, *int),
            Repr::Uint(value, int) => View::Uint(*value, *int),
            Repr::Float(value, float) => View::Float(*value, *float),
            Repr::Complex(real, imaginary) => View::Complex(*real, *imaginary),
            Repr::Str(text) => View::Str(text),
            Repr::Trusted(trust, text) => View::Trusted(text, *trust),
            Repr::List(list) => View::List(&***list),
            Repr::Dict(dict) => View::Map(dict),
            Repr::Object(object) => object.view(),
        }
    }

    fn data_type() -> Type {
        Type::Any
    }

    #[inline]
    fn printed(&self) -> View<'_> {
        self.object().map_or_else(|| self.view(), Data::printed)
    }

    #[inline]
    fn field(&self, name: &Name<'_>) -> Option<&dyn Data> {
        match &self.0 {
            Repr::Dict(dict) => dict.lend(name.text),
            _ => self.object()?.field(name),
        }
    }

    #[inline]
    fn member<'a>(&'a self, name: &Name<'_>, arguments: &'a [Any<'a>]) -> Option<Result<Any<'a>>> {
        self.object()?.member(name, arguments)
    }

    fn declared_name(&self) -> Option<&'static str> {
        self.object()?.declared_name()
    }

    fn concrete(&self) -> Option<&dyn std::any::Any> {
        self.object()?.concrete()
    }

    fn variant(&self, depth: usize) -> Option<&'static str> {
        self.object()?.variant(depth)
    }

    #[inline]
    fn lend(&self) -> Option<&dyn Data> {
        Some(self)
    }

    fn detached(&self) -> Option<Value> {
        Some(self.clone())
    }

    #[inline]
    fn is_erased() -> bool {
        true
    }

    #[inline]
    fn into_any<'a>(self) -> Any<'a> {
        self.into()
    }
}

erased_shape!([] Value);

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
