use std::fmt::Display;

use super::concrete_list::ConcreteList;
use super::page::is_page;
use super::{Data, Deferred, FloatType, IntType, Name, Trust, Type};
use crate::data::value::Dict;
use crate::time::ToTime;
use crate::{Any, Func};

/// A borrowed look at any value: scalars by value, the rest behind `&dyn`.
///
/// Everything that needs no static type goes through it. Where the type is known, the optimiser removes it.
#[derive(Clone, Copy)]
pub enum View<'a> {
    /// No value, such as an absent map key.
    Missing,
    /// A nil `any`.
    Nil,
    Bool(bool),
    Int(i64, IntType),
    Uint(u64, IntType),
    Float(f64, FloatType),
    Complex(f64, f64),
    Str(&'a str),
    Trusted(&'a str, Trust),
    List(&'a dyn List),
    Map(&'a dyn Map),
    Struct(&'a dyn Struct),
    Pointer(&'a dyn Data),
    /// A nil pointer, with the type that it would point to.
    NilPointer(fn() -> Type),
    Stream(&'a dyn Stream),
    Func(&'a Func),
    /// A value known only by its printed form.
    Display(&'a dyn Display),
    /// Go's `time.Time`.
    Time(&'a dyn ToTime),
    /// A value that must first be resolved. An [`Any`] has this view only if resolving it failed.
    Deferred(&'a dyn Deferred),
}

impl<'a> View<'a> {
    /// Looks through pointers, as far as they are not nil.
    #[inline]
    pub fn followed(mut self) -> Self {
        while let Self::Pointer(target) = self {
            self = target.view();
        }
        self
    }

    /// The text of a string, trusted or not.
    #[inline]
    pub fn as_str(self) -> Option<&'a str> {
        match self {
            Self::Str(text) | Self::Trusted(text, _) => Some(text),
            _ => None,
        }
    }

    /// The value of an integer of any width and sign.
    #[inline]
    pub fn as_integer(self) -> Option<i128> {
        match self {
            Self::Int(value, _) => Some(value.into()),
            Self::Uint(value, _) => Some(value.into()),
            _ => None,
        }
    }
}

/// A slice or array.
pub trait List {
    fn length(&self) -> usize;
    fn item(&self, index: usize) -> Option<Any<'_>>;
    fn item_type(&self) -> Type;

    /// A reference to the item, if the list stores its items as they are. This is the interpreter's fast path to an
    /// item. If the first item can be lent, so can all the others.
    fn lend(&self, _index: usize) -> Option<&dyn Data> {
        None
    }

    /// All the items at once, from a collection that cannot reach one quickly by its index.
    fn collected(&self) -> Option<Vec<Any<'_>>> {
        None
    }

    /// The list for downcasting, which is how a function's `&[T]` parameter gets it.
    fn as_concrete(&self) -> Option<ConcreteList<'_>> {
        None
    }

    /// Whether each item prints a template of its own. An empty list can tell only by the type of its items.
    fn holds_pages(&self) -> bool {
        self.length() > 0 && (0..self.length()).all(|index| self.item(index).is_some_and(|item| is_page(&item)))
    }
}

/// A map.
pub trait Map {
    fn length(&self) -> usize;
    fn get(&self, key: View<'_>) -> Option<Any<'_>>;
    /// The entries in the order of their keys, unless the map keeps an order of its own.
    fn entries(&self) -> Vec<(Any<'_>, Any<'_>)>;
    fn key_type(&self) -> Type;
    fn value_type(&self) -> Type;

    /// Whether `index` may be given a key that is not of the keys' type.
    fn takes_any_key(&self) -> bool {
        false
    }

    /// References to the entries, if the map stores them as they are.
    fn lend_entries(&self) -> Option<Vec<(&dyn Data, &dyn Data)>> {
        None
    }

    /// The storage of a map that templates may change.
    fn shared(&self) -> Option<&Dict> {
        None
    }
}

/// The fields of a struct, in order.
pub trait Struct {
    fn names(&self) -> &'static [FieldName];
    fn value(&self, index: usize) -> Option<Any<'_>>;
}

/// The names of a struct's field.
#[derive(Clone, Copy, Debug)]
pub struct FieldName {
    /// As declared in Rust, or as renamed.
    pub declared: &'static str,
    /// As Go would export it, or as renamed.
    pub exported: &'static str,
    /// The hash of `declared` with case and underscores ignored.
    pub folded: u64,
    /// Whether only the exact spelling finds it.
    pub renamed: bool,
    /// Whether its own fields count as the struct's, as with Go's embedding.
    pub flattened: bool,
}

impl FieldName {
    pub(crate) fn answers_to(&self, name: &Name<'_>) -> bool {
        self.folded == name.folded && (!self.renamed || self.declared == name.text)
    }
}

/// An iterator or channel.
pub trait Stream {
    fn keys(&self) -> StreamKeys;
    fn start(&self) -> Box<dyn Iterator<Item = (Any<'_>, Any<'_>)> + '_>;
}

/// What a stream gives as the key, which is the first of each of its pairs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StreamKeys {
    /// Nothing, as in Go's `iter.Seq`.
    None,
    /// A count, as with a channel.
    Counted,
    /// A value of its own, as in `iter.Seq2`. A `range` with one variable takes this one.
    Own,
}

/// Go's `len`, for the views that have one.
#[inline]
pub(crate) fn length(view: View<'_>) -> Option<usize> {
    match view {
        View::Str(text) | View::Trusted(text, _) => Some(text.len()),
        View::List(list) => Some(list.length()),
        View::Map(map) => Some(map.length()),
        _ => None,
    }
}

impl dyn List + '_ {
    /// The items in order.
    pub(crate) fn items(&self) -> Vec<Any<'_>> {
        self.collected().unwrap_or_else(|| (0..self.length()).map_while(|index| self.item(index)).collect())
    }
}

impl dyn Struct + '_ {
    /// The fields in order.
    pub(crate) fn fields(&self) -> impl Iterator<Item = (&'static FieldName, Any<'_>)> {
        self.names().iter().zip((0..).map_while(|index| self.value(index)))
    }
}

/// Whether `if` takes `value` as true.
#[inline]
pub fn truth<T: Data>(value: &T) -> bool {
    match value.view() {
        View::Missing | View::Nil | View::NilPointer(_) => false,
        View::Bool(value) => value,
        View::Int(value, _) => value != 0,
        View::Uint(value, _) => value != 0,
        View::Float(value, _) => value != 0.0,
        View::Complex(real, imaginary) => real != 0.0 || imaginary != 0.0,
        View::Str(text) | View::Trusted(text, _) => !text.is_empty(),
        View::List(list) => list.length() > 0,
        View::Map(map) => map.length() > 0,
        View::Struct(_) | View::Pointer(_) | View::Stream(_) | View::Func(_) | View::Display(_) | View::Time(_) => true,
        View::Deferred(deferred) => deferred_truth(deferred),
    }
}

#[inline(never)]
fn deferred_truth(deferred: &dyn Deferred) -> bool {
    deferred.resolve().is_ok_and(|value| truth(&value))
}
