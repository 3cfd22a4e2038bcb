//! Finds an item, an entry or a part of a collection, for `index` and `slice`.

use std::ops::Range;

use precast_common::lossy;

use super::describe;
use crate::data::value::{byte_string, non_utf8_bytes};
use crate::data::{Type, View};
use crate::{Any, Data, Error, Result, Value, budget};

#[cold]
pub(crate) fn unsupported(verb: &str, value: &dyn Data) -> Error {
    Error::new(format!("cannot {verb} {}", describe(value)))
}

/// Calls `get` with `index` as a number. If that finds nothing, the error names the collection's `length`.
#[inline]
pub(crate) fn position<T>(index: &Any<'_>, length: usize, get: impl FnOnce(usize) -> Option<T>) -> Result<T> {
    let found = index.view().as_integer().and_then(|index| get(index.try_into().ok()?));
    found.ok_or_else(|| bad_index(index, length))
}

#[cold]
fn bad_index(index: &Any<'_>, length: usize) -> Error {
    match index.view().as_integer() {
        Some(index) => Error::new(format!("index {index} is out of range for length {length}")),
        None => Error::new(format!("an index must be an integer, but this is {}", describe(index))),
    }
}

/// Refuses a key that a map's key type cannot hold.
#[inline]
pub(crate) fn check_key(key: &Any<'_>, key_type: Type) -> Result<()> {
    match (key.view(), key_type) {
        (View::Str(_), Type::Str)
        | (View::Int(..) | View::Uint(..), Type::Int(_))
        | (View::Bool(_), Type::Bool)
        | (View::Float(..), Type::Float(_))
        | (_, Type::Any | Type::Named(..)) => Ok(()),
        _ => Err(Error::new(format!("the map's keys are `{key_type}`, but this is {}", describe(key)))),
    }
}

/// `index collection key`, on a value whose type is known only at run time.
pub(crate) fn index_any<'a>(collection: &Any<'a>, key: &Any<'_>) -> Result<Any<'a>> {
    match collection.view().followed() {
        View::Str(text) | View::Trusted(text, _) => {
            let bytes = non_utf8_bytes(collection).unwrap_or(text.as_bytes());
            position(key, bytes.len(), |index| bytes.get(index).copied().map(Data::into_any))
        }
        View::List(list) => position(key, list.length(), |index| collection.item(index).transpose())?,
        view => {
            if let View::Map(_) = view
                && let Some(entry) = collection.borrowed_entry(key)
            {
                return Ok(entry);
            }
            collection.project(|data| match data.view().followed() {
                View::Map(map) => {
                    check_key(key, if map.takes_any_key() { Type::Any } else { map.key_type() })?;
                    Ok(map.get(key.view()).unwrap_or_else(|| Value::zero(map.value_type()).into()))
                }
                _ => Err(unsupported("index", data)),
            })
        }
    }
}

/// `slice collection bounds...`, on a value whose type is known only at run time.
pub(crate) fn slice_any<'a>(collection: &Any<'a>, bounds: &[Any<'_>]) -> Result<Any<'a>> {
    let view = collection.view().followed();
    let bytes = non_utf8_bytes(collection).unwrap_or(view.as_str().unwrap_or_default().as_bytes());
    let (length, most_bounds) = match view {
        View::Str(_) | View::Trusted(..) => (bytes.len(), 2),
        View::List(list) => (list.length(), 3),
        _ => return Err(unsupported("slice", collection)),
    };
    let range = slice_range(collection, length, most_bounds, bounds)?;
    Ok(match view {
        View::List(list) => {
            if let Some(sublist) = collection.sublist(range.clone()) {
                return Ok(sublist);
            }
            let items = collection.range_iter(false)?.skip(range.start).take(range.len());
            Any::typed_list(list.item_type(), items.map(|(_, item)| item).collect())
        }
        View::Trusted(_, trust) => {
            budget::spend_bytes(range.len())?;
            Value::trusted(lossy(&bytes[range]), trust).into()
        }
        _ => byte_string(&bytes[range]),
    })
}

/// Checks the `bounds` of a `slice` against a collection of `length` items, and gives the range that they select.
pub(crate) fn slice_range(
    collection: &dyn Data,
    length: usize,
    most_bounds: usize,
    bounds: &[Any<'_>],
) -> Result<Range<usize>> {
    if bounds.len() > most_bounds {
        return Err(Error::new(format!("a slice of {} takes at most {most_bounds} bounds", describe(collection))));
    }
    let mut limits = [0, length, length];
    for (limit, bound) in limits.iter_mut().zip(bounds) {
        *limit = position(bound, length, |index| (index <= length).then_some(index))?;
    }
    if let Some([low, high]) = limits.array_windows().find(|[low, high]| low > high) {
        return Err(Error::new(format!("the slice's bounds are out of order: {low} is past {high}")));
    }
    Ok(limits[0]..limits[1])
}
