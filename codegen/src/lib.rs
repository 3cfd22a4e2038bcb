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
//! - `derive` and `callable` expand the derives and the attributes, which give that Rust its types. `named_values`
//!   expands `data!`.
//! - `member_name` writes the names of members as types, in the same way for templates and for data.
//! - `describing` is the mode in which the macros tell tools a crate's templates and types.
//! - `builder` is the interface for build scripts, and `pretty` formats its output.
//! - The helpers are `lex` to make tokens from text, `spans` to say where tokens point, `type_syntax` to read a written
//!   type, and `runtime_path` to name the `precast` crate.

#[cfg(feature = "pretty")]
mod builder;
mod callable;
mod check;
mod derive;
#[doc(hidden)]
pub mod describing;
mod doc_comment;
mod generate;
mod lex;
mod member_name;
mod named_values;
#[cfg(feature = "pretty")]
mod pretty;
mod runtime_path;
mod spans;
mod template;
mod type_syntax;

#[cfg(feature = "pretty")]
pub use builder::{Builder, Error};
pub use precast_common::{Attributes, Check, Dialect, Escape, MissingKey, NameBy};

/// The expansions behind `precast-macros`. Nothing here is stable.
#[doc(hidden)]
pub mod macros {
    pub use crate::callable::{funcs, methods};
    pub use crate::derive::{derive_data, derive_render};
    pub use crate::named_values::data;
    pub use crate::template::{site, template, template_with_funcs};
}
