//! mtemplate's predefined formatters: `str`, `html` and `urlsafe`.
//!
//! They work on bytes, since a `[]uint8` need not be UTF-8 and `urlsafe` encodes each byte.

use std::borrow::Cow;
use std::slice;

use crate::data::value::{byte_string, non_utf8_bytes};
use crate::data::{IntType, Type, View};
use crate::escape::functions::push_url_bytes;
use crate::{Any, Data, Result, budget, format};

#[inline]
pub(in crate::dialects) fn prints_as_in_go(value: &dyn Data) -> bool {
    let printed = value.printed();
    printed.as_str().is_some() || matches!(printed, View::Bool(_) | View::Int(..) | View::Uint(..) | View::Float(..))
}

/// Converts `values` to one value which, printed by Go's rules, gives the text that mtemplate would insert.
#[inline]
pub(in crate::dialects) fn text<'a>(values: &[Any<'a>]) -> Result<Any<'a>> {
    match values {
        [only] if prints_as_in_go(only) => Ok(only.clone()),
        _ => str(values),
    }
}

pub(in crate::dialects) fn str(values: &[Any<'_>]) -> Result<Any<'static>> {
    finish(&joined(values)?)
}

pub(in crate::dialects) fn html(values: &[Any<'_>]) -> Result<Any<'static>> {
    let text = joined(values)?;
    let mut escaped = Vec::with_capacity(text.len());
    for byte in text.iter() {
        escaped.extend_from_slice(match byte {
            b'"' => b"&#34;",
            b'&' => b"&amp;",
            b'\'' => b"&#39;",
            b'<' => b"&lt;",
            b'>' => b"&gt;",
            same => slice::from_ref(same),
        });
    }
    finish(&escaped)
}

pub(in crate::dialects) fn urlsafe(values: &[Any<'_>]) -> Result<Any<'static>> {
    let text = match values.first().and_then(raw_bytes) {
        Some(bytes) => bytes,
        None => printed(values, " ")?.into_bytes(),
    };
    let mut escaped = String::new();
    push_url_bytes(&mut escaped, trimmed(&text));
    finish(escaped.as_bytes())
}

/// `text` without the brackets at its ends, and then without the white space there.
fn trimmed(mut text: &[u8]) -> &[u8] {
    while let [b'[' | b']', rest @ ..] | [rest @ .., b'[' | b']'] = text {
        text = rest;
    }
    let first = text.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    text = &text[first.len() - first.trim_start().len()..];
    let last = text.utf8_chunks().last().filter(|chunk| chunk.invalid().is_empty()).map_or("", |chunk| chunk.valid());
    &text[..text.len() - (last.len() - last.trim_end().len())]
}

fn joined<'v>(values: &'v [Any<'_>]) -> Result<Cow<'v, [u8]>> {
    if let [only] = values
        && let Some(text) =
            only.printed().as_str().map(|text| text.as_bytes().into()).or(raw_bytes(only).map(Cow::Owned))
    {
        return Ok(text);
    }
    printed(values, "").map(|text| text.into_bytes().into())
}

/// Each value as `%v` prints it, joined by `separator`.
fn printed(values: &[Any<'_>], separator: &str) -> Result<String> {
    let mut text = String::new();
    for (index, value) in values.iter().enumerate() {
        text.push_str(if index > 0 { separator } else { "" });
        format::print(&mut text, slice::from_ref(value))?;
    }
    Ok(text)
}

/// The items of a `[]uint8`, or the bytes of a string that is not UTF-8.
fn raw_bytes(value: &Any<'_>) -> Option<Vec<u8>> {
    match value.printed() {
        View::List(list) if matches!(list.item_type(), Type::Int(IntType::Uint8)) => {
            list.items().iter().map(|item| item.as_integer()?.try_into().ok()).collect()
        }
        _ => non_utf8_bytes(value).map(<[u8]>::to_vec),
    }
}

fn finish(bytes: &[u8]) -> Result<Any<'static>> {
    budget::spend_bytes(bytes.len()).map(|()| byte_string(bytes))
}
