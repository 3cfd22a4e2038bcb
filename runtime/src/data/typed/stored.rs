//! A value in a `dict` or `list` that compiled code never really makes.

use super::{Described, Field, Items, Shape, Typed};
use crate::data::{Name, Type, View};
use crate::{Any, Data, Result, Value};

/// A value as it would read from a map or list of `any`. The only difference is that a missing value reads as nil.
pub struct Stored<'r, T>(pub &'r T);

/// What [`Stored`] does, for an erased value.
#[inline]
pub fn stored(value: Any<'_>) -> Any<'_> {
    if is_missing(&value) { Any::NIL } else { value }
}

#[inline]
fn is_missing(value: &impl Data) -> bool {
    matches!(value.view(), View::Missing)
}

impl<T> Clone for Stored<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

impl<T: Data> Data for Stored<'_, T> {
    #[inline]
    fn view(&self) -> View<'_> {
        if is_missing(self.0) { View::Nil } else { self.0.view() }
    }

    #[inline]
    fn printed(&self) -> View<'_> {
        if is_missing(self.0) { View::Nil } else { self.0.printed() }
    }

    fn data_type() -> Type {
        Type::Any
    }

    #[inline]
    fn field(&self, name: &Name<'_>) -> Option<&dyn Data> {
        self.0.field(name)
    }

    fn member<'a>(&'a self, name: &Name<'_>, arguments: &'a [Any<'a>]) -> Option<Result<Any<'a>>> {
        self.0.member(name, arguments)
    }

    fn declared_name(&self) -> Option<&'static str> {
        self.0.declared_name()
    }

    fn concrete(&self) -> Option<&dyn std::any::Any> {
        self.0.concrete()
    }

    #[inline]
    fn variant(&self, depth: usize) -> Option<&'static str> {
        self.0.variant(depth)
    }

    fn detached(&self) -> Option<Value> {
        self.0.detached()
    }

    #[inline]
    fn is_erased() -> bool {
        T::is_erased()
    }

    #[inline]
    fn as_any(&self) -> Any<'_> {
        stored(self.0.as_any())
    }

    #[inline]
    fn into_any<'a>(self) -> Any<'a>
    where
        Self: 'a,
    {
        stored(self.0.as_any())
    }
}

impl<T: Described> Described for Stored<'_, T> {
    type Names = T::Names;
    type DataProfile = T::DataProfile;
    type Derived = T::Derived;
    type IsConcrete = T::IsConcrete;
    type Visibility = T::Visibility;
    type IsResult = crate::data::profile::truth::No;
}

impl<T: Shape> Shape for Stored<'_, T> {
    type Walk = Typed;
    type About = T::About;
}

impl<'r, R, A, O, T: Data + Field<'r, R, A, O>> Field<'_, R, A, O> for Stored<'r, T> {
    #[inline]
    fn get(&self, name: &Name<'_>, arguments: A) -> Result<O> {
        if is_missing(self.0) && !name.nil_is_missing { Err(name.on_nil()) } else { self.0.get(name, arguments) }
    }
}

impl<'r, T: Shape + Items<'r, T::Walk>> Items<'_, Typed> for Stored<'r, T> {
    type Key = T::Key;
    type Item = T::Item;
    type Iter = T::Iter;
    type Element = T::Element;

    #[inline]
    fn items(&self, with_key: bool) -> Result<T::Iter> {
        self.0.items(with_key)
    }

    #[inline]
    fn element(&self, key: &Any<'_>) -> Result<T::Element> {
        self.0.element(key)
    }
}

impl<T> super::IntoHandle<'_> for Stored<'_, T> {
    type Handle = Self;

    #[inline]
    fn into_handle(self) -> Self {
        self
    }
}
