//! [`Returned`], which lets a function or method return either a value or a `Result` of one.

use crate::data::typed::Described;
use crate::data::typed::outcome::{Fallible, Known, Plain, Tells};
use crate::error::Cause;
use crate::{Data, Error, Result};

/// What a function or method may return: any `Data`, or a `Result` of it.
#[diagnostic::on_unimplemented(
    message = "a template cannot use `{Self}` as a result",
    note = "return a type that implements `precast::Data`, or a `Result` of one whose error converts to `Box<dyn Error + Send + Sync>`"
)]
pub trait Returned {
    type Value: Data;

    fn returned(self) -> Result<Self::Value>;
}

#[diagnostic::do_not_recommend]
impl<R: Described<Outcome: Known> + Gives<<R::Outcome as Known>::Way>> Returned for R {
    type Value = R::Value;

    #[inline]
    fn returned(self) -> Result<R::Value> {
        self.given()
    }
}

/// [`Returned`] for a type that may be a type parameter. rustc infers `Way`.
#[diagnostic::on_unimplemented(
    message = "a template cannot use `{Self}` as a result",
    note = "return a type that implements `precast::Data`, or a `Result` of one whose error converts to `Box<dyn Error + Send + Sync>`"
)]
pub trait ReturnedAs<Way> {
    type Value: Data;

    fn returned(self) -> Result<Self::Value>;
}

#[diagnostic::do_not_recommend]
impl<R: Described<Outcome: Tells<Way>> + Gives<Way>, Way> ReturnedAs<Way> for R {
    type Value = R::Value;

    #[inline]
    fn returned(self) -> Result<R::Value> {
        self.given()
    }
}

/// What a template gets of a value that is returned in this `Way`.
pub trait Gives<Way> {
    type Value: Data;

    fn given(self) -> Result<Self::Value>;
}

impl<T: Data> Gives<Plain> for T {
    type Value = T;

    #[inline]
    fn given(self) -> Result<T> {
        Ok(self)
    }
}

impl<T: Data, E: Into<Cause>> Gives<Fallible> for Result<T, E> {
    type Value = T;

    #[inline]
    fn given(self) -> Result<T> {
        succeeded(self)
    }
}

/// Converts the error of a function's `Result`. Generated code calls it directly for a value that is not `Data`, such
/// as an `impl Display`.
#[inline]
pub fn succeeded<T, E: Into<Cause>>(result: Result<T, E>) -> Result<T> {
    result.map_err(|error| Error::from_function(error.into()))
}
