//! The knowledge of HTML and CSS that both the parser's HTML pass and the runtime's escapers need.
//!
//! [`Markup`] follows a text through tags and attributes, [`Attribute`] says what an attribute
//! holds, and [`unescape_css`] reads CSS's backslashes.

mod attribute;
mod css;
mod markup;

pub use attribute::{Attribute, is_inert_attribute, lowercase};
pub use css::unescape_css;
pub use markup::{Element, Markup, Place, Quote, Stray};

/// Whether HTML and CSS count `character` as white space.
#[inline]
pub fn is_space(character: char) -> bool {
    character.is_ascii_whitespace()
}

/// Whether `text` starts with `prefix` in either ASCII case.
#[inline]
pub fn starts_with_ignoring_case(text: &str, prefix: &str) -> bool {
    text.as_bytes().get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix.as_bytes()))
}
