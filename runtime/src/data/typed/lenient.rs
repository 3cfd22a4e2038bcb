//! Values in which a missing member is found out at run time, and does not stop the build.
//!
//! A template may name a missing member in a branch that never runs. That must build if the member is reached through
//! an [`Open`](super::names::Open) type, such as a newtype or a struct with several flattened fields. So whatever comes
//! out of such a type is wrapped in [`Lenient`].

use std::marker::PhantomData;

use super::names::tables;
use super::route::Total;
use super::{Described, Field, IntoHandle, Items, Names, Shape, Typed, transparent_data};
use crate::data::Name;
use crate::{Any, Result};

/// A typed value, all of whose members and items are lenient in turn.
#[derive(Clone, Copy)]
pub struct Lenient<T>(pub T);

transparent_data!(Lenient);

/// The table of a [`Lenient`] value: that of `N`, but a member that `N` lacks is looked up at run time.
pub struct Forgiving<N>(PhantomData<N>);

tables! {
    [N: Names] Forgiving<N> {
        checked: Total<N::Find<K>>, find: N::Find<K>, promoted: N::Promoted<K>, verdict: N::Verdict<K, D>
    }
}

impl<T: Described> Described for Lenient<T> {
    type Names = Forgiving<T::Names>;
    type DataProfile = T::DataProfile;
    type Derived = T::Derived;
    type IsConcrete = T::IsConcrete;
    type Visibility = T::Visibility;
    type IsResult = crate::data::profile::truth::No;
}

impl<T: Shape> Shape for Lenient<T> {
    type Walk = Typed;
    type About = T::About;
}

impl<'a, R, A, O, T: Field<'a, R, A, O>> Field<'a, R, A, Lenient<O>> for Lenient<T> {
    #[inline]
    fn get(&'a self, name: &Name<'_>, arguments: A) -> Result<Lenient<O>> {
        self.0.get(name, arguments).map(Lenient)
    }
}

impl<'a, T: Shape + Items<'a, T::Walk>> Items<'a, Typed> for Lenient<T> {
    type Key = Lenient<T::Key>;
    type Item = Lenient<T::Item>;
    type Iter = Lenient<T::Iter>;
    type Element = Lenient<T::Element>;

    #[inline]
    fn items(&'a self, with_key: bool) -> Result<Self::Iter> {
        self.0.items(with_key).map(Lenient)
    }

    #[inline]
    fn element(&'a self, key: &Any<'_>) -> Result<Self::Element> {
        self.0.element(key).map(Lenient)
    }
}

impl<K, V, I: Iterator<Item = (K, V)>> Iterator for Lenient<I> {
    type Item = (Lenient<K>, Lenient<V>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|(key, item)| (Lenient(key), Lenient(item)))
    }
}

impl<'a, T: IntoHandle<'a>> IntoHandle<'a> for Lenient<T> {
    type Handle = Lenient<T::Handle>;

    #[inline]
    fn into_handle(self) -> Self::Handle {
        Lenient(self.0.into_handle())
    }
}
