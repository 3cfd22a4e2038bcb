//! The [`Data`] trait, and a macro that implements it by forwarding to another value.

use super::concrete_list::{ConcreteList, Container};
use super::shared::InLock;
use super::{Name, Type, View, deferred, typed};
use crate::{Any, Result, Value};

/// A value that templates can read.
///
/// Get it with [`#[derive(Data)]`](macro@crate::Data). The standard scalars, strings, collections and pointers have it
/// already. Its methods are internal. To make templates see a type as some other value, or to compute its members,
/// derive it with `#[data(with = ...)]` or `#[data(members = ...)]`.
///
/// ```
/// #[derive(precast::Data)]
/// struct Link {
///     external_url: String,
/// }
///
/// let link = Link { external_url: "https://example.com".into() };
/// assert_eq!(precast::render!(&link, source = "{{.ExternalURL}}")?, "https://example.com");
/// # Ok::<(), precast::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "templates cannot read `{Self}`",
    label = "this type does not implement `precast::Data`",
    note = "add `#[derive(precast::Data)]` to it, or mark a field of this type `#[data(display)]`, `#[data(with = function)]` or `#[data(skip)]`",
    note = "types of chrono, jiff, time, uuid, url, indexmap and rust_decimal need precast's feature of that name"
)]
pub trait Data: typed::Described + super::returned::Returned {
    /// What the value is, to a template.
    #[doc(hidden)]
    fn view(&self) -> View<'_>;

    /// What Go's type would be, for zero values and `%T`.
    #[doc(hidden)]
    fn data_type() -> Type
    where
        Self: Sized;

    /// What is printed: the view, unless the type has a printed form as with Go's `String()`.
    #[doc(hidden)]
    #[inline]
    fn printed(&self) -> View<'_> {
        self.view()
    }

    /// A reference to a plain field or a map's entry. This is the interpreter's fast path to a member.
    #[doc(hidden)]
    #[inline]
    fn field(&self, _name: &Name<'_>) -> Option<&dyn Data> {
        None
    }

    /// A method's result, or a field that [`Data::field`] cannot return by reference. Map keys are found through the
    /// view.
    #[doc(hidden)]
    #[inline]
    fn member<'a>(&'a self, _name: &Name<'_>, _arguments: &'a [Any<'a>]) -> Option<Result<Any<'a>>> {
        None
    }

    /// The name of a type that the user declared.
    #[doc(hidden)]
    fn declared_name(&self) -> Option<&'static str> {
        None
    }

    /// The value for downcasting, which is how a function's `&T` parameter gets it. Generic types give `None`.
    #[doc(hidden)]
    fn concrete(&self) -> Option<&dyn std::any::Any> {
        None
    }

    /// A list of such values for downcasting, if [`Data::concrete`] gives each of them.
    #[doc(hidden)]
    fn concrete_list<C: Container>(_list: &C::Of<Self>) -> Option<ConcreteList<'_>>
    where
        Self: Sized,
    {
        None
    }

    /// The name of the variant that an enum holds. At a `depth` of 1 it is that of the enum which the variant wraps,
    /// and so on.
    #[doc(hidden)]
    #[inline]
    fn variant(&self, _depth: usize) -> Option<&'static str> {
        None
    }

    /// An owned copy, if making one is cheap and it behaves exactly as the original does.
    #[doc(hidden)]
    fn detached(&self) -> Option<Value> {
        None
    }

    /// Where the value lies, if that is inside a lock.
    #[doc(hidden)]
    fn in_lock(&self) -> Option<InLock<'_>> {
        None
    }

    /// Whether every value of the type prints a template of its own.
    #[doc(hidden)]
    #[inline]
    fn is_page() -> bool
    where
        Self: Sized,
    {
        false
    }

    /// Whether the kind of view is known only at run time. Inlining a match on it would then gain nothing.
    #[doc(hidden)]
    #[inline]
    fn is_erased() -> bool
    where
        Self: Sized,
    {
        false
    }

    /// The value as a `&dyn Data` for [`Data::field`] to return, or `None` if it is [`Deferred`](super::Deferred).
    #[doc(hidden)]
    #[inline]
    fn lend(&self) -> Option<&dyn Data>
    where
        Self: Sized,
    {
        if self.view().is_deferred() { None } else { Some(self) }
    }

    /// A clone, if the type is known to be `Clone`. A reference into a lock cannot outlive the guard, so a function's
    /// `&T` parameter is given such a clone instead.
    #[doc(hidden)]
    #[inline]
    fn cloned(&self) -> Option<Self>
    where
        Self: Sized,
    {
        None
    }

    /// [`Data::cloned`] of a list's item.
    #[doc(hidden)]
    fn cloned_item<'a>(&self, _index: usize) -> Option<Any<'a>>
    where
        Self: Sized + 'a,
    {
        None
    }

    #[doc(hidden)]
    #[inline]
    fn as_dyn(&self) -> &dyn Data
    where
        Self: Sized,
    {
        self
    }

    #[doc(hidden)]
    #[inline]
    fn as_any(&self) -> Any<'_>
    where
        Self: Sized,
    {
        self.lend().map_or_else(|| deferred::resolved(self), Any::from_dyn)
    }

    #[doc(hidden)]
    #[inline]
    fn into_any<'a>(self) -> Any<'a>
    where
        Self: Sized + 'a,
    {
        if self.lend().is_some() { Any::boxed(self) } else { Any::boxed(self).resolved() }
    }
}

/// Implements the object-safe methods of `Data` by forwarding to another value: `|this| target`, or
/// `match { pattern => target, .. }` on `self`.
macro_rules! forward_data {
    (|$this:ident| $target:expr) => {
        $crate::data::forward_data!(match { $this => $target });
    };
    (match { $($pattern:pat => $target:expr),+ }) => {
        #[inline]
        fn view(&self) -> $crate::data::View<'_> {
            match self { $($pattern => $crate::Data::view($target)),+ }
        }

        #[inline]
        fn printed(&self) -> $crate::data::View<'_> {
            match self { $($pattern => $crate::Data::printed($target)),+ }
        }

        #[inline]
        fn field(&self, name: &$crate::data::Name<'_>) -> Option<&dyn $crate::Data> {
            match self { $($pattern => $crate::Data::field($target, name)),+ }
        }

        fn member<'m>(
            &'m self,
            name: &$crate::data::Name<'_>,
            arguments: &'m [$crate::Any<'m>],
        ) -> Option<$crate::Result<$crate::Any<'m>>> {
            match self { $($pattern => $crate::Data::member($target, name, arguments)),+ }
        }

        fn declared_name(&self) -> Option<&'static str> {
            match self { $($pattern => $crate::Data::declared_name($target)),+ }
        }

        fn concrete(&self) -> Option<&dyn std::any::Any> {
            match self { $($pattern => $crate::Data::concrete($target)),+ }
        }

        #[inline]
        fn variant(&self, depth: usize) -> Option<&'static str> {
            match self { $($pattern => $crate::Data::variant($target, depth)),+ }
        }

        fn detached(&self) -> Option<$crate::Value> {
            match self { $($pattern => $crate::Data::detached($target)),+ }
        }

        fn in_lock(&self) -> Option<$crate::data::shared::InLock<'_>> {
            match self { $($pattern => $crate::Data::in_lock($target)),+ }
        }
    };
}
pub(crate) use forward_data;
