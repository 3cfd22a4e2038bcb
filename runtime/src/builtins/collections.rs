//! `len` and `slice`.

use crate::data::any::{slice_any, unsupported};
use crate::data::value::non_utf8_bytes;
use crate::data::{View, length, resolve};
use crate::error::{Site, at, fail};
use crate::{Any, Data, Result};

/// `len value`.
#[inline]
pub fn len<T: Data>(value: &T, site: Site) -> Result<isize> {
    match non_utf8_bytes(value).map(<[u8]>::len).or(length(value.view().followed())) {
        Some(length) => Ok(length.cast_signed()),
        None => at(deferred_len(value), site),
    }
}

#[inline(never)]
fn deferred_len(value: &dyn Data) -> Result<isize> {
    let value = resolve(value)?;
    length(value.view().followed()).map(usize::cast_signed).ok_or_else(|| unsupported("take the length of", &value))
}

/// `index value` with no key: the value itself, unless it is nil.
pub fn index_by_nothing(value: Any<'_>, site: Site) -> Result<Any<'_>> {
    match value.view() {
        View::Missing | View::Nil => fail("cannot index nil", None, site),
        _ => Ok(value),
    }
}

/// `slice collection bounds...`.
pub fn slice<'a>(arguments: &[Any<'a>], site: Site) -> Result<Any<'a>> {
    let Some((collection, bounds)) = arguments.split_first() else { return Ok(Any::MISSING) };
    at(slice_any(collection, bounds), site)
}
