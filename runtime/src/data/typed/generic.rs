//! Lets a template build in code that is generic over a part of its data.
//!
//! Of a type parameter rustc knows only that it is `Data`, so its members can be found only at run time. A template
//! that asks for them through `dict`, `or`, `slice` and the like must still build. So if the data's type depends on a
//! type parameter, a value from the data is erased on its way into one of those. With any other data it keeps its type.

use std::marker::PhantomData;

use super::Described;
use crate::data::profile::truth::{No, Proof, Yes};
use crate::{Any, Data};

/// Whether the type of `_data` is free of type parameters, in the form that `Truth::proof` takes.
#[inline]
pub fn is_concrete<D: Described>(_data: &D) -> PhantomData<D::IsConcrete> {
    PhantomData
}

/// `handle` as it is if `_is_concrete` is a proof of yes, and otherwise as an [`Any`].
#[inline]
pub fn erased_unless<'a, T: Keeps<'a, H>, H>(_is_concrete: &impl Proof<T>, handle: H) -> T::Output {
    T::convert(handle)
}

/// Converts the handle `H`: [`Yes`] keeps its type, and [`No`] erases it.
pub trait Keeps<'a, H> {
    type Output;

    fn convert(handle: H) -> Self::Output;
}

impl<H> Keeps<'_, H> for Yes {
    type Output = H;

    #[inline]
    fn convert(handle: H) -> H {
        handle
    }
}

impl<'a, H: Data + 'a> Keeps<'a, H> for No {
    type Output = Any<'a>;

    #[inline]
    fn convert(handle: H) -> Any<'a> {
        handle.into_any()
    }
}
