//! The template functions `html`, `js` and `urlquery`, which escape in the same way in every context.

use std::fmt::Write;

use super::{Alphabet, push_escaped};
use crate::data::value::non_utf8_bytes;
use crate::format::{self, is_printable, with_scratch};
use crate::{Any, Data, Result};

/// Escapes `text` as the template function `html` does: Go's `HTMLEscapeString`.
///
/// ```
/// assert_eq!(precast::html_escape("a < b"), "a &lt; b");
/// ```
pub fn html_escape(text: &str) -> String {
    escaped(text, push_html)
}

/// Escapes `text` as the template function `js` does: Go's `JSEscapeString`.
///
/// ```
/// assert_eq!(precast::js_escape("it's"), r"it\'s");
/// ```
pub fn js_escape(text: &str) -> String {
    escaped(text, push_js)
}

/// Escapes `text` as the template function `urlquery` does: Go's `URLQueryEscaper`.
///
/// ```
/// assert_eq!(precast::url_query_escape("a b&c"), "a+b%26c");
/// ```
pub fn url_query_escape(text: &str) -> String {
    escaped(text, push_url_query)
}

/// `html arguments...`.
pub fn html(out: &mut String, arguments: &[Any<'_>]) -> Result<()> {
    with_text(arguments, |text| push_html(out, text))
}

/// `js arguments...`.
pub fn js(out: &mut String, arguments: &[Any<'_>]) -> Result<()> {
    with_text(arguments, |text| push_js(out, text))
}

/// `urlquery arguments...`.
pub fn urlquery(out: &mut String, arguments: &[Any<'_>]) -> Result<()> {
    if let [only] = arguments
        && let Some(bytes) = non_utf8_bytes(only)
    {
        push_url_bytes(out, bytes);
        return Ok(());
    }
    with_text(arguments, |text| push_url_query(out, text))
}

fn escaped(text: &str, push: fn(&mut String, &str)) -> String {
    let mut out = String::with_capacity(text.len());
    push(&mut out, text);
    out
}

/// Hands `escape` the arguments as one text: each as an action would print it, joined as by `print`.
pub(crate) fn with_text(arguments: &[Any<'_>], escape: impl FnOnce(&str)) -> Result<()> {
    if let [only] = arguments
        && let Some(text) = only.printed().as_str()
    {
        escape(text);
        return Ok(());
    }
    with_scratch(|text| {
        format::actions(text, arguments)?;
        escape(text);
        Ok(())
    })
}

pub(crate) fn push_html(out: &mut String, text: &str) {
    push_escaped(out, text, Alphabet::HtmlFunction);
}

fn push_js(out: &mut String, text: &str) {
    for character in text.chars() {
        match character {
            '\\' | '\'' | '"' => out.extend(['\\', character]),
            '\u{7f}' => out.push(character),
            _ if is_printable(character) && !matches!(character, '<' | '>' | '&' | '=') => out.push(character),
            _ => _ = write!(out, "\\u{:04X}", u32::from(character)),
        }
    }
}

fn push_url_query(out: &mut String, text: &str) {
    push_url_bytes(out, text.as_bytes());
}

pub(crate) fn push_url_bytes(out: &mut String, bytes: &[u8]) {
    for &byte in bytes {
        match byte {
            b' ' => out.push('+'),
            _ if byte.is_ascii_alphanumeric() || b"-_.~".contains(&byte) => out.push(byte.into()),
            _ => _ = write!(out, "%{byte:02X}"),
        }
    }
}
