//! The traits through which generated code reaches members and items without knowing any type.
//!
//! Each operation takes `&value` and gives one of four things: a reference, an [`Owned`] result,
//! a [`Maybe`] from a map, or an [`Any`]. All of them support the same operations again.
//! A reference passes on its own lifetime, so a chain of fields borrows only from the data.

mod forward;
mod integers;
mod results;

pub use results::{Counted, IntoHandle, Maybe, Owned};

use crate::data::any::RangeIter;
use crate::data::any::index_any;
use crate::data::{FieldName, Name};
use crate::error::{Site, at};
use crate::{Any, Data, Result};

/// Selects the implementation of [`Items`] that was written for a type.
pub struct Typed;
/// Selects the run-time walk that every `Data` has. Being a parameter of [`Items`], it lets that
/// one blanket implementation stand beside the others.
pub struct Erased;

/// What generated code needs to know of a type beyond [`Data`].
#[diagnostic::on_unimplemented(
    message = "templates cannot read `{Self}`",
    label = "this type does not implement `precast::Data`",
    note = "add `#[derive(precast::Data)]` to it"
)]
pub trait Shape {
    /// How items are found: [`Typed`] or [`Erased`].
    type Walk;
    /// What an error says of it: the type without the pointers around it, and one that is named after its members.
    type About;
    /// A struct's named fields.
    const FIELDS: &'static [FieldName] = &[];
}

/// [`Shape::About`] for a type whose fields are `Fields`. `#[methods]` adds the implementation for `true`.
pub trait Members<Fields, const HAS_METHODS: bool> {
    type About;
}

impl<T, Fields> Members<Fields, false> for T {
    type About = (T, Fields);
}

/// A member's name as a type: its hash with case and underscores ignored, and as it is spelled.
pub struct Hashed<const FOLDED: u64, const EXACT: u64>;

/// Has the member `N`, which takes `Arguments`: `()` or `&[Any; _]`.
///
/// Build time is mostly spent on this trait. So `Output` is a parameter, which spares rustc a
/// projection at each pointer, and there is no blanket implementation for it to rule out.
#[diagnostic::on_unimplemented(message = "`{Self}` lacks a field or method that this template uses")]
pub trait Field<'a, N, Arguments, Output> {
    fn get(&'a self, name: &Name<'_>, arguments: Arguments) -> Result<Output>;
}

/// A type with an implementation of [`Field`] for each member, rather than one for all names.
///
/// `#[methods]` asks for it, so that its implementations never overlap with one for all names.
/// The lifetime keeps rustc from refusing that bound where it does not hold.
pub trait Checked<'a> {}

/// What a member is called with.
pub trait Arguments<'a> {
    fn list(self) -> &'a [Any<'a>];
}

impl<'a> Arguments<'a> for () {
    #[inline]
    fn list(self) -> &'a [Any<'a>] {
        &[]
    }
}

impl<'a, const COUNT: usize> Arguments<'a> for &'a [Any<'a>; COUNT] {
    #[inline]
    fn list(self) -> &'a [Any<'a>] {
        self
    }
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
        impl<$($generics)*> $crate::data::typed::Shape for $type {
            type Walk = $walk;
            type About = (Self, ());
        }
    };
}

/// A type whose members are known only at run time.
macro_rules! erased_shape {
    ([$($generics:tt)*] $type:ty) => {
        $crate::data::typed::leaf_shape!([$($generics)*] $type, $crate::data::typed::Erased);

        impl<'a: 'b, 'b, N, A: $crate::data::typed::Arguments<'b>, $($generics)*> $crate::data::typed::Field<'a, N, A, $crate::Any<'b>> for $type {
            #[inline]
            fn get(&'a self, name: &$crate::data::Name<'_>, arguments: A) -> $crate::Result<$crate::Any<'b>> {
                $crate::data::member::lookup(self, name, arguments.list())
            }
        }
    };
}
pub(crate) use {erased_shape, leaf_shape};

impl<'a, T: Data> Items<'a, Erased> for T {
    type Key = Any<'a>;
    type Item = Any<'a>;
    type Iter = RangeIter<'a>;
    type Element = Any<'a>;

    fn items(&'a self, with_key: bool) -> Result<RangeIter<'a>> {
        self.as_any().range_iter(with_key)
    }

    fn element(&'a self, key: &Any<'_>) -> Result<Any<'a>> {
        index_any(&self.as_any(), key)
    }
}

/// Gives `?` a known type to return. When the data is an integer literal, the iterator's type is
/// found only after rustc has taken every unknown result of `?` for `!`.
pub struct Loop<I>(I);

impl<I: Iterator> IntoIterator for Loop<I> {
    type Item = I::Item;
    type IntoIter = I;

    #[inline]
    fn into_iter(self) -> I {
        self.0
    }
}

/// The items of `range $item := value`.
#[inline]
pub fn items<'a, T: Shape + Items<'a, T::Walk>>(value: &'a T, site: Site) -> Result<Loop<T::Iter>> {
    at(value.items(false), site).map(Loop)
}

/// The items of `range $key, $item := value`.
#[inline]
pub fn entries<'a, T: Shape + Items<'a, T::Walk>>(value: &'a T, site: Site) -> Result<Loop<T::Iter>> {
    at(value.items(true), site).map(Loop)
}

/// `index value key`.
#[inline]
pub fn index<'a, T: Shape + Items<'a, T::Walk>>(value: &'a T, key: &Any<'_>, site: Site) -> Result<T::Element> {
    at(value.element(key), site)
}
