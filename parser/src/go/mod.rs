//! The front end for Go's template syntax.
//!
//! - [`syntax`] reads a source as a stream of events. It keeps every byte, and goes on after a mistake.
//! - [`lower`] makes the tree from those events, and resolves the names in it.
//! - [`literal`] reads constants for both.
//! - `allow` finds the comments that silence warnings.
//! - `format` writes the syntax out again with regular spacing.
//!
//! The dialect `go-legacy` uses this front end too. The lexer handles its backslash after an action, and the lowering
//! its older functions.

mod allow;
#[cfg(feature = "format")]
mod format;
mod literal;
mod lower;
pub mod syntax;

pub(crate) use self::allow::allowances;
#[cfg(feature = "format")]
pub use self::format::format;
pub(crate) use self::lower::{Lowered, lower, put_in_order};
