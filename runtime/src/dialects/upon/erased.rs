//! upon's rules in the form that the interpreter calls, and the parts that the typed form shares with it.

use super::typed;
use crate::data::{Name, View};
use crate::dialects::names;
use crate::{Any, Data, Error, Result};

/// The largest integer that upon accepts, since its integers are `i64`s.
pub(super) const LARGEST: u64 = i64::MAX.cast_unsigned();

/// What an error message calls a value like `view`.
pub(super) fn kind(view: View<'_>) -> &'static str {
    match view {
        View::Missing | View::Nil | View::NilPointer(_) => "None",
        View::Bool(_) => "a bool",
        View::Int(..) | View::Uint(..) => "an integer",
        View::Float(..) | View::Complex(..) => "a float",
        View::Str(_) | View::Trusted(..) | View::Display(_) | View::Time(_) => "a string",
        View::Deferred(deferred) => deferred.resolve().map_or("None", |value| kind(value.view())),
        View::List(_) => "a list",
        View::Map(_) => "a map",
        View::Struct(_) => "a struct",
        View::Stream(_) => "an iterator",
        View::Func(_) => "a function",
        View::Pointer(target) => kind(target.view().followed()),
    }
}

#[cold]
pub(super) fn expected(wanted: &str, found: View<'_>) -> Error {
    Error::new(format!("expected {wanted}, found {}", kind(found)))
}

#[inline]
pub(in crate::dialects) fn prints_as_in_go(value: &dyn Data) -> bool {
    matches!(value.printed(), View::Str(_) | View::Int(..) | View::Uint(0..=LARGEST, _) | View::Bool(_))
}

#[cfg(feature = "dynamic")]
pub(in crate::dialects) fn tests_as_in_go(value: &dyn Data) -> bool {
    match value.view() {
        View::Uint(value, _) => value <= LARGEST,
        other => !matches!(other, View::Pointer(_) | View::Struct(_)),
    }
}

/// Converts `value` to one which, printed by Go's rules, gives the text that upon would print.
#[inline]
pub(in crate::dialects) fn text<'a>(value: &Any<'a>) -> Result<Any<'a>> {
    if prints_as_in_go(value) {
        return Ok(value.clone());
    }
    match typed::upon_text(value)?.view {
        View::Str("") => Ok(Any::from_text("")),
        View::Float(value, _) => Ok(Any::new(value.to_string())),
        _ => value.followed(),
    }
}

pub(in crate::dialects) fn new_map<'a>(keys_and_values: &[Any<'a>]) -> Any<'a> {
    let entries = keys_and_values.as_chunks().0.iter();
    Any::map(entries.map(|[key, value]| (key.as_str().unwrap_or_default(), value.clone())))
}

pub(in crate::dialects) fn member<'a>(receiver: &Any<'a>, optional: bool, name: &Name<'_>) -> Result<Any<'a>> {
    names::project(receiver, name, |data| name_step(data, optional, name))
}

pub(in crate::dialects) fn item<'a>(receiver: &Any<'a>, optional: &Any<'_>, index: &Any<'_>) -> Result<Any<'a>> {
    receiver.project(|data| index_step(data.view(), optional.is_true(), index.view()))
}

/// One step of a path that has a `?.`. A missing value means that an earlier `?.` found nothing, so the rest of the
/// path is skipped. A `None` in the data is an error here.
#[inline]
pub(super) fn name_step<'a>(data: &'a dyn Data, optional: bool, name: &Name<'_>) -> Result<Any<'a>> {
    names::search(data, name).unwrap_or_else(|lacking| match lacking.view() {
        View::Missing => Ok(Any::MISSING),
        View::Map(_) | View::Struct(_) if optional => Ok(Any::MISSING),
        other => Err(lacks(other, name.text)),
    })
}

#[cold]
fn lacks(receiver: View<'_>, name: &str) -> Error {
    Error::new(match receiver {
        View::Map(_) => format!("the map has no key `{name}`"),
        View::Struct(_) => format!("the struct has no field or method `{name}`"),
        other => format!("cannot take `{name}` of {}", kind(other)),
    })
}

#[inline]
pub(super) fn index_step<'a>(receiver: View<'a>, optional: bool, index: View<'_>) -> Result<Any<'a>> {
    let index = index.as_integer().and_then(|index| index.try_into().ok()).unwrap_or(usize::MAX);
    match receiver.followed() {
        View::Missing => Ok(Any::MISSING),
        View::List(list) => list
            .item(index)
            .or(optional.then_some(Any::MISSING))
            .ok_or_else(|| Error::new(format!("index {index} is out of range for a list of length {}", list.length()))),
        other => Err(expected("a list", other)),
    }
}
