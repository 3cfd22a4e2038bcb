//! [`Returned`], which lets a function or method return either a value or a `Result` of one.
//!
//! A `Result` is data in a field, and success or failure as a function's result. Generic code must be able to return a
//! `T: Data` without knowing which `T` is, so `Returned` is a supertrait of `Data`. That is why a `Result` is data only
//! if its error is a [`Failure`].

use std::marker::PhantomData;

use crate::data::profile::truth::No;
use crate::data::typed::Described;
use crate::error::Cause;
use crate::{Data, Error, Result};

/// What a function or method may return: any `Data`, or a `Result` of it. Every `T: Data` has these items, so their
/// names are ones that no trait of a user's is likely to have.
#[diagnostic::on_unimplemented(
    message = "a template cannot use `{Self}` as a result",
    note = "return a type that implements `precast::Data`, or a `Result` of one whose error converts to `Box<dyn Error + Send + Sync>`"
)]
pub trait Returned {
    type ReturnedData: Data
    where
        Self: Sized;

    fn returned_data(self) -> Result<Self::ReturnedData>
    where
        Self: Sized;
}

#[diagnostic::do_not_recommend]
impl<T: Described<IsResult = No> + IsData> Returned for T {
    type ReturnedData = T::Itself;

    #[inline]
    fn returned_data(self) -> Result<T::Itself> {
        Ok(self.itself())
    }
}

/// `Data` without its supertrait, which as a bound would hide the implementation above from itself.
pub trait IsData {
    type Itself: Data;

    fn itself(self) -> Self::Itself;
}

impl<T: Data> IsData for T {
    type Itself = T;

    #[inline]
    fn itself(self) -> T {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<T: Data, E: Failure> Returned for Result<T, E> {
    type ReturnedData = T;

    #[inline]
    fn returned_data(self) -> Result<T> {
        succeeded(self)
    }
}

/// Converts the error of a function's `Result`. Generated code calls it directly for a value that is not `Data`, such
/// as an `impl Display`.
#[inline]
pub fn succeeded<T, E: Failure>(result: Result<T, E>) -> Result<T> {
    result.map_err(<E as Failure>::into_error)
}

/// The error of a `Result`. The derive implements this too, as a spare that nothing uses if its type is [`Boxable`].
#[diagnostic::on_unimplemented(
    message = "a template cannot use `{Self}` as the error of a `Result`",
    note = "use text, a `std::error::Error`, or a type without parameters that derives `precast::Data`"
)]
pub trait Failure<const IS_SPARE: bool = false> {
    fn into_error(self) -> Error;
}

#[diagnostic::do_not_recommend]
impl<E: Into<Cause>> Failure for E {
    fn into_error(self) -> Error {
        Error::from_function(self.into())
    }
}

/// Tells in a constant whether `E` converts to a boxed error.
pub struct Boxable<E>(PhantomData<E>);

impl<E: Into<Cause>> Boxable<E> {
    pub const HOLDS: bool = true;
}
