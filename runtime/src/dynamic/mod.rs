//! The interpreter.
//!
//! [`template`], [`sources`] and [`with_state`] are its public interface. When a template is first needed, [`lower`]
//! turns its tree into [`code`], which [`shared`] keeps for later renders and [`machine`] runs. [`scope`] finds the
//! template behind a name during a render, and adds what `tpl` parses. `schema` checks a template against types. [`marks`] records what wrote each part of
//! the output, if it is asked to.

mod code;
mod lower;
mod machine;
mod marks;
#[cfg(feature = "schema")]
mod schema;
mod scope;
mod shared;
mod sources;
mod template;
mod with_state;

pub use marks::{Mark, Marks};
#[cfg(feature = "schema")]
pub use schema::Schema;
pub use template::Template;
