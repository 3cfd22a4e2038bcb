//! Typed access inside a template that is compiled once for many calls, as a recursive one must be.
//!
//! Such a template takes erased arguments. It expects each to be of the derived type that its first caller had, or a
//! list of that type. One downcast settles that, and any other value is looked into at run time.

use std::marker::PhantomData;

use super::names::Unlisted;
use super::route::{Dynamic, Sides};
use super::{Both, Described, Either, Field, IntoHandle, Items, Shape, Typed};
use crate::data::any::{RangeIter, index_any};
use crate::data::{Name, Type, View, forward_data};
use crate::{Any, Data, Result};

/// The [`Described::Derived`] of a type that has none. It is never constructed, so a downcast to it always fails.
pub struct Underived(());

super::erased_shape!([] Underived);

impl Data for Underived {
    fn view(&self) -> View<'_> {
        View::Nil
    }

    fn data_type() -> Type {
        Type::Any
    }
}

/// The type that one parameter is expected to have.
pub struct Expected<T>(PhantomData<fn() -> T>);

/// An expectation whose type rustc infers from a later `Expected::like`.
#[inline]
pub fn expected<T>() -> Expected<T> {
    Expected(PhantomData)
}

impl<T: 'static> Expected<T> {
    /// Makes rustc infer `T` from an argument of the template's first call. It does nothing at run time.
    #[inline]
    pub fn like<Argument: Described<Derived = T>>(&self, _argument: &Argument) {}

    #[inline]
    pub fn guess<'a>(&self, value: &Any<'a>) -> Guess<'a, T> {
        Guess::new(value.clone())
    }
}

/// An erased value, with its type if that is `T`.
pub struct Guess<'a, T> {
    value: Any<'a>,
    typed: Option<&'a T>,
}

impl<'a, T: 'static> Guess<'a, T> {
    #[inline]
    fn new(value: Any<'a>) -> Self {
        Self { typed: value.borrowed().and_then(downcast), value }
    }
}

/// What `data` is or points to, if that is a `T`.
#[inline]
pub(crate) fn downcast<T: 'static>(mut data: &dyn Data) -> Option<&T> {
    loop {
        if let Some(found) = data.concrete().and_then(|concrete| concrete.downcast_ref()) {
            return Some(found);
        }
        let View::Pointer(target) = data.view() else { return None };
        data = target;
    }
}

impl<T> Clone for Guess<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self { value: self.value.clone(), typed: self.typed }
    }
}

impl<T: Data + 'static> Data for Guess<'_, T> {
    forward_data!(|this| &this.value);

    fn data_type() -> Type {
        Type::Any
    }

    #[inline]
    fn is_erased() -> bool {
        true
    }

    #[inline]
    fn as_any(&self) -> Any<'_> {
        self.value.clone()
    }

    #[inline]
    fn into_any<'a>(self) -> Any<'a>
    where
        Self: 'a,
    {
        self.value
    }
}

impl<T: Data + 'static> Described for Guess<'_, T> {
    type Names = Both<T::Names, Unlisted>;
    type DataProfile = crate::data::profile::Erased;
    type Derived = T;
    type IsConcrete = T::IsConcrete;
    type Visibility = T::Visibility;
    type IsResult = crate::data::profile::truth::No;
}

impl<T: Data + 'static> Shape for Guess<'_, T> {
    type Walk = Typed;
    type About = (Self, super::NoListing);
}

impl<'a, 'r, T, R, A, Found, Erased> Field<'a, Sides<R, Dynamic>, A, Either<Found, Erased>> for Guess<'r, T>
where
    T: Field<'r, R, A, Found>,
    Any<'r>: Field<'a, Dynamic, A, Erased>,
{
    #[inline]
    fn get(&'a self, name: &Name<'_>, arguments: A) -> Result<Either<Found, Erased>> {
        match self.typed {
            Some(typed) => typed.get(name, arguments).map(Either::Left),
            None => Field::get(&self.value, name, arguments).map(Either::Right),
        }
    }
}

/// The items of a [`Guess`], each of which is a `Guess` too.
pub struct Guesses<'r, T>(RangeIter<'r>, PhantomData<fn() -> T>);

impl<'r, T: 'static> Iterator for Guesses<'r, T> {
    type Item = (Any<'r>, Guess<'r, T>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|(key, item)| (key, Guess::new(item)))
    }
}

impl<'r, T: 'static> Items<'_, Typed> for Guess<'r, T> {
    type Key = Any<'r>;
    type Item = Guess<'r, T>;
    type Iter = Guesses<'r, T>;
    type Element = Guess<'r, T>;

    fn items(&self, with_key: bool) -> Result<Self::Iter> {
        Ok(Guesses(self.value.range_iter(with_key)?, PhantomData))
    }

    fn element(&self, key: &Any<'_>) -> Result<Self::Element> {
        index_any(&self.value, key).map(Guess::new)
    }
}

impl<T> IntoHandle<'_> for Guess<'_, T> {
    type Handle = Self;

    #[inline]
    fn into_handle(self) -> Self {
        self
    }
}
