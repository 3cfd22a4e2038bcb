//! Go's template language for Rust: compiled during `cargo build`, or parsed at run time, with the same output.
//!
//! ```
//! use precast::{Data, template};
//!
//! #[derive(Data)]
//! struct Inventory {
//!     material: String,
//!     count: u32,
//! }
//!
//! let sweaters = Inventory { material: "wool".into(), count: 17 };
//! let text = template!(source = "{{.Count}} items are made of {{.Material}}").render(&sweaters)?;
//! assert_eq!(text, "17 items are made of wool");
//! # Ok::<(), precast::Error>(())
//! ```
//!
//! - [`template!`] compiles files or a string to Rust. A mistake in them is a build error.
//! - [`Render`](trait@Render) lets a type carry its own template.
//! - `Template` parses them at run time, behind the default feature `dynamic`.
//! - [`Data`](trait@Data) is what templates read, and [`Value`] holds data of no fixed shape.
//! - [`#[methods]`](macro@methods) and [`#[funcs]`](macro@funcs) let templates call your Rust.

mod budget;
mod builtins;
mod compiled;
#[allow(missing_docs, reason = "much of it is public only for generated code")]
mod data;
mod dialects;
#[cfg(feature = "dynamic")]
mod dynamic;
mod error;
mod escape;
mod format;
#[allow(missing_docs, reason = "much of it is public only for generated code")]
mod function;
mod output;
pub mod time;

// Lets `#[methods]` find this crate from inside it.
extern crate self as precast;

#[doc(hidden)]
#[path = "compiled/private.rs"]
pub mod __private;

pub use precast_common::{Dialect, Escape, Limits, MissingKey};
pub use precast_macros::{Data, Render, data, funcs, methods, template};
#[cfg(feature = "dynamic")]
pub use precast_parser::Uses;

pub use crate::budget::with_limits;
pub use crate::builtins::dict::dict;
pub use crate::compiled::{Compiled, Render, mistakes};
pub use crate::data::any::{Any, Kind};
pub use crate::data::value::{GoString, Value};
pub use crate::data::{Css, Data, Func, Html, HtmlAttr, Js, JsStr, Seq, Seq2, Srcset, Url};
#[cfg(feature = "dynamic")]
pub use crate::dynamic::Template;
pub use crate::error::{Error, ErrorKind, Result};
pub use crate::escape::{html_escape, js_escape, url_query_escape};
pub use crate::function::{Context, FromArg, Funcs, Rest, State, WithState, printf};
