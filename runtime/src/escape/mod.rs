//! All escaping: that of Go's `html/template`, and the functions `html`, `js` and `urlquery`.
//!
//! - [`chain`] takes any value through any chain of escapers, and [`fast_path`] tells the output
//!   when one pass over the text does the whole chain's work. [`constant_chain`] pairs the two for generated code.
//! - [`markup`], [`url`], [`script`] with [`json`], and [`style`] hold the escapers of each context.
//! - [`functions`] holds the ones that templates call by name.
//! - [`vector`] and [`substitute`] are the two loops that they are built on.
//!
//! Every escaper appends to the caller's string.

mod chain;
mod constant_chain;
mod fast_path;
pub(crate) mod functions;
mod json;
mod markup;
mod script;
mod style;
mod substitute;
mod url;
#[expect(unsafe_code, reason = "vector kernels")]
pub(crate) mod vector;

pub use chain::escaper_arguments;
pub(crate) use chain::{apply_chain, apply_chain_to_string};
pub use constant_chain::{ATTRIBUTE, Chain, HTML, URL, URL_PATH, URL_QUERY, VERBATIM};
pub(crate) use fast_path::{FastPath, Scalars, Strings};
pub use functions::{html, html_escape, js, js_escape, url_query_escape, urlquery};
pub(crate) use vector::{Alphabet, push_escaped};

/// Written in place of a value that cannot be made safe. It is Go's word, and easy to search for.
const REFUSED: &str = "ZgotmplZ";

/// Appends a string, escaped.
type Writer = fn(&mut String, &str);

/// Appends `text`, escaped as text or a quoted attribute.
fn push_markup(out: &mut String, text: &str) {
    push_escaped(out, text, Alphabet::Markup);
}
