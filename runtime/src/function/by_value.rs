//! Lets a parameter be a derived enum that is `Copy`.
//!
//! The derive cannot implement [`FromArg`] for it, since the enum's author may have done so. So each call asks
//! [`Taken`], whose inherent functions use `FromArg` where there is one, and take precedence over those of [`TakenAsCopy`].

use std::collections::{BTreeMap, HashMap};
use std::hash::BuildHasher;
use std::marker::PhantomData;

use super::from_arg::contents;
use super::{FromArg, Rest, argument, variadic};
use crate::data::View;
use crate::{Any, Data, Error, Result};

/// A derived enum with no generic parameters.
pub trait Enum: Data + 'static {
    /// The unit variant that templates know by `name`.
    fn unit_variant(name: &str) -> Option<Self>
    where
        Self: Sized;
}

/// An [`Enum`] that is `Copy`, or a container of such enums.
#[diagnostic::on_unimplemented(
    message = "a template cannot pass `{Self}` as an argument",
    note = "take a scalar, `&str`, `String`, `Vec<_>`, `Option<_>`, a reference to a derived type, a `Copy` enum, `precast::Any` or `precast::Value`"
)]
pub trait Copied: Sized {
    fn copied(argument: &Any<'_>) -> Result<Self>;
}

/// A unit variant is also found by its name, as Go lets a constant stand for a named string.
#[diagnostic::do_not_recommend]
impl<T: Enum + Copy> Copied for T {
    fn copied(argument: &Any<'_>) -> Result<Self> {
        <&Self>::from_arg(argument).copied().or_else(|mismatch| {
            let (own_type, found) = (Self::data_type().to_string(), argument.pointee().unwrap_or_default());
            let is_name = found.declared_name().is_none()
                || (found.type_name() == own_type && found.as_str() == found.variant(0));
            let name = found.as_str().filter(|_| is_name).ok_or(mismatch)?;
            Self::unit_variant(name).ok_or_else(|| Error::new(format!("`{own_type}` has no unit variant `{name}`")))
        })
    }
}

#[diagnostic::do_not_recommend]
impl<T: Copied> Copied for Option<T> {
    fn copied(argument: &Any<'_>) -> Result<Self> {
        let is_nil = matches!(argument.view(), View::Missing | View::Nil | View::NilPointer(_));
        (!is_nil).then(|| T::copied(argument)).transpose()
    }
}

#[diagnostic::do_not_recommend]
impl<T: Copied> Copied for Vec<T> {
    fn copied(argument: &Any<'_>) -> Result<Self> {
        contents(argument, false)?.map(|(_, item)| T::copied(&item)).collect()
    }
}

#[diagnostic::do_not_recommend]
impl<T: Copied> Copied for BTreeMap<String, T> {
    fn copied(argument: &Any<'_>) -> Result<Self> {
        contents(argument, true)?.map(|(key, item)| Ok((String::from_arg(&key)?, T::copied(&item)?))).collect()
    }
}

#[diagnostic::do_not_recommend]
impl<T: Copied, S: BuildHasher + Default> Copied for HashMap<String, T, S> {
    fn copied(argument: &Any<'_>) -> Result<Self> {
        BTreeMap::copied(argument).map(Self::from_iter)
    }
}

/// Converts arguments for a parameter of type `T`.
pub struct Taken<T>(PhantomData<T>);

impl<'s, 'a, T: FromArg<'s, 'a>> Taken<T> {
    /// The parameter's `Need` as a number, which the checks can use as a const argument.
    pub const NEED: u8 = T::NEED as u8;

    #[inline]
    pub fn argument(given: &'s Any<'a>, index: usize) -> Result<T> {
        argument(given, index)
    }

    #[inline]
    pub fn rest(remaining: &'s [Any<'a>], index: usize) -> Result<Rest<T>> {
        variadic(remaining, index)
    }
}

/// The fallback of [`Taken`] for a type that has no [`FromArg`].
pub trait TakenAsCopy<T> {
    fn argument(given: &Any<'_>, index: usize) -> Result<T>
    where
        T: Copied,
    {
        T::copied(given).map_err(|error| error.in_argument(index + 1))
    }

    fn rest(remaining: &[Any<'_>], index: usize) -> Result<Rest<T>>
    where
        T: Copied,
    {
        remaining.iter().map(|given| Self::argument(given, index)).collect::<Result<_>>().map(Rest)
    }
}

impl<T> TakenAsCopy<T> for Taken<T> {}
