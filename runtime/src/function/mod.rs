//! Custom functions and methods: plain typed Rust, called with a template's values.
//!
//! - [`library`] is what `#[funcs]` makes of a module, and [`closure`] wraps a closure.
//! - [`arguments`] hands each argument to its parameter, which [`from_arg`] converts, or [`foreign`] or [`by_value`].
//! - [`context`] and [`state`] are what a function can ask of the render.
//! - [`parameters`] tells the checks of a build what each parameter accepts.
//! - [`formatted`] takes a result that is only `Display`.

mod arguments;
mod by_value;
mod closure;
mod context;
mod foreign;
mod formatted;
mod from_arg;
mod library;
pub mod parameters;
mod state;

use std::fmt::Display;

#[cfg(feature = "dynamic")]
pub(crate) use arguments::nil_as_missing;
pub use arguments::{
    Few, argument, check_arity, given, missing_if_nil, remaining, scalar, variadic, with_text, with_typed_literals,
};
pub use by_value::{Enum, Taken, TakenAsCopy};
#[cfg(feature = "dynamic")]
pub use closure::IntoFunc;
pub use context::{Context, Templates, find_state};
pub use formatted::{Formatted, printf, stored_string, stored_value};
pub use from_arg::{FromArg, Rest};
pub use library::{Entry, Funcs, library};
pub(crate) use state::NO_STATE;
pub use state::{Provides, State, States, WithState, lent};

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

/// The result of a function whose value is no `Data`, and so cannot go through [`Returned`].
#[inline]
pub fn succeeded<T, E: Into<Cause>>(result: Result<T, E>) -> Result<T> {
    result.map_err(|error| Error::from_function(error.into()))
}

/// [`Data`] for the bounds that `#[funcs]` writes. Importing it brings no methods into the user's module.
pub trait Argument: Data {}

impl<T: Data> Argument for T {}

/// The same for [`Display`].
pub trait Text: Display {}

impl<T: Display> Text for T {}
