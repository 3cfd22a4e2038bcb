//! What a parameter `&[T]`, `&Vec<T>`, `&String` or the like refers to.
//!
//! A list of numbers or strings is converted, and the function borrows the result. A list of a derived type is lent as
//! it lies in the data. Generated code calls `(&&&&Referent::NEW).referent(..)`, and rustc takes the first
//! implementation that applies, starting with the one for the most references.

use std::marker::PhantomData;
use std::ops::Deref;

use precast_common::Need;

use super::by_value::Copied;
use super::from_arg::contents;
use super::{FromArg, argument};
use crate::data::View;
use crate::data::concrete_list::ConcreteList;
use crate::data::typed::guess::downcast;
use crate::{Any, Data, Error, Result};

/// The parameter `&T`. Unless the function's result borrows from it, it `MAY_COPY` a list that cannot be lent.
pub struct Referent<T: ?Sized, const MAY_COPY: bool>(PhantomData<T>);

impl<T: ?Sized, const MAY_COPY: bool> Referent<T, MAY_COPY> {
    pub const NEW: Self = Self(PhantomData);
}

pub trait Made<'s, 'a> {
    /// A type that dereferences to the referent.
    type Output;

    fn referent(&self, given: &'s Any<'a>, index: usize) -> Result<Self::Output>;
}

macro_rules! made {
    ($([$($generics:tt)*] $referent:ty => $output:ty = $make:expr;)*) => {$(
        impl<'s, 'a, $($generics)*> Made<'s, 'a> for $referent {
            type Output = $output;

            #[inline]
            fn referent(&self, given: &'s Any<'a>, index: usize) -> Result<$output> {
                $make(given).map_err(|error| error.in_argument(index + 1))
            }
        }
    )*};
}

made! {
    [T: FromArg<'s, 'a>, const C: bool] &&&Referent<T, C> => T = T::from_arg;
    [T: for<'i> FromArg<'i, 'a>, const C: bool] &&&Referent<[T], C> => Vec<T> = Vec::from_arg;
    [T: Copied, const C: bool] &&Referent<[T], C> => Vec<T> = Vec::copied;
    [T: Copied, const C: bool] &&Referent<Vec<T>, C> => Vec<T> = Vec::copied;
    [T: Data<Derived = T> + 'static] &Referent<[T], true> => LentOrCopied<'s, [T], T> = LentOrCopied::new;
    [T: Data<Derived = T> + 'static] &Referent<Vec<T>, true> => LentOrCopied<'s, Vec<T>, T> = LentOrCopied::new;
}

/// The last resort. Its bound is on the method, so that a type which no template can pass gets [`FromArg`]'s message.
pub trait Lent<T: ?Sized> {
    #[inline]
    fn referent<'s, 'a>(&self, given: &'s Any<'a>, index: usize) -> Result<&'s T>
    where
        &'s T: FromArg<'s, 'a>,
    {
        argument(given, index)
    }
}

impl<T: ?Sized, const MAY_COPY: bool> Lent<T> for Referent<T, MAY_COPY> {}

/// A list of `T`s that dereferences to `L`.
pub enum LentOrCopied<'s, L: ?Sized, T> {
    Lent(&'s L),
    Copied(Vec<T>),
}

impl<'s, L: ?Sized, T: Data + 'static> LentOrCopied<'s, L, T> {
    fn new<'a>(given: &'s Any<'a>) -> Result<Self>
    where
        &'s L: FromArg<'s, 'a>,
    {
        <&L>::from_arg(given).map(Self::Lent).or_else(|unlent| {
            let clones = contents(given, false)?.map(|(_, item)| downcast::<T>(&item)?.cloned());
            clones.collect::<Option<_>>().map(Self::Copied).ok_or(unlent)
        })
    }
}

impl<L: ?Sized, T> Deref for LentOrCopied<'_, L, T>
where
    Vec<T>: AsRef<L>,
{
    type Target = L;

    fn deref(&self) -> &L {
        match self {
            Self::Lent(list) => list,
            Self::Copied(items) => items.as_ref(),
        }
    }
}

/// A slice of a derived type. Nil is an empty one, as in Go.
#[diagnostic::do_not_recommend]
impl<'s, T: Data<Derived = T> + 'static> FromArg<'s, '_> for &'s [T] {
    const NEED: Need = Need::Items;

    fn from_arg(argument: &'s Any<'_>) -> Result<Self> {
        match argument.view().followed() {
            View::Missing | View::Nil => Ok(&[]),
            View::List(list) if list.length() == 0 => Ok(&[]),
            _ => concrete_list(argument).and_then(|list| list.items()).ok_or_else(|| unlent::<Vec<T>>(argument)),
        }
    }
}

pub(super) fn concrete_list<'s>(argument: &'s Any<'_>) -> Option<ConcreteList<'s>> {
    if let View::List(list) = argument.view().followed() { list.as_concrete() } else { None }
}

/// The error for an argument that is no `T`, or is a list of the right items that cannot be lent as one.
#[cold]
pub(super) fn unlent<T: Data>(argument: &Any<'_>) -> Error {
    let wanted = T::data_type().to_string();
    if !wanted.starts_with("[]") || argument.type_name() != wanted {
        return argument.mismatch(&wanted);
    }
    Error::new(format!("this `{wanted}` cannot be lent to the parameter"))
        .with_help("keep it in a `Vec`, or make its items `Clone` and return nothing that borrows from them".to_owned())
}
