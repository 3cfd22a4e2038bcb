//! Strings and byte slices: plain, quoted, or in hexadecimal.

use precast_common::printf::Spec;

use super::number::integer::{LOWER_DIGITS, UPPER_DIGITS, push_ascii};
use super::stray_bytes::push_bytes;
use super::{pad, quote};

/// Appends a string as `spec` says. Returns false if the verb does not suit a string.
#[inline]
pub(super) fn string(out: &mut String, text: &str, spec: &Spec) -> bool {
    match spec.verb {
        's' => plain(out, text, spec),
        'v' if !spec.go_syntax => plain(out, text, spec),
        'q' | 'v' => quoted(out, truncated(text, spec), spec),
        'x' | 'X' => hexadecimal(out, text.bytes(), spec),
        _ => return false,
    }
    true
}

/// `%s`.
#[inline]
pub(super) fn plain(out: &mut String, text: &str, spec: &Spec) {
    pad::text(out, truncated(text, spec), spec);
}

/// `%s`, `%q`, `%x` or `%X` of bytes, which need not be UTF-8.
pub(super) fn bytes(out: &mut String, bytes: impl Iterator<Item = u8>, spec: &Spec) {
    if matches!(spec.verb, 'x' | 'X') {
        return hexadecimal(out, bytes, spec);
    }
    let bytes: Vec<u8> = bytes.collect();
    let units = || {
        let units = bytes
            .utf8_chunks()
            .flat_map(|chunk| chunk.valid().chars().map(Ok).chain(chunk.invalid().iter().copied().map(Err)));
        units.take(spec.precision.map_or(usize::MAX, |precision| precision as usize))
    };
    match units().collect::<Result<String, u8>>() {
        Ok(text) => _ = string(out, &text, spec),
        Err(_) if spec.verb == 'q' => pad::around(out, spec, |out| quote::bytes(out, units(), spec.plus)),
        Err(_) => {
            let length = units().map(|unit| unit.map_or(1, char::len_utf8)).sum();
            pad::known_length(out, units().count(), spec, |out| push_bytes(out, &bytes[..length]));
        }
    }
}

#[inline]
fn truncated<'t>(text: &'t str, spec: &Spec) -> &'t str {
    let cut = spec.precision.and_then(|precision| text.char_indices().nth(precision as usize));
    cut.map_or(text, |(end, _)| &text[..end])
}

fn quoted(out: &mut String, text: &str, spec: &Spec) {
    pad::around(out, spec, |out| {
        if spec.alternate && quote::suits_backquotes(text) {
            out.extend(["`", text, "`"]);
        } else {
            quote::string(out, text, spec.plus);
        }
    });
}

fn hexadecimal(out: &mut String, bytes: impl Iterator<Item = u8>, spec: &Spec) {
    let (prefix, alphabet) = if spec.verb == 'x' { ("0x", LOWER_DIGITS) } else { ("0X", UPPER_DIGITS) };
    pad::around(out, spec, |out| {
        for (index, byte) in bytes.take(spec.precision.map_or(usize::MAX, |precision| precision as usize)).enumerate() {
            if spec.space && index > 0 {
                out.push(' ');
            }
            if spec.alternate && (spec.space || index == 0) {
                out.push_str(prefix);
            }
            [byte >> 4, byte & 0xf].into_iter().for_each(|half| push_ascii(out, &[alphabet[usize::from(half)]]));
        }
    });
}
