//! [`Any`], the erased value of a running template.
//!
//! [`inspect`] is what custom functions can ask of one and [`range`] ranges over one. [`project`]
//! lets a part outlive its owner, [`sublist`] is a part of a list, and [`nesting`] drops deep ones on
//! a small stack.

mod index;
mod inspect;
mod nesting;
mod project;
mod range;
mod sublist;

use std::fmt;
use std::rc::Rc;

pub(crate) use index::{check_key, index_any, position, slice_any, slice_range, unsupported};
pub use inspect::Kind;
pub(crate) use nesting::dismantle;
use nesting::{BorrowingList, Nested, deepest};
pub use nesting::{independent, kept};
pub use project::project_all;
pub use range::RangeIter;
pub(crate) use range::needs_one_variable;
use sublist::Sublist;

use crate::data::value::{self, BorrowingDict};
use crate::data::{List, Name, Type, View, length, member, type_name};
use crate::{Data, Error, Result, Value, budget};

/// Any value in a running template: what a function takes where Go's would take `any`.
///
/// Unlike a [`Value`] it may borrow from the data being rendered, so nothing is copied and structs
/// keep their methods. Cloning is cheap. The default is nil.
///
/// ```
/// #[precast::funcs]
/// mod helpers {
///     use precast::Any;
///
///     pub fn fallback<'a>(otherwise: Any<'a>, value: Any<'a>) -> Any<'a> {
///         if value.is_true() { value } else { otherwise }
///     }
/// }
///
/// fn main() -> precast::Result<()> {
///     let page = precast::template!(source = r#"{{. | fallback "none"}}"#, funcs = helpers);
///     assert_eq!(page.render(&0)?, "none");
///     Ok(())
/// }
/// ```
#[derive(Clone)]
pub struct Any<'a>(pub(crate) Repr<'a>);

#[derive(Clone)]
pub(crate) enum Repr<'a> {
    Missing,
    Value(Value),
    Str(&'a str),
    Ref(&'a dyn Data),
    Display(&'a dyn fmt::Display),
    List(Rc<Nested<BorrowingList<'a>>>),
    Sublist(Rc<Sublist<'a>>),
    Dict(Rc<Nested<BorrowingDict<'a>>>),
    Boxed(Rc<Nested<dyn Data + 'a>>),
    /// Boxed, and known to borrow nothing.
    Independent(Rc<Nested<dyn Data>>),
}

const _: () = assert!(size_of::<Any<'_>>() <= 24, "the interpreter moves one for every operation");

/// A list that remembers the Go type of its items.
pub(crate) struct TypedList<T> {
    pub item_type: Type,
    pub items: Vec<T>,
}

impl<T> Default for TypedList<T> {
    fn default() -> Self {
        Self { item_type: Type::Any, items: Vec::new() }
    }
}

impl<T: Data> List for TypedList<T> {
    fn length(&self) -> usize {
        self.items.len()
    }

    fn item(&self, index: usize) -> Option<Any<'_>> {
        self.items.get(index).map(T::as_any)
    }

    fn item_type(&self) -> Type {
        self.item_type
    }

    fn lend(&self, index: usize) -> Option<&dyn Data> {
        self.items.get(index)?.lend()
    }
}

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

    /// An owned equal. What is borrowed is copied, and a copied struct has no methods.
    ///
    /// # Errors
    ///
    /// If the value is or holds an iterator, or the copy passes a limit.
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

    /// An owned copy for a new list or map, or `None` if that must borrow this value. One long text may be given many
    /// times over, so nothing more is copied once the budget has run out.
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

    /// The data, if this only refers to it.
    #[inline(always)]
    pub(crate) fn borrowed(&self) -> Option<&'a dyn Data> {
        if let Repr::Ref(data) = self.0 { Some(data) } else { None }
    }

    pub(crate) fn boxed(data: impl Data + 'a) -> Self {
        budget::note_bytes(|| footprint(&data));
        Self(Repr::Boxed(Nested::new(1, data)))
    }

    /// `self.name arguments`.
    #[inline]
    pub(crate) fn lookup(&self, name: &Name<'_>, arguments: &[Self]) -> Result<Self> {
        match (&self.0, arguments) {
            (Repr::Ref(data), []) => member::lookup(*data, name, &[]),
            (Repr::Value(Value(value::Repr::Dict(dict))), []) if let Some(entry) = dict.value(name.text) => Ok(entry),
            _ => self.lookup_owned(name, arguments),
        }
    }

    fn lookup_owned(&self, name: &Name<'_>, arguments: &[Self]) -> Result<Self> {
        if !arguments.is_empty() {
            budget::spend_steps(1)?;
            let all = [std::slice::from_ref(self), arguments].concat();
            return project_all(all, |all| member::lookup(&all[0], name, &all[1..]));
        }
        match &self.0 {
            Repr::Dict(dict) if let Some(entry) = dict.entry(name.text) => Ok(entry),
            Repr::Boxed(_) | Repr::Independent(_) | Repr::Value(Value(value::Repr::Object(_)))
                if self.field(name).is_none() =>
            {
                budget::spend_steps(1)?;
                self.project_once(|this| member::lookup(this, name, &[]))
            }
            _ => self.project(|this| member::lookup(this, name, &[])),
        }
    }

    /// The error of a parameter that wanted something else.
    #[cold]
    pub(crate) fn mismatch(&self, wanted: &str) -> Error {
        Error::new(format!("expected `{wanted}`, found {}", describe(self)))
    }

    /// The data that may have members or methods of its own. A plain string, list or dict has none.
    #[inline]
    fn holder(&self) -> Option<&dyn Data> {
        match &self.0 {
            Repr::Value(value) => Some(value),
            Repr::Ref(data) => Some(*data),
            Repr::Boxed(data) => Some(&***data),
            Repr::Independent(data) => Some(&***data),
            Repr::Missing | Repr::Str(_) | Repr::Display(_) | Repr::List(_) | Repr::Sublist(_) | Repr::Dict(_) => None,
        }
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

/// Names the type of `data` for an error message.
pub(crate) fn describe(data: &dyn Data) -> String {
    match data.view() {
        View::Missing => "no value".to_owned(),
        View::Nil => "nil".to_owned(),
        View::NilPointer(_) => format!("a nil `{}`", type_name(data)),
        _ => format!("`{}`", type_name(data)),
    }
}

/// A field marked `#[data(display)]`.
#[inline]
pub fn displayed(value: &dyn fmt::Display) -> Any<'_> {
    Any(Repr::Display(value))
}

impl Data for Any<'_> {
    #[inline]
    fn view(&self) -> View<'_> {
        match &self.0 {
            Repr::Missing => View::Missing,
            Repr::Value(value) => value.view(),
            Repr::Str(text) => View::Str(text),
            Repr::Ref(data) => data.view(),
            Repr::Display(text) => View::Display(*text),
            Repr::List(list) => View::List(&list.0),
            Repr::Sublist(sublist) => View::List(&**sublist),
            Repr::Dict(dict) => View::Map(&***dict),
            Repr::Boxed(data) => data.view(),
            Repr::Independent(data) => data.view(),
        }
    }

    fn data_type() -> Type {
        Type::Any
    }

    #[inline]
    fn printed(&self) -> View<'_> {
        match &self.0 {
            Repr::Value(value) => value.printed(),
            Repr::Ref(data) => data.printed(),
            Repr::Boxed(data) => data.printed(),
            Repr::Independent(data) => data.printed(),
            _ => self.view(),
        }
    }

    #[inline]
    fn field(&self, name: &Name<'_>) -> Option<&dyn Data> {
        if let Repr::Dict(dict) = &self.0 { dict.lend(name.text) } else { self.holder()?.field(name) }
    }

    fn member<'a>(&'a self, name: &Name<'_>, arguments: &'a [Any<'a>]) -> Option<Result<Any<'a>>> {
        self.holder()?.member(name, arguments)
    }

    fn declared_name(&self) -> Option<&'static str> {
        self.holder()?.declared_name()
    }

    fn concrete(&self) -> Option<&dyn std::any::Any> {
        self.holder()?.concrete()
    }

    fn variant(&self, depth: usize) -> Option<&'static str> {
        self.holder()?.variant(depth)
    }

    #[inline]
    fn lend(&self) -> Option<&dyn Data> {
        Some(self)
    }

    fn detached(&self) -> Option<Value> {
        match &self.0 {
            Repr::Missing => Some(Value::NIL),
            Repr::Str(text) => Some(Value::from(*text)),
            _ => self.holder()?.detached(),
        }
    }

    #[inline]
    fn is_erased() -> bool {
        true
    }

    #[inline]
    fn as_any(&self) -> Any<'_> {
        self.clone()
    }

    #[inline]
    fn into_any<'a>(self) -> Any<'a>
    where
        Self: 'a,
    {
        self
    }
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
