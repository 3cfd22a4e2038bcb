//! The traits through which generated code reaches members and items without knowing any type.
//!
//! Each operation takes `&value` and gives a reference, an [`Any`], or one of the wrappers in [`results`], [`lenient`],
//! [`either`], [`stored`], [`span`] and [`guess`]. All of them support the same operations again. A reference passes on
//! its own lifetime, so a chain of fields borrows only from the data.
//!
//! To find a member, rustc asks the type's table in [`names`], which searches a [`trie`] and answers
//! with a [`route`]. The route selects an implementation of [`Field`].

mod either;
mod forward;
pub mod generic;
pub mod guess;
mod integers;
mod lenient;
pub mod methods;
pub mod names;
mod pairs;
mod results;
pub mod route;
pub mod span;
mod stored;
pub mod trie;

use either::Both;
pub use either::Either;
pub use lenient::Lenient;
pub use names::{Depth, Described, Names};
pub use pairs::Pairs;
use results::transparent_data;
pub use results::{Counted, IntoHandle, Maybe, Owned};
pub use stored::{Stored, stored};
pub use trie::MemberKey;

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
pub trait Shape: Described {
    /// How items are found: [`Typed`] or [`Erased`].
    type Walk;
    /// What an error says of it: the type without the pointers around it, and one that is named after its members.
    type About;
    /// A struct's named fields.
    const FIELDS: &'static [FieldName] = &[];
}

/// What the derive must know of a type's methods.
pub trait Members<Fields, const HAS_METHODS: bool> {
    /// [`Shape::About`], if the type's fields are `Fields`.
    type About;
    type Methods: Names;
}

impl<T, Fields> Members<Fields, false> for T {
    type About = (T, Fields);
    type Methods = names::NoMembers;
}

impl<T: methods::OnlyOneMethodsBlock, Fields> Members<Fields, true> for T {
    type About = (T, T::Listing<Fields>);
    type Methods = T::Names;
}

/// Has a member at the end of `Route`, which takes `Arguments`: `()` or `&[Any; _]`.
///
/// Build time is mostly spent on this trait. So `Output` is a parameter, which spares rustc a
/// projection at each pointer, and there is no blanket implementation for it to rule out.
#[diagnostic::on_unimplemented(message = "`{Self}` lacks a field or method that this template uses")]
pub trait Field<'a, Route, Arguments, Output> {
    fn get(&'a self, name: &Name<'_>, arguments: Arguments) -> Result<Output>;
}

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

/// Implements [`Shape`] for a type with no members, or with those of the table `$names`.
///
/// A container names the type of what it holds after the table. In this macro and the next two, the type's kind follows
/// a `;`. Without a kind, the checks say nothing about the type's values.
macro_rules! leaf_shape {
    ([$($generics:tt)*] $type:ty, $walk:ty $(; $kind:ty)?) => {
        $crate::data::typed::leaf_shape!([$($generics)*] $type, $walk, $crate::data::typed::names::NoMembers $(; $kind)?);
    };
    ([$($generics:tt)*] $type:ty, $walk:ty, $names:ty $(, $held:ty)? $(; $kind:ty)?) => {
        $crate::data::typed::described!([$($generics)*] $type, $names $(, $held)? $(; $kind)?);

        impl<$($generics)*> $crate::data::typed::Shape for $type {
            type Walk = $walk;
            type About = (Self, ());
        }

        impl<'a: 'b, 'b, Given: $crate::data::typed::Arguments<'b>, $($generics)*>
            $crate::data::typed::Field<'a, $crate::data::typed::route::Dynamic, Given, $crate::Any<'b>> for $type
        where
            Self: $crate::Data,
        {
            #[inline]
            fn get(&'a self, name: &$crate::data::Name<'_>, arguments: Given) -> $crate::Result<$crate::Any<'b>> {
                $crate::data::member::lookup(self, name, arguments.list())
            }
        }
    };
}

/// Implements [`Shape`] for a type whose members are known only at run time. The checks take it for `$like`.
macro_rules! erased_shape {
    ([$($generics:tt)*] $type:ty as $like:ty) => {
        $crate::data::typed::leaf_shape!(
            [$($generics)*] $type, $crate::data::typed::Erased,
            $crate::data::typed::names::Foreseen<<$like as $crate::data::typed::Described>::Names>;
            $crate::data::kind::Like<$like>
        );
    };
    ([$($generics:tt)*] $type:ty) => {
        $crate::data::typed::leaf_shape!(
            [$($generics)*] $type, $crate::data::typed::Erased, $crate::data::typed::names::Unlisted
        );
    };
}

/// Implements [`Described`] alone. That is all that a type needs if generated code sees it only as an [`Any`].
macro_rules! described {
    ([$($generics:tt)*] $type:ty) => {
        $crate::data::typed::described!([$($generics)*] $type, $crate::data::typed::names::Unlisted);
    };
    ([$($generics:tt)*] $type:ty, $names:ty) => {
        $crate::data::typed::described!([$($generics)*] $type, $names; $crate::data::kind::Erased);
    };
    ([$($generics:tt)*] $type:ty, $names:ty; $kind:ty) => {
        impl<$($generics)*> $crate::data::typed::Described for $type {
            type Names = $names;
            type Kind = $kind;
            type Derived = $crate::data::typed::guess::Underived;
            type IsConcrete = $crate::data::kind::truth::Yes;
        }
    };
    ([$($generics:tt)*] $type:ty, $names:ty, $held:ty; $kind:ty) => {
        impl<$($generics)*> $crate::data::typed::Described for $type {
            type Names = $names;
            type Kind = $kind;
            type Derived = <$held as $crate::data::typed::Described>::Derived;
            type IsConcrete = <$held as $crate::data::typed::Described>::IsConcrete;
        }
    };
}
pub(crate) use {described, erased_shape, leaf_shape};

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
