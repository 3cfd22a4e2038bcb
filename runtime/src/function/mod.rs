//! Custom functions and methods: plain typed Rust, called with a template's values.
//!
//! - [`library`](mod@library) is what `#[funcs]` makes of a module, and [`bounds`] has the traits in its signatures.
//! - [`closure`] wraps a closure as a function.
//! - [`arguments`] hands each argument to its parameter. [`from_arg`] converts it to a standard type, [`foreign`] to a
//!   time, a path or another crate's type, and [`by_value`] to an enum. [`referent`] finds what a reference is to.
//! - [`attempt`] converts for a method that takes `self`, which need not be meant for templates.
//! - [`Returned`] takes the result, and [`formatted`] one that is only `Display`.
//! - [`context`] and [`state`] are what a function can ask of the render.
//! - [`parameters`] tells the checks of a build what each parameter accepts.

mod arguments;
pub mod attempt;
mod bounds;
mod by_value;
mod closure;
mod context;
#[cfg(feature = "schema")]
mod describe;
mod foreign;
mod formatted;
mod from_arg;
mod library;
pub mod parameters;
pub mod referent;
mod state;

pub use crate::data::returned::{Boxable, Failure, Returned, succeeded};
#[cfg(feature = "dynamic")]
pub(crate) use arguments::nil_as_missing;
pub use arguments::{
    Few, argument, check_arity, given, missing_if_nil, remaining, scalar, text, variadic, with_text,
    with_typed_literals,
};
pub use bounds::{Argument, Text, TextArgument};
pub use by_value::{Enum, Taken, TakenAsCopy};
#[cfg(feature = "dynamic")]
pub use closure::IntoFunc;
pub use context::{Context, Templates, find_state};
pub use formatted::{Formatted, printf, stored_string, stored_value};
pub use from_arg::{FromArg, Rest};
pub use library::{Describing, Entry, Funcs, library};
pub(crate) use state::NO_STATE;
pub use state::{Provides, State, States, WithState, lent};
