//! The traits through which generated code reaches members and items without knowing any type.
//!
//! Each operation takes `&value` and gives a reference, an [`Any`] or a wrapper, all of which support the same
//! operations again. A reference passes on its own lifetime, so a chain of fields borrows only from the data.
//!
//! To find a member, rustc asks the type's table in [`names`], which searches a [`trie`] and answers with a [`route`].
//! The route selects an implementation of [`Field`]. For `.Name` on a struct with that field, the route is `Own<..>`,
//! and the derive has written the implementation that returns `&self.name`.
//!
//! - The wrappers are in [`results`], [`lenient`], [`either`], [`stored`](mod@stored), [`span`] and [`guess`].
//! - [`shapes`] has the macros that implement these traits for standard types. [`forward`] implements them for
//!   pointers, and [`integers`] for a `range` over a number.
//! - [`methods`] lets the derive find a type's `#[methods]` block.
//! - [`generic`] erases a value whose type may depend on a type parameter, and [`visibility`] one whose type is private.
//! - [`pairs`] is a small `dict` on the stack.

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
mod shapes;
pub mod span;
mod stored;
pub mod trie;
pub mod visibility;

use either::Both;
pub use either::Either;
pub use lenient::Lenient;
pub use names::{Depth, Described, Names};
pub use pairs::Pairs;
use results::transparent_data;
pub use results::{Counted, IntoHandle, Maybe, Owned};
pub(crate) use shapes::{described, erased_shape, leaf_shape};
pub use stored::{Stored, stored};
pub use trie::MemberKey;

use crate::data::any::RangeIter;
use crate::data::any::index_any;
use crate::data::{FieldName, Name};
use crate::error::{Site, at};
use crate::{Any, Data, Result};

/// Selects the implementation of [`Items`] that was written for a type.
pub struct Typed;
/// Selects the blanket implementation of [`Items`], which finds the items of any `Data` at run time. The marker keeps
/// that implementation from overlapping with the typed ones.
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
    /// What the error for a missing member prints, as a pair: the type without the pointers around it, and three types
    /// whose names, such as `Name·Age`, list its fields, its methods and the fields of its flattened part. The error
    /// prints each apart, because rustc cuts a long type short, but never a single name.
    type About;
    /// A struct's named fields.
    const FIELDS: &'static [FieldName] = &[];
}

/// The second half of [`Shape::About`], for a type that lists no members.
pub type NoListing = ((), (), ());

/// Takes the listing of the fields out of a [`Shape::About`].
pub trait ListsFields {
    type Fields;
}

impl<T, Fields, Methods, Flattened> ListsFields for (T, (Fields, Methods, Flattened)) {
    type Fields = Fields;
}

/// Gives the derive a type's methods. `HAS_METHODS` says whether the type has a `#[methods]` block.
pub trait Members<Fields, const HAS_METHODS: bool, Flattened = ()> {
    /// [`Shape::About`], with these listings of the type's own fields and of its part's.
    type About;
    type Methods: Names;
}

impl<T, Fields, Flattened> Members<Fields, false, Flattened> for T {
    type About = (T, (Fields, (), Flattened));
    type Methods = names::NoMembers;
}

impl<T: methods::OnlyOneMethodsBlock, Fields, Flattened> Members<Fields, true, Flattened> for T {
    type About = (T, (Fields, T::Listing, Flattened));
    type Methods = T::Names;
}

/// Has a member at the end of `Route`, which takes `Arguments`: `()` or `&[Any; _]`.
///
/// Most of a template's build time goes on this trait. `Output` is therefore a parameter and not an associated type,
/// which rustc would have to resolve at each pointer. For the same reason there is no blanket implementation, which
/// rustc would have to rule out at each access.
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

/// Wraps a loop's iterator, so that the result of `items(..)?` is of a known outer type. When the data is an integer
/// literal, rustc finds the iterator's type late, after it has assumed `!` for every result of `?` that is unknown.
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
