//! How the derive finds out whether a type has a `#[methods]` block, although it sees only the type's definition.

use std::marker::PhantomData;

use super::Names;
use crate::data::Name;
#[cfg(feature = "schema")]
use crate::data::profile::describe::{Describer, Member};
use crate::{Any, Result};

/// What `#[methods]` implements for a type. It is one trait, so that a second block causes just one error, a conflict
/// of impls in which the trait's name explains the mistake.
pub trait OnlyOneMethodsBlock {
    type Names: Names;
    /// What an error lists as the methods.
    type Listing;

    fn call_method<'a>(&'a self, name: &Name<'_>, arguments: &'a [Any<'a>]) -> Option<Result<Any<'a>>>;

    #[cfg(feature = "schema")]
    fn describe_methods(types: &mut Describer) -> Vec<Member>;
}

/// The methods of `T`. Where it has some, the inherent items take precedence over those of [`NoMethods`].
pub struct MethodsOf<T: ?Sized>(PhantomData<T>);

impl<T: OnlyOneMethodsBlock + ?Sized> MethodsOf<T> {
    pub const EXIST: bool = true;

    #[inline]
    pub fn call<'a>(this: &'a T, name: &Name<'_>, arguments: &'a [Any<'a>]) -> Option<Result<Any<'a>>> {
        this.call_method(name, arguments)
    }

    #[cfg(feature = "schema")]
    pub fn describe(types: &mut Describer) -> Vec<Member> {
        T::describe_methods(types)
    }
}

/// The fallback of [`MethodsOf`] for a type without a `#[methods]` block.
pub trait NoMethods<T: ?Sized> {
    const EXIST: bool = false;

    #[inline]
    fn call<'a>(_this: &'a T, _name: &Name<'_>, _arguments: &'a [Any<'a>]) -> Option<Result<Any<'a>>> {
        None
    }

    #[cfg(feature = "schema")]
    fn describe(_types: &mut Describer) -> Vec<Member> {
        Vec::new()
    }
}

impl<T: ?Sized> NoMethods<T> for MethodsOf<T> {}
