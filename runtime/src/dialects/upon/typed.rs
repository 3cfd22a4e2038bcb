//! upon's rules for values of a static type, which generated code calls. Once inlined, each costs next to nothing.

use std::fmt;
use std::marker::PhantomData;

pub use super::entries::upon_entries;
use super::{LARGEST, expected, index_step, kind, name_step};
use crate::data::typed::Owned;
use crate::data::{Type, View, length};
use crate::dialects::names;
use crate::{Any, Data, Error, Result, budget};

/// A `T` as upon prints it.
pub struct Text<'a, T> {
    pub(super) view: View<'a>,
    /// If `view` is a float, this is printed in its place.
    float: Float,
    of: PhantomData<T>,
}

/// A float that prints in Rust's notation, as upon does.
struct Float(f64);

impl fmt::Display for Float {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<T: Data> Data for Text<'_, T> {
    #[inline(always)]
    fn view(&self) -> View<'_> {
        if let View::Float(..) = self.view { View::Display(&self.float) } else { self.view }
    }

    fn data_type() -> Type {
        T::data_type()
    }

    #[inline]
    fn is_erased() -> bool {
        T::is_erased()
    }
}

crate::data::typed::described!([T] Text<'_, T>);

#[inline]
fn check_range(value: u64) -> Result<()> {
    if value <= LARGEST { Ok(()) } else { Err(too_large(value)) }
}

#[cold]
fn too_large(value: u64) -> Error {
    Error::new(format!("{value} is too large for upon's integers"))
}

#[cold]
fn unprintable(view: View<'_>) -> Error {
    let help = "print its parts with `for`, or pass it to a function".to_owned();
    Error::new(format!("cannot print {}", kind(view))).with_help(help)
}

/// `{{ value }}`.
#[inline(always)]
pub fn upon_text<T: Data>(value: &T) -> Result<Text<'_, T>> {
    let mut view = value.printed();
    while let View::Pointer(target) = view {
        view = target.printed();
    }
    let mut float = Float(0.0);
    match view {
        View::Missing | View::Nil | View::NilPointer(_) => view = View::Str(""),
        View::Uint(value, _) => check_range(value)?,
        View::Float(value, _) => float.0 = value,
        View::List(_) | View::Map(_) | View::Struct(_) | View::Stream(_) | View::Func(_) => {
            return Err(unprintable(view));
        }
        _ => {}
    }
    Ok(Text { view, float, of: PhantomData })
}

/// `{% if value %}`.
#[inline]
pub fn upon_truth<T: Data>(value: &T) -> Result<bool> {
    Ok(match value.view().followed() {
        View::Missing | View::Nil | View::NilPointer(_) => false,
        View::Bool(value) => value,
        View::Int(value, _) => value != 0,
        View::Uint(value, _) => check_range(value).map(|()| value != 0)?,
        View::Float(value, _) => value != 0.0,
        View::Str(text) | View::Trusted(text, _) => !text.is_empty(),
        View::List(list) => list.length() > 0,
        View::Map(map) => map.length() > 0,
        View::Struct(fields) => !fields.names().is_empty(),
        View::Deferred(deferred) => upon_truth(&deferred.resolve()?)?,
        _ => true,
    })
}

/// Gives a number that is written as an argument a fixed type. Unlike Go, upon has no untyped constants.
#[inline]
pub fn upon_number<T: Copy>(value: &T) -> Result<Owned<T>> {
    Ok(Owned(*value))
}

/// `.name` or `?.name`, in a path that has a `?.`.
#[inline]
pub fn upon_member<'a, T: Data>(
    receiver: &'a T,
    optional: &bool,
    text: &&str,
    folded: &u64,
    exact: &u64,
) -> Result<Any<'a>> {
    name_step(receiver, *optional, &names::from_parts(text, folded, exact))
}

/// `.0` or `?.0`, in a path that has a `?.`.
#[inline]
pub fn upon_item<'a, T: Data>(receiver: &'a T, optional: &bool, index: &impl Data) -> Result<Any<'a>> {
    index_step(receiver.view(), *optional, index.view())
}

/// Ends a path that has a `?.`: if a step found nothing, the result is nil.
#[inline]
pub fn upon_or_none<'a>(value: &Any<'a>) -> Result<Any<'a>> {
    Ok(if let View::Missing = value.view() { Any::NIL } else { value.clone() })
}

/// Checks that `value` is a list. Go would also walk or index a map, an integer or nil.
#[inline]
pub fn upon_list<T: Data>(value: &T) -> Result<&T> {
    match value.view().followed() {
        View::List(_) => Ok(value),
        other => Err(not_a_list(other)),
    }
}

/// Checks that `value` is a list or an iterator, for a `for` that does not use `loop`.
#[inline]
pub fn upon_items<T: Data>(value: &T) -> Result<&T> {
    if let View::Stream(_) = value.view().followed() { Ok(value) } else { upon_list(value) }
}

#[cold]
fn not_a_list(view: View<'_>) -> Error {
    let help = match view {
        View::Map(_) | View::Struct(_) => Some("to walk it, write `for key, value in`"),
        View::Stream(_) => Some("an iterator can be walked, but has no indexes and no `loop`"),
        _ => None,
    };
    expected("a list", view).with_help(help.map(str::to_owned))
}

/// The `loop.index` at which `loop.last` is true.
#[inline]
pub fn upon_last_index<T: Data>(items: &T) -> Result<Owned<isize>> {
    let length = length(items.view().followed()).unwrap_or(0);
    Ok(Owned(length.cast_signed() - 1))
}

/// The `loop.index` after `count`.
#[inline]
pub fn upon_next<T: Data>(count: &T) -> Result<Owned<isize>> {
    Ok(Owned(count.view().as_integer().unwrap_or(0) as isize + 1))
}

/// The number of active templates once one more is included.
#[inline]
pub fn upon_deeper(depth: &impl Data, limit: &impl Data) -> Result<Owned<isize>> {
    let limit = limit.view().as_integer().unwrap_or(0);
    if depth.view().as_integer() >= Some(limit) {
        return Err(budget::exceeded("include depth", format_args!("{limit} templates")));
    }
    upon_next(depth)
}
