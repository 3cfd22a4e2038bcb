//! How templates see Rust values: the [`Data`] trait, its [`View`], and the standard types.
//!
//! - `traits`, `view`, `types` and `member` are what every value offers, and [`any`] and [`value`] hold a value of any
//!   type.
//! - `scalars`, `numbers`, `texts`, `times`, `lists`, `ranges`, `maps` (with `key` and `order`), `pointers`, `result` and
//!   [`shared`] implement `Data` for the standard library and other crates, many through the macros in `stand_in`.
//! - `trusted`, `func`, `seq` and [`date_text`] are precast's own data types, and `interop` connects to serde.
//! - `deferred` is for values that must compute something before they can give a view, and [`fault`] fails a render
//!   in which one could not be read.
//! - [`page`] prints a value that carries a template, and [`concrete_list`] lends a list with the type of its items.
//! - [`typed`] finds members by type for compiled templates, and [`profile`] answers the build's checks.
//! - [`returned`] tells data from a `Result` of it. [`derived`], [`displays`] and [`literals`] are what generated code calls.
//! - [`scratch`] keeps reusable strings, and `lookup_count` counts lookups by name for tests.

pub(crate) mod any;
pub(crate) mod concrete_list;
pub(crate) mod date_text;
mod deferred;
pub(crate) mod derived;
pub(crate) mod displays;
pub(crate) mod fault;
mod func;
mod interop;
mod key;
mod lists;
pub(crate) mod literals;
#[cfg(feature = "__count_lookups")]
pub(crate) mod lookup_count;
mod maps;
pub(crate) mod member;
mod numbers;
mod order;
pub(crate) mod page;
mod pointers;
pub mod profile;
mod ranges;
mod result;
pub(crate) mod returned;
mod scalars;
pub(crate) mod scratch;
mod seq;
pub(crate) mod shared;
mod stand_in;
mod texts;
mod times;
mod traits;
mod trusted;
pub(crate) mod typed;
mod types;
pub(crate) mod value;
mod view;

pub use deferred::Deferred;
pub(crate) use deferred::{Resolved, resolve, with_methods};
pub use func::Func;
pub use key::Key;
#[cfg(feature = "serde_json")]
pub(crate) use key::{FEW_ENTRIES, scan_texts};
pub use member::Name;
pub(crate) use order::order;
pub use seq::{Seq, Seq2};
pub use traits::Data;
pub(crate) use traits::forward_data;
pub use trusted::{Css, Html, HtmlAttr, Js, JsStr, Srcset, Trust, TrustedText, Url};
pub(crate) use types::type_name;
pub use types::{FloatType, IntType, Type};
pub(crate) use view::length;
pub use view::{FieldName, List, Map, Stream, StreamKeys, Struct, View, truth};
