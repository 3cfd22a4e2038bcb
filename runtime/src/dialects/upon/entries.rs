//! upon's `for key, value in`, which walks a map or a struct in the order of its keys as strings.

use std::iter::Map as Mapped;
use std::slice;

use super::expected;
use crate::data::typed::{Items, Lenient, Owned, Shape, Typed, leaf_shape};
use crate::data::{Struct, Type, View};
use crate::{Any, Data, Error, Result, budget};

type Pairs<'a, V> = Vec<(Any<'a>, V)>;

/// The form that the interpreter calls. It gives `value` itself if `range` would walk that in upon's order, and
/// otherwise a copy with strings for keys.
pub(in crate::dialects) fn entries<'a>(value: &Any<'a>) -> Result<Any<'a>> {
    fn rebuilt(data: &dyn Data) -> Result<Any<'_>> {
        let pairs = match data.view().followed() {
            View::Map(map) => map.entries(),
            View::Struct(fields) => fields_of(fields)?,
            other => return Err(not_a_map(other)),
        };
        Ok(Any::map(pairs.into_iter().map(|(key, value)| (key.to_string(), value))))
    }
    match value.view().followed() {
        View::Map(map) if matches!(map.key_type(), Type::Str) => Ok(value.clone()),
        _ => value.project_once(rebuilt),
    }
}

#[cold]
fn not_a_map(view: View<'_>) -> Error {
    let help = matches!(view, View::List(_)).then(|| "a list takes one name; its index is `loop.index`".to_owned());
    expected("a map or a struct", view).with_help(help)
}

/// The fields under their Rust names, as serde would give them.
fn fields_of(fields: &dyn Struct) -> Result<Pairs<'_, Any<'_>>> {
    let _descent = budget::descend()?;
    let mut pairs = Vec::new();
    for (name, value) in fields.fields() {
        if !name.flattened {
            pairs.push((Any::from_text(name.declared), value));
        } else if value.pointee().is_some() {
            pairs.extend(entries(&value)?.range_iter(true)?);
        }
    }
    Ok(pairs)
}

/// The form that generated code calls, in which a map's values keep their type.
#[inline]
pub fn upon_entries<'a, T>(value: &'a T) -> Result<Entries<'a, <T::Item as Item<'a>>::Held>>
where
    T: Data + Shape + Items<'a, T::Walk, Key: Data + 'a, Item: Item<'a>>,
{
    let mut pairs: Pairs<'a, _> = match value.view().followed() {
        View::Map(_) => value.items(true)?.map(|(key, item)| (key.into_any(), item.held())).collect(),
        View::Struct(fields) => {
            fields_of(fields)?.into_iter().filter_map(|(key, field)| Some((key, T::Item::field(field)?))).collect()
        }
        other => return Err(not_a_map(other)),
    };
    for (key, _) in pairs.iter_mut().filter(|(key, _)| key.as_str().is_none()) {
        *key = Any::new(key.to_string());
    }
    pairs.sort_by(|left, right| left.0.as_str().cmp(&right.0.as_str()));
    Ok(Entries(pairs))
}

/// The item of a loop in generated code. The fields of a struct differ in type, so there the item is always an `Any`.
pub trait Item<'a> {
    type Held;

    fn held(self) -> Self::Held;

    fn field(_field: Any<'a>) -> Option<Self::Held> {
        None
    }
}

impl<'a, 'r: 'a> Item<'a> for Any<'r> {
    type Held = Any<'a>;

    fn held(self) -> Any<'a> {
        self
    }

    fn field(field: Any<'a>) -> Option<Any<'a>> {
        Some(field)
    }
}

impl<T> Item<'_> for &T {
    type Held = Self;

    #[inline]
    fn held(self) -> Self {
        self
    }
}

impl<T> Item<'_> for Owned<T> {
    type Held = Self;

    #[inline]
    fn held(self) -> Self {
        self
    }
}

impl<'a, T: Item<'a>> Item<'a> for Lenient<T> {
    type Held = Lenient<T::Held>;

    #[inline]
    fn held(self) -> Self::Held {
        Lenient(self.0.held())
    }

    fn field(field: Any<'a>) -> Option<Self::Held> {
        T::field(field).map(Lenient)
    }
}

/// Keys and values in upon's order.
pub struct Entries<'a, V>(Pairs<'a, V>);

leaf_shape!([V] Entries<'_, V>, Typed);

/// Generated code asks this view only for its length.
impl<V: Data> Data for Entries<'_, V> {
    #[inline]
    fn view(&self) -> View<'_> {
        self.0.view()
    }

    fn data_type() -> Type {
        Type::Any
    }
}

impl<'e, 'a: 'e, V: 'e> Items<'e, Typed> for Entries<'a, V> {
    type Key = &'e Any<'a>;
    type Item = &'e V;
    type Iter = Mapped<slice::Iter<'e, (Any<'a>, V)>, fn(&'e (Any<'a>, V)) -> (&'e Any<'a>, &'e V)>;
    type Element = Any<'e>;

    #[inline]
    fn items(&'e self, _with_key: bool) -> Result<Self::Iter> {
        Ok(self.0.iter().map(|(key, value)| (key, value)))
    }

    fn element(&'e self, _key: &Any<'_>) -> Result<Any<'e>> {
        Err(Error::new("a loop's entries cannot be indexed"))
    }
}
