//! Turns template sources into one checked tree.
//!
//! 1. [`files`] finds and decodes the sources, and [`package`] those that `template!` names.
//! 2. [`Set::parse`] hands each to its dialect's front end (`go`, `upon` or `mtemplate`), and the [`Set`] collects the
//!    results.
//! 3. [`Set::link`] takes what an entry can reach as [`tree::Definition`]s, resolves the calls between them and runs
//!    the HTML pass. The resulting [`Program`] is all that the generator sees. The interpreter asks for a [`plan`]
//!    instead, which holds the same information without copying the tree.
//! 4. [`Set::analyse`] looks in that program for the mistakes that a build warns of, and [`Set::uses`] lists what an
//!    entry reads and calls.
//!
//! This crate is internal to precast and its interface may change in any release.

mod advice;
pub mod check;
pub mod files;
mod footprint;
mod go;
mod html;
mod include;
mod link;
#[cfg(any(feature = "upon", feature = "mtemplate"))]
mod lowering;
#[cfg(feature = "mtemplate")]
mod mtemplate;
pub mod package;
mod parse;
pub mod plan;
mod program;
mod redefinition;
mod set;
mod settings;
mod signature;
mod signatures;
mod simplify;
pub mod tree;
#[cfg(feature = "upon")]
mod upon;
mod uses;
mod walk;

pub use advice::Allowances;
#[cfg(feature = "format")]
pub use go::format;
pub use go::syntax;
pub use include::Include;
pub use precast_common::{Code, Diagnostic, Source};
pub use program::Program;
pub use set::{Parsed, Set};
pub use settings::Settings;
pub use signature::{Arity, Signature};
pub use signatures::Signatures;
pub use simplify::keeps_html;
pub use uses::Uses;
pub use walk::{Part, PartMut, dicts};
