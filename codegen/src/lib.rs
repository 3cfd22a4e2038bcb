//! Turns Go templates into Rust source.
//!
//! - `template` reads the macro's arguments, finds the files and links them.
//! - `generate` turns the linked tree into Rust.
//! - `derive` and `callable` expand the derive and the attributes, which give that Rust its types.

mod callable;
mod derive;
mod generate;
mod member_name;
mod runtime_path;
mod template;

/// The expansions behind `precast-macros`. Nothing here is stable.
#[doc(hidden)]
pub mod macros {
    pub use crate::callable::{funcs, methods};
    pub use crate::derive::derive_data;
    pub use crate::template::{template, template_with_funcs};
}
