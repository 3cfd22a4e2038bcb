//! Turns Go templates into Rust source.
//!
//! Most programs use `precast::template!` and never name this crate. A build script or a tool that
//! wants the same code as readable text uses `Builder`.
//!
//! Inside:
//!
//! - `template` reads the macro's arguments, finds the files and links them.
//! - `generate` turns the linked tree into Rust.
//! - `check` writes the code beside it that makes rustc warn of wrong types.
//! - `derive` and `callable` expand the derive and the attributes, which give that Rust its types.

#[cfg(feature = "pretty")]
mod builder;
mod callable;
mod check;
mod derive;
mod generate;
mod lex;
mod member_name;
mod named_values;
#[cfg(feature = "pretty")]
mod pretty;
mod runtime_path;
mod spans;
mod template;

#[cfg(feature = "pretty")]
pub use builder::{Builder, Error};
pub use precast_common::{Check, Dialect, Escape, MissingKey};

/// The expansions behind `precast-macros`. Nothing here is stable.
#[doc(hidden)]
pub mod macros {
    pub use crate::callable::{funcs, methods};
    pub use crate::derive::{derive_data, derive_render};
    pub use crate::named_values::data;
    pub use crate::template::{template, template_with_funcs};
}
