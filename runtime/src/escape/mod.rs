//! All escaping: that of Go's `html/template`, and the functions `html`, `js` and `urlquery`.
//!
//! - [`chain`] passes any value through any chain of escapers.
//! - [`fast_path`] recognises the chains whose work can be done in one pass over the text.
//! - [`constant_chain`] holds a chain and its fast path as a constant, for generated code.
//! - [`markup`], [`url`], [`script`] with [`json`], and [`style`] hold the escapers of each context, and
//!   [`htmx`] and [`xml`] those that Go lacks.
//! - [`functions`] holds the escapers that templates call by name.
//! - [`vector`] and [`substitute`] are the two loops that the escapers are built on.
//!
//! Every escaper appends to the caller's string.

mod chain;
mod constant_chain;
mod fast_path;
pub(crate) mod functions;
mod htmx;
mod json;
mod markup;
mod script;
mod style;
mod substitute;
mod url;
#[expect(unsafe_code, reason = "vector kernels")]
pub(crate) mod vector;
mod xml;

pub use chain::escaper_arguments;
pub(crate) use chain::{apply_chain, apply_chain_to_string};
pub use constant_chain::{ATTRIBUTE, Chain, HTML, URL, URL_PATH, URL_QUERY, VERBATIM};
pub(crate) use fast_path::{FastPath, Scalars, Strings};
pub use functions::{html, html_escape, js, js_escape, url_query_escape, urlquery};
pub(crate) use vector::{Alphabet, push_escaped};

/// Written in place of a value that cannot be made safe. It is Go's word, and easy to search for.
const REFUSED: &str = "ZgotmplZ";

/// A function that appends its second argument, escaped, to its first.
type Writer = fn(&mut String, &str);

/// Appends `text`, escaped as text or a quoted attribute.
fn push_markup(out: &mut String, text: &str) {
    push_escaped(out, text, Alphabet::Markup);
}

/// `data` as JSON, which is empty or cut short if JSON has no form for it.
#[cfg(feature = "schema")]
pub(crate) fn to_json(data: &dyn crate::Data) -> String {
    let mut text = String::new();
    _ = json::value(&mut text, data);
    text
}
