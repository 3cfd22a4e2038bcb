//! What precast's parser and runtime both need.
//!
//! A program with only compiled templates links no parser, yet it reports positions, matches names and picks escapers
//! exactly as the parser does. This crate is internal to precast and its interface may change in any release.
//!
//! - `options` holds the settings that users choose, and `rules` how one member lookup treats what is absent.
//! - `diagnostic` is a finding in a `source`, and `location` turns its offsets into lines and carets.
//! - `name` hashes names and suggests near ones.
//! - `escaper` names the escapers, and [`html`] reads HTML and CSS.
//! - [`printf`] reads formats, `kinds` says which values each operation accepts, and `role` what a function does.
//! - `text` has two helpers for bytes.

mod diagnostic;
mod escaper;
pub mod html;
mod kinds;
mod location;
mod name;
mod options;
pub mod printf;
mod role;
mod rules;
mod source;
mod text;

pub use diagnostic::{Code, Diagnostic, ErrorKind, Example, Level, Severity};
pub use escaper::Escaper;
pub use kinds::{Class, Need};
pub use location::{Location, Span};
pub use name::{exact_key, folded_key, keys, nearest, slip_of};
pub use options::{ATTRIBUTES, Attributes, Check, DIALECTS, Dialect, ESCAPES, Escape, Limits, MissingKey, NameBy};
pub use role::{REPLACES_NOTHING, ROLES, Role};
pub use rules::Rules;
pub use source::Source;
pub use text::{find_byte, lossy};
