//! Conversions for a method that takes `self`.
//!
//! Such a method, a builder's for one, need not be meant for templates, so its types must not stop the build.
//! Generated code calls these through references to an [`Attempt`], and rustc takes the first implementation that
//! applies, starting with the one for the most references. The last always applies, and fails if it runs.

use std::any::type_name;
use std::marker::PhantomData;

use super::by_value::Copied;
use super::{FromArg, Returned, argument};
use crate::{Any, Data, Error, Result};

pub struct Attempt<T>(PhantomData<T>);

impl<T> Attempt<T> {
    pub const NEW: Self = Self(PhantomData);

    #[inline]
    pub fn of(_value: &T) -> Self {
        Self::NEW
    }
}

pub trait Passes<'s, 'a, T> {
    fn passed(&self, given: &'s Any<'a>, index: usize) -> Result<T>;
}

impl<'s, 'a, T: FromArg<'s, 'a>> Passes<'s, 'a, T> for &&Attempt<T> {
    #[inline]
    fn passed(&self, given: &'s Any<'a>, index: usize) -> Result<T> {
        argument(given, index)
    }
}

impl<T: Copied> Passes<'_, '_, T> for &Attempt<T> {
    fn passed(&self, given: &Any<'_>, index: usize) -> Result<T> {
        T::copied(given).map_err(|error| error.in_argument(index + 1))
    }
}

impl<T> Passes<'_, '_, T> for Attempt<T> {
    fn passed(&self, _given: &Any<'_>, index: usize) -> Result<T> {
        Err(Error::new(format!("a template cannot pass `{}`", type_name::<T>())).in_argument(index + 1))
    }
}

pub trait Erases<'a, T> {
    fn erased(&self, result: T) -> Result<Any<'a>>;
}

impl<'a, T: Returned<ReturnedData: 'a>> Erases<'a, T> for &Attempt<T> {
    #[inline]
    fn erased(&self, result: T) -> Result<Any<'a>> {
        result.returned_data().map(Data::into_any)
    }
}

impl<'a, T> Erases<'a, T> for Attempt<T> {
    fn erased(&self, _result: T) -> Result<Any<'a>> {
        Err(Error::new(format!("a template cannot use `{}` as a result", type_name::<T>())))
    }
}
