//! Turns template sources into one checked tree.
//!
//! 1. [`files`] finds and decodes the sources.
//! 2. A dialect's front end parses each into [`tree::Definition`]s, which a [`Set`] collects.
//! 3. [`Set::link`] takes what an entry can reach, resolves the calls between definitions and
//!    runs the HTML pass. The resulting [`Program`] is all that a back end sees.
//!
//! This crate is internal to precast and its interface may change in any release.

mod diagnostic;
pub mod files;
mod go;
mod html;
mod link;
mod set;
mod signature;
mod simplify;
mod source;
pub mod tree;
mod walk;

pub use diagnostic::{Diagnostic, Stage};
pub use link::Program;
pub use set::{Set, Settings};
pub use signature::{Arity, Signature, Signatures};
pub use source::Source;
pub use walk::{Part, PartMut};
