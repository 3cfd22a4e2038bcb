//! The interpreter. [`lower`] resolves a linked tree into [`code`], which [`machine`] runs.

mod code;
mod lower;
mod machine;
mod sources;
mod template;

pub use template::Template;
