//! Parts of a list that keep the type of its items: `slice`, and a library's `first`, `last` and `rest`.
//!
//! These functions keep the type only for a list. Any other value goes to the erased form of the operation, which has
//! the full rules and the errors.

use std::iter::{Map, Skip, Take};
use std::ops::Range;

use super::names::NoMembers;
use super::route::Dynamic;
use super::{Counted, Described, Either, Field, Items, Owned, Shape, Typed, described};
use crate::data::any::{position, slice_any, slice_range};
use crate::data::{List, Name, Type, View, member, profile};
use crate::error::{Site, at};
use crate::{Any, Data, Result};

/// The items of `whole`, which is a list or points to one, that lie in `range`.
#[derive(Clone)]
pub struct Span<T> {
    whole: T,
    range: Range<usize>,
    item_type: Type,
}

/// `slice whole bounds...`.
#[inline]
pub fn typed_slice<'a, T: Data + 'a>(whole: T, bounds: &[Any<'_>], site: Site) -> Result<Either<Span<T>, Any<'a>>> {
    let View::List(list) = whole.view().followed() else {
        return at(slice_any(&whole.into_any(), bounds), site).map(Either::Right);
    };
    let (range, item_type) = (at(slice_range(&whole, list.length(), 3, bounds), site)?, list.item_type());
    Ok(Either::Left(Span { whole, range, item_type }))
}

/// The length of `value`, if it is a list that has items.
#[inline]
pub fn filled_length<T: Data>(value: &T) -> Option<usize> {
    if let View::List(list) = value.view() { Some(list.length()).filter(|&length| length > 0) } else { None }
}

/// The range that `bounds` mark out in `value`, if that is a list that has items and they are integers within it.
#[inline]
pub fn within<T: Data>(value: &T, bounds: &[Any<'_>]) -> Option<(Range<usize>, Type)> {
    let View::List(list) = value.view() else { return None };
    let range = slice_range(value, filled_length(value)?, 2, bounds).ok()?;
    Some((range, list.item_type()))
}

/// The part of `whole` that [`within`] has found.
#[inline]
pub fn span<T>(whole: T, (range, item_type): (Range<usize>, Type)) -> Span<T> {
    Span { whole, range, item_type }
}

/// All but the first of the `length` items of `whole`, as a list of `any`.
#[inline]
pub fn after_first<T>(whole: T, length: usize) -> Span<T> {
    span(whole, (1..length, Type::Any))
}

impl<T: Data> Span<T> {
    fn list(&self) -> Option<&dyn List> {
        if let View::List(list) = self.whole.view().followed() { Some(list) } else { None }
    }
}

impl<T: Data> Data for Span<T> {
    #[inline]
    fn view(&self) -> View<'_> {
        View::List(self)
    }

    fn data_type() -> Type {
        Type::Any
    }
}

impl<T: Data> List for Span<T> {
    #[inline]
    fn length(&self) -> usize {
        self.range.len()
    }

    fn item(&self, index: usize) -> Option<Any<'_>> {
        self.list()?.item(self.range.clone().nth(index)?)
    }

    fn item_type(&self) -> Type {
        self.item_type
    }

    fn lend(&self, index: usize) -> Option<&dyn Data> {
        self.list()?.lend(self.range.clone().nth(index)?)
    }

    fn collected(&self) -> Option<Vec<Any<'_>>> {
        Some(self.list()?.collected()?.into_iter().skip(self.range.start).take(self.range.len()).collect())
    }
}

described!([T: Described] Span<T>, NoMembers, T; profile::List);

impl<T: Described> Shape for Span<T> {
    type Walk = Typed;
    type About = (Self, super::NoListing);
}

/// A list has no members, so this always fails. Its result borrows nothing, so that a span can serve as a handle.
impl<T: Data, A> Field<'_, Dynamic, A, Any<'static>> for Span<T> {
    fn get(&self, name: &Name<'_>, _arguments: A) -> Result<Any<'static>> {
        member::lookup(self, name, &[]).map(|_| Any::MISSING)
    }
}

type Values<I, K, V> = Map<Take<Skip<I>>, fn((K, V)) -> V>;

impl<'a, T: Shape + Items<'a, T::Walk>> Items<'a, Typed> for Span<T> {
    type Key = Owned<isize>;
    type Item = T::Item;
    type Iter = Counted<Values<T::Iter, T::Key, T::Item>>;
    type Element = T::Element;

    #[inline]
    fn items(&'a self, _with_key: bool) -> Result<Self::Iter> {
        let entries = self.whole.items(false)?.skip(self.range.start).take(self.range.len());
        Ok(Counted::new(entries.map(|(_, item)| item)))
    }

    #[inline]
    fn element(&'a self, index: &Any<'_>) -> Result<T::Element> {
        let index = position(index, self.range.len(), |index| self.range.clone().nth(index))?;
        self.whole.element(&index.into_any())
    }
}
