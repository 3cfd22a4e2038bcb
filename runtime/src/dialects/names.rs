//! Members by name, for dialects in which a value may lack one without that being an error.

use crate::data::{Name, View};
use crate::{Any, Data, Result};

/// A name that the front end has passed as three constants: its text and its two keys.
#[inline]
pub(super) fn from_parts<'n>(text: &'n impl Data, folded: &impl Data, exact: &impl Data) -> Name<'n> {
    let key = |view| if let View::Uint(key, _) = view { key } else { 0 };
    let text = text.view().as_str().unwrap_or_default();
    Name { text, folded: key(folded.view()), exact: key(exact.view()), ..Name::new("") }
}

/// Finds a field, a method's result or a map's entry. If there is none, the outer `Err` holds `data` with all its
/// pointers followed.
#[inline]
pub(super) fn search<'a>(mut data: &'a dyn Data, name: &Name<'_>) -> Result<Result<Any<'a>>, &'a dyn Data> {
    loop {
        if let Some(field) = data.field(name) {
            return Ok(Ok(Any::from_dyn(field)));
        }
        if let Some(found) = data.member(name, &[]) {
            return Ok(found);
        }
        match data.view() {
            View::Pointer(target) => data = target,
            View::Map(map) => return map.get(View::Str(name.text)).map(Ok).ok_or(data),
            _ => return Err(data),
        }
    }
}

/// Runs `step`, which looks `name` up, on `receiver`. If that may call a method, it uses [`Any::project_once`], which
/// is slower but never calls the method twice.
#[inline]
pub(super) fn project<'a>(
    receiver: &Any<'a>,
    name: &Name<'_>,
    step: impl for<'o> Fn(&'o dyn Data) -> Result<Any<'o>>,
) -> Result<Any<'a>> {
    let mut data: &dyn Data = receiver;
    while let View::Pointer(target) = data.view() {
        data = target;
    }
    let may_call = data.declared_name().is_some() && data.field(name).is_none();
    if may_call { receiver.project_once(step) } else { receiver.project(step) }
}
