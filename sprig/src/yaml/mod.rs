//! YAML as Helm has it: version 1.1's scalars, and only what JSON can hold.
//!
//! `plain` says what an unquoted scalar means, which both directions need. `read` builds a value.
//! `write` lays out a document, with `order` for its keys and `style` for its strings.

mod order;
mod plain;
mod read;
mod style;
mod write;

pub use read::read;
pub use write::write;
