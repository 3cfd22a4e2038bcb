//! The traits through which generated code reaches members and items without knowing any type.
//!
//! Each operation takes `&value` and gives one of four things: a reference, an [`Owned`] result,
//! a [`Maybe`] from a map, or an [`Any`]. All of them support the same operations again.
//! A reference passes on its own lifetime, so a chain of fields borrows only from the data.

mod forward;
mod integers;
mod results;

pub use results::{Counted, Lasting, Maybe, Owned};

use crate::any::Turns;
use crate::builtins::index_any;
use crate::data::{Name, member};
use crate::error::{Site, at};
use crate::{Any, Data, Result};

/// Selects the implementations written for a type.
pub struct Typed;
/// Selects the run-time lookup that every `Data` has. Being a parameter of the traits, it lets
/// that one blanket implementation stand beside the others.
pub struct Erased;

/// What generated code needs to know of a type beyond [`Data`].
#[diagnostic::on_unimplemented(
    message = "templates cannot read `{Self}`",
    label = "this type does not implement `precast::Data`",
    note = "add `#[derive(precast::Data)]` to it"
)]
pub trait Shape {
    /// How members are found: [`Typed`] or [`Erased`].
    type Lookup;
    /// How items are found: [`Typed`] or [`Erased`].
    type Walk;
    /// The type that an error names: this one without the pointers around it.
    type Subject;
    /// The members that an error lists, as a tuple of types named after them.
    type Names;
}

/// A member's name as a type: its hash with case and underscores ignored, and as it is spelled.
pub struct Hashed<const FOLDED: u64, const EXACT: u64>;

/// Has the member `N`, which takes `Arguments`: `()` or `&[Any; _]`.
pub trait Field<'a, N, Arguments, Lookup> {
    type Output;

    fn get(&'a self, name: &Name<'_>, arguments: Arguments) -> Result<Self::Output>;
}

/// Supports `range` and `index`, if only by failing when they run.
pub trait Items<'a, Walk> {
    type Key;
    type Item;
    type Iter: Iterator<Item = (Self::Key, Self::Item)>;
    type Element;

    fn items(&'a self, with_key: bool) -> Result<Self::Iter>;
    fn element(&'a self, key: &Any<'_>) -> Result<Self::Element>;
}

/// A type that has no members of its own to list.
macro_rules! leaf_shape {
    ([$($generics:tt)*] $type:ty, $walk:ty) => {
        impl<$($generics)*> $crate::typed::Shape for $type {
            type Lookup = $crate::typed::Typed;
            type Walk = $walk;
            type Subject = Self;
            type Names = ();
        }
    };
}

/// A type whose members and items are known only at run time.
macro_rules! erased_shape {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> $crate::typed::Shape for $type {
            type Lookup = $crate::typed::Erased;
            type Walk = $crate::typed::Erased;
            type Subject = Self;
            type Names = ();
        }
    };
}
pub(crate) use {erased_shape, leaf_shape};

impl<'a, N, T: Data> Field<'a, N, (), Erased> for T {
    type Output = Any<'a>;

    #[inline]
    fn get(&'a self, name: &Name<'_>, (): ()) -> Result<Any<'a>> {
        member::lookup(self, name, &[])
    }
}

impl<'a: 'b, 'b, N, T: Data, const COUNT: usize> Field<'a, N, &'b [Any<'b>; COUNT], Erased> for T {
    type Output = Any<'b>;

    #[inline]
    fn get(&'a self, name: &Name<'_>, arguments: &'b [Any<'b>; COUNT]) -> Result<Any<'b>> {
        member::lookup(self, name, arguments)
    }
}

impl<'a, T: Data> Items<'a, Erased> for T {
    type Key = Any<'a>;
    type Item = Any<'a>;
    type Iter = Turns<'a>;
    type Element = Any<'a>;

    fn items(&'a self, with_key: bool) -> Result<Turns<'a>> {
        self.as_any().turns(with_key)
    }

    fn element(&'a self, key: &Any<'_>) -> Result<Any<'a>> {
        index_any(&self.as_any(), key)
    }
}

/// The items of `range $item := value`.
#[inline]
pub fn items<'a, T: Shape + Items<'a, T::Walk>>(value: &'a T, site: Site) -> Result<T::Iter> {
    at(value.items(false), site)
}

/// The items of `range $key, $item := value`.
#[inline]
pub fn entries<'a, T: Shape + Items<'a, T::Walk>>(value: &'a T, site: Site) -> Result<T::Iter> {
    at(value.items(true), site)
}

/// `index value key`.
#[inline]
pub fn index<'a, T: Shape + Items<'a, T::Walk>>(value: &'a T, key: &Any<'_>, site: Site) -> Result<T::Element> {
    at(value.element(key), site)
}
