//! mtemplate's rules for fields, sections and slots.

use crate::data::any::describe;
use crate::data::{Name, Trust, Type, View};
use crate::dialects::names;
use crate::{Any, Data, Error, Result, Value, budget};

/// The value of `@` outside any section: the data, or an empty string if that is nil.
pub(in crate::dialects) fn data<'a>(data: &Any<'a>) -> Any<'a> {
    if let View::Missing | View::Nil = data.view() { Any::from_text("") } else { data.clone() }
}

/// Looks a path up in each enclosing section's value, innermost first, and gives an empty string if none has it. `rest`
/// holds `count` such values, starting with the data, and then three constants for each name in the path.
#[inline]
pub(in crate::dialects) fn field<'a>(count: &Any<'_>, rest: &[Any<'a>]) -> Result<Any<'a>> {
    let (cursors, path) = rest.split_at_checked(count.as_integer().unwrap_or(0) as usize).unwrap_or_default();
    for cursor in cursors.iter().rev() {
        let mut found: Option<Any<'a>> = None;
        for [text, folded, exact] in path.as_chunks().0 {
            let name = names::from_parts(text, folded, exact);
            let next = names::project(found.as_ref().unwrap_or(cursor), &name, |data| step(data, &name))?;
            found = Some(next).filter(|next| !matches!(next.view(), View::Missing));
            if found.is_none() {
                break;
            }
        }
        if let Some(found) = found {
            return Ok(found);
        }
    }
    Ok(Any::from_text(""))
}

/// The member called `name`, or no value.
fn step<'a>(data: &'a dyn Data, name: &Name<'_>) -> Result<Any<'a>> {
    if !name.text.starts_with(char::is_uppercase) && matches!(data.view().followed(), View::Struct(_)) {
        return Err(not_exported(name.text));
    }
    names::search(data, name).unwrap_or_else(|lacking| match lacking.view() {
        View::Map(map) if matches!(map.key_type(), Type::Str) => Ok(Value::zero(map.value_type()).into()),
        _ => Ok(Any::MISSING),
    })
}

#[cold]
fn not_exported(name: &str) -> Error {
    let mut characters = name.chars();
    let help = match characters.next() {
        Some('|') => Some("write a formatter without spaces, as in `Field|html`".to_owned()),
        Some(first) if first.is_lowercase() => Some(format!("write `{}{}`", first.to_uppercase(), characters.as_str())),
        _ => None,
    };
    Error::new(format!("`{name}` cannot be a struct's field, as it does not start with a capital")).with_help(help)
}

/// Whether a `.section` of `value` runs its body.
#[inline]
pub(in crate::dialects) fn is_filled(value: &Any<'_>) -> bool {
    match value.view().followed() {
        View::Missing | View::Nil | View::NilPointer(_) => false,
        View::Bool(value) => value,
        other => crate::data::length(other) != Some(0),
    }
}

/// What a `.repeated` of `value` walks, as a list or nil.
pub(in crate::dialects) fn items<'a>(value: &Any<'a>) -> Result<Any<'a>> {
    match value.view().followed() {
        View::Missing | View::Nil | View::NilPointer(_) => Ok(Any::NIL),
        View::List(_) => Ok(value.clone()),
        View::Map(_) => Ok(Any::list(value.range_iter(false)?.map(|(_, item)| item))),
        View::Stream(_) => {
            let counted = value.range_iter(false)?.map(|(_, item)| budget::spend_steps(1).map(|()| item));
            counted.collect::<Result<Vec<_>>>().map(Any::list)
        }
        other => {
            let help =
                matches!(other, View::Str("")).then(|| "a field that is not found is an empty string".to_owned());
            Err(Error::new(format!("cannot repeat over {}", describe(value))).with_help(help))
        }
    }
}

/// `text` as trusted content of the kind `trust`, so that it is not escaped again.
pub(in crate::dialects) fn trusted(text: &Any<'_>, trust: Trust) -> Any<'static> {
    Value::trusted(text.as_str().unwrap_or_default(), trust).into()
}

pub(in crate::dialects) fn new_slots() -> Any<'static> {
    Any::map::<&str>([])
}

pub(in crate::dialects) fn fill(slots: &Any<'_>, name: &Any<'_>, text: &Any<'_>) -> Result<Any<'static>> {
    slots.insert(name.as_str().unwrap_or_default(), text.to_value()?).map(|()| Any::NIL)
}

pub(in crate::dialects) fn take<'a>(slots: &Any<'a>, name: &Any<'_>) -> Result<Any<'a>> {
    let name = name.as_str().unwrap_or_default();
    let text = slots.get(name).unwrap_or(Any::from_text(""));
    slots.remove(name).map(|()| text)
}
