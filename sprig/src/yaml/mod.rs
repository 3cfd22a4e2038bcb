//! YAML as Helm has it: version 1.1's scalars, and only what JSON can hold.
//!
//! [`Reader`] is the reader behind `fromYaml`, for programs that load values of their own.

// `plain` says what an unquoted scalar means, which both directions need. `read` builds a value.
// `write` lays out a document, with `order` for its keys and `style` for its strings.
mod order;
mod plain;
mod read;
mod style;
mod write;

#[doc(hidden)]
pub use read::Outline;
pub(crate) use read::read;
pub use read::{Error, Reader};
pub(crate) use write::{Layout, write};
