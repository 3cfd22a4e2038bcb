//! Escapers for URLs.

use precast_common::html::is_space;

use super::substitute::{Stops, push_hex, substitute};
use super::{Alphabet, Writer, push_escaped};
use crate::budget;

/// A link to nowhere, in place of one that might run code.
pub(super) const REFUSED_URL: &str = "#ZgotmplZ";

/// A quick test that most harmless URLs pass.
#[inline(always)]
pub(super) fn is_plainly_harmless(url: &str) -> bool {
    url.starts_with('/') || url.starts_with("https:")
}

/// Whether `url` is relative, or has a scheme that cannot run code.
pub(super) fn is_harmless(url: &str) -> bool {
    let url = url.as_bytes();
    match url.iter().position(|byte| matches!(byte, b':' | b'/')) {
        Some(end) if url[end] == b':' => {
            // The budget normally charges for output. A refused URL writes almost none, so charge the search.
            if end > "mailto".len() {
                budget::note_work(end.saturating_mul(4));
            }
            ["https", "http", "mailto"].iter().any(|scheme| scheme.as_bytes().eq_ignore_ascii_case(&url[..end]))
        }
        _ => true,
    }
}

#[inline]
pub(super) fn filtered(url: &str) -> &str {
    if is_harmless(url) { url } else { REFUSED_URL }
}

/// Percent-encodes every character that has a meaning in a URL.
pub(super) fn query(out: &mut String, text: &str) {
    push_escaped(out, text, Alphabet::Query);
}

/// Encodes only what no URL may hold, and the quotes and parentheses that could end one.
pub(super) fn path(out: &mut String, text: &str) {
    static STOPS: Stops = Stops::all_but_alphanumerics_and("-._~!#$&*+,/:;=?@[]");
    substitute(out, text, &STOPS, encode_once);
}

/// Writes a trusted URL as one image of a `srcset`. Commas are encoded, because one would start the next image.
pub(super) fn one_image(out: &mut String, url: &str) {
    separated(out, url, "%2c", path);
}

/// Writes a `srcset`: a comma-separated list of URLs, each with an optional size. Unsafe items are refused.
pub(super) fn images(out: &mut String, list: &str) {
    separated(out, list, ",", |out, image| {
        let (indent, image) = image.split_at(image.len() - image.trim_start_matches(is_space).len());
        let (url, size) = image.split_at(image.find(is_space).unwrap_or(image.len()));
        if is_harmless(url) && size.chars().all(|character| character.is_ascii_alphanumeric() || is_space(character)) {
            out.push_str(indent);
            path(out, url);
            out.push_str(size);
        } else {
            out.push_str(REFUSED_URL);
        }
    });
}

/// Writes a string that is not UTF-8. The valid parts go through `write`, and the other bytes are percent-encoded.
pub(super) fn non_utf8(out: &mut String, bytes: &[u8], write: Writer) {
    for chunk in bytes.utf8_chunks() {
        write(out, chunk.valid());
        chunk.invalid().iter().for_each(|&byte| push_hex(out, "%", byte, 2));
    }
}

fn separated(out: &mut String, list: &str, comma: &str, write: Writer) {
    for (index, item) in list.split(',').enumerate() {
        if index > 0 {
            out.push_str(comma);
        }
        write(out, item);
    }
}

#[inline]
fn encode(out: &mut String, character: char) {
    character.encode_utf8(&mut [0; 4]).bytes().for_each(|byte| push_hex(out, "%", byte, 2));
}

/// Percent-encodes `character`, unless it is a `%` that already starts an escape.
#[inline]
fn encode_once(out: &mut String, character: char, rest: &str) {
    match (character, rest.as_bytes().first_chunk::<2>()) {
        ('%', Some(digits)) if digits.iter().all(u8::is_ascii_hexdigit) => out.push('%'),
        _ => encode(out, character),
    }
}
