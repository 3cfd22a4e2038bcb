//! Go's template language for Rust: compiled during `cargo build`, or parsed at run time, with the same output.
//!
//! ```
//! use precast::{Data, render};
//!
//! #[derive(Data)]
//! struct Inventory {
//!     material: String,
//!     count: u32,
//! }
//!
//! let sweaters = Inventory { material: "wool".into(), count: 17 };
//! let text = render!(&sweaters, source = "{{.Count}} items are made of {{.Material}}")?;
//! assert_eq!(text, "17 items are made of wool");
//! # Ok::<(), precast::Error>(())
//! ```
//!
//! Both ways print what Go's `text/template` prints. A template whose file ends in `.html` is escaped as by
//! `html/template`, where each value gets the escaping that its place in the page needs.
//!
//! # The language
//!
//! | action | meaning |
//! | --- | --- |
//! | `{{.User.Name}}` | prints a field, method or map key of the current value, which is called the dot |
//! | `{{printf "%.2f" .Price}}`, `{{.Name \| len}}` | calls a function; a pipe passes its value as the last argument |
//! | `{{if .Paid}}` … `{{else}}` … `{{end}}` | chooses a branch; `false`, zero, `None` and anything empty are false |
//! | `{{with .User}}` … `{{end}}` | does the same, and sets the dot to the value |
//! | `{{range .Items}}` … `{{end}}` | repeats, with the dot set to each item |
//! | `{{$name := .Name}}` | declares a variable; `$` is the value that the template started with |
//! | `{{define "row"}}` … `{{end}}`, `{{template "row" .}}` | defines a template, and calls it |
//! | `{{block "title" .}}` … `{{end}}` | calls a template with a default body, which a later file can replace |
//!
//! [Go's documentation](https://pkg.go.dev/text/template) describes all of it.
//!
//! # Compiled templates
//!
//! [`template!`] turns a string, or files in the package's `templates/` folder, into Rust code. The build reports bad
//! syntax, unknown names and wrong types, each as an error or a warning that quotes the template's line.
//! The result is a [`Compiled`], which can live in a `static`. With [`Render`](macro@Render), a type carries its own template.
//!
//! ```
//! use precast::{Compiled, Data, template};
//!
//! #[derive(Data)]
//! struct Search {
//!     terms: Vec<String>,
//! }
//!
//! #[precast::funcs]
//! mod helpers {
//!     pub fn shout(text: &str) -> String {
//!         text.to_uppercase()
//!     }
//! }
//!
//! // With files, this would be `template!("layout.html", "search.html", funcs = helpers)`.
//! static LINKS: Compiled<Search> = template!(
//!     source = r#"{{range .Terms}}<a href="?q={{.}}">{{shout .}}</a>{{end}}"#,
//!     funcs = helpers,
//!     escape = html,
//! );
//!
//! fn main() -> precast::Result<()> {
//!     let page = LINKS.render(&Search { terms: vec!["r&d".into()] })?;
//!     assert_eq!(page, r#"<a href="?q=r%26d">R&amp;D</a>"#);
//!     Ok(())
//! }
//! ```
//!
//! # Templates parsed at run time
//!
//! [`Template`] takes the same sources, data and functions, and suits templates that your users write. Set [`Limits`]
//! for templates that you do not trust.
//!
//! ```
//! # #[cfg(feature = "dynamic")] {
//! let greeting = precast::Template::new("greeting").parse("Hello, {{.name}}!")?;
//! assert_eq!(greeting.render(&precast::Value::map([("name", "Ada")]))?, "Hello, Ada!");
//! # }
//! # Ok::<(), precast::Error>(())
//! ```
//!
//! # Where to look
//!
//! | to | see |
//! | --- | --- |
//! | let templates read your types | [`Data`](macro@Data), and [`data!`] for a few loose values |
//! | hold data of no fixed shape | [`Value`] |
//! | call your Rust from a template | [`#[methods]`](macro@methods) and [`#[funcs]`](macro@funcs), and [`Any`] for an argument of any type |
//! | give functions the request's language or other state | [`WithState`] |
//! | give a partial several arguments | [`dict`](mod@dict) |
//! | declare a layout, partials and functions once for many pages | [`site!`] |
//! | build pages from components, and do arithmetic | [`web`] |
//! | print markup unescaped | [`Html`] |
//! | format dates | [`time`](mod@time) |
//! | use Sprig's functions, or render Helm charts | the crates `precast-sprig` and `precast-helm` |
//!
//! # Cargo features
//!
//! | feature | adds |
//! | --- | --- |
//! | `dynamic` (default) | [`Template`]. Without it the macros still work, and the program holds no parser |
//! | `reload` | live reload: a debug build follows edits to the files of a `template!` while it runs |
//! | `schema` | `Schema` and `Template::diagnose`, which check a parsed template against the types of its data |
//! | `serde` | a [`Value`] from any `Serialize` type or self-describing format |
//! | `serde_json` | `serde_json::Value` as data |
//! | `chrono`, `jiff`, `time` | those crates' times and durations as data |
//! | `indexmap`, `rust_decimal`, `url`, `uuid` | those crates' types as data |
//! | `upon`, `mtemplate`, `go-legacy` | three more template languages, each a [`Dialect`] |
//!
#![cfg_attr(not(feature = "dynamic"), doc = "[`Template`]: #cargo-features")]
#![cfg_attr(docsrs, feature(doc_cfg))]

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

pub use precast_common::{Attributes, Check, Diagnostic, Dialect, Escape, Limits, MissingKey, NameBy, Severity};
pub use precast_macros::{Data, Render, data, funcs, methods, site, template};
#[cfg(feature = "dynamic")]
pub use precast_parser::Uses;

pub use crate::budget::with_limits;
pub use crate::builtins::dict::dict;
pub use crate::builtins::web::web;
pub use crate::compiled::{Compiled, Render, mistakes};
pub use crate::data::any::{Any, Kind};
pub use crate::data::value::{GoString, Value};
pub use crate::data::{Css, Data, Func, Html, HtmlAttr, Js, JsStr, Seq, Seq2, Srcset, Url};
#[cfg(feature = "schema")]
pub use crate::dynamic::Schema;
#[cfg(feature = "dynamic")]
pub use crate::dynamic::Template;
pub use crate::error::{Error, ErrorKind, Result};
pub use crate::escape::{html_escape, js_escape, url_query_escape};
pub use crate::function::{Context, FromArg, Funcs, Rest, State, WithState, printf};
