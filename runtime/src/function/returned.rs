//! [`Returned`], which lets a function or method return either a value or a `Result` of one.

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
impl<T: Data> Returned for T {
    type Value = T;

    #[inline]
    fn returned(self) -> Result<T> {
        Ok(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Data, E: Into<Cause>> Returned for Result<T, E> {
    type Value = T;

    #[inline]
    fn returned(self) -> Result<T> {
        succeeded(self)
    }
}

/// Converts the error of a function's `Result`. Generated code calls it directly for a value that is not `Data`, such
/// as an `impl Display`.
#[inline]
pub fn succeeded<T, E: Into<Cause>>(result: Result<T, E>) -> Result<T> {
    result.map_err(|error| Error::from_function(error.into()))
}
