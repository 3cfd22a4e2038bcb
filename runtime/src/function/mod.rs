//! Custom functions and methods: plain typed Rust, called with a template's values.

mod closure;
mod context;
mod foreign;
mod from_arg;
mod library;

#[cfg(feature = "dynamic")]
pub use closure::IntoFunc;
pub use context::{Context, Templates, context};
pub use from_arg::{FromArg, Rest};
pub use library::{Entry, Funcs, library};

use crate::data::View;
use crate::error::Cause;
use crate::{Any, Data, Error, Result};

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
        self.map_err(|error| Error::from_function(error.into()))
    }
}

/// Checks the number of arguments in a call that no parser has seen.
#[inline]
pub fn check_arity(arguments: &[Any<'_>], required: usize, variadic: bool) -> Result<()> {
    let given = arguments.len();
    if given == required || (variadic && given > required) {
        return Ok(());
    }
    let (bound, plural) = (if variadic { "at least " } else { "" }, if required == 1 { "" } else { "s" });
    Err(Error::new(format!("this takes {bound}{required} argument{plural}, but is given {given}")))
}

/// Makes no value of each nil `any` at `places`.
#[inline]
pub fn nil_as_missing<'a, List: AsMut<[Any<'a>]>>(mut arguments: List, places: &[usize]) -> List {
    for &place in places {
        if let Some(argument) = arguments.as_mut().get_mut(place).filter(|it| matches!(it.view(), View::Nil)) {
            *argument = Any::MISSING;
        }
    }
    arguments
}

/// Converts the arguments from `index` on for the parameter at that place.
#[inline]
pub fn argument<'s, 'a, T: FromArg<'s, 'a>>(arguments: &'s [Any<'a>], index: usize) -> Result<T> {
    T::from_args(arguments.get(index..).unwrap_or_default()).map_err(|error| error.in_argument(index + 1))
}
