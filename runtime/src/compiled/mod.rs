//! The run-time half of `template!`.
//!
//! - [`handle`] is what the macro gives, and [`program`] is what it keeps in a `static`.
//! - [`page`] is a template together with its data.
//! - [`access`] lets rustc report a missing member in the template's own terms.
//! - [`check`] lets it warn of wrong types, by the names in [`mistakes`].
//! - [`shared`] calls the templates that are not written out in place.
//! - `reload` hands a template whose files have changed to the interpreter.
//! - [`features`] tells generated code which features are on.
//! - `private.rs` lists all that generated code names. It is mounted as `precast::__private`.

#[allow(missing_docs, reason = "it is public only for generated code")]
pub(crate) mod access;
#[allow(missing_docs, reason = "it is public only for generated code")]
pub mod check;
mod features;
#[allow(missing_docs, reason = "some of it is public only for generated code")]
pub(crate) mod handle;
pub mod mistakes;
#[allow(missing_docs, reason = "it is public only for generated code")]
pub(crate) mod nested;
pub(crate) mod page;
#[allow(missing_docs, reason = "much of it is public only for generated code")]
pub(crate) mod program;
#[cfg(feature = "reload")]
#[allow(missing_docs, reason = "it is public only for generated code")]
pub(crate) mod reload;
#[allow(missing_docs, reason = "it is public only for generated code")]
pub(crate) mod shared;

pub use handle::Compiled;
pub use page::Render;
