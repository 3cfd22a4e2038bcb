//! Writes Go's quoted string and rune literals. With `ascii`, every character beyond ASCII is escaped too.

use std::fmt::Write;

use super::is_printable;

pub(super) fn string(out: &mut String, mut text: &str, ascii: bool) {
    out.push('"');
    while let Some(special) = text.bytes().position(|byte| !matches!(byte, b' '..=b'~') || matches!(byte, b'"' | b'\\'))
    {
        out.push_str(&text[..special]);
        let mut rest = text[special..].chars();
        if let Some(character) = rest.next() {
            escape(out, character, '"', ascii);
        }
        text = rest.as_str();
    }
    out.push_str(text);
    out.push('"');
}

/// Quotes a string that is not UTF-8. Each of `units` is a character or an invalid byte.
pub(super) fn bytes(out: &mut String, units: impl Iterator<Item = Result<char, u8>>, ascii: bool) {
    out.push('"');
    for unit in units {
        match unit {
            Ok(character) => escape(out, character, '"', ascii),
            Err(byte) => _ = write!(out, "\\x{byte:02x}"),
        }
    }
    out.push('"');
}

pub(super) fn character(out: &mut String, character: char, ascii: bool) {
    out.push('\'');
    escape(out, character, '\'', ascii);
    out.push('\'');
}

/// Whether a raw string can hold `text` unchanged, on one line and with nothing invisible.
pub(super) fn suits_backquotes(text: &str) -> bool {
    !text.contains(|character: char| {
        matches!(character, '`' | '\u{feff}') || character.is_ascii_control() && character != '\t'
    })
}

fn escape(out: &mut String, character: char, quote: char, ascii: bool) {
    let code = u32::from(character);
    match character {
        _ if character == quote || character == '\\' => out.extend(['\\', character]),
        _ if (character.is_ascii() || !ascii) && is_printable(character) => out.push(character),
        '\x07'..='\r' => out.extend(['\\', char::from(b"abtnvfr"[code as usize - 7])]),
        '\0'..='\x7f' => _ = write!(out, "\\x{code:02x}"),
        '\u{80}'..='\u{ffff}' => _ = write!(out, "\\u{code:04x}"),
        _ => _ = write!(out, "\\U{code:08x}"),
    }
}
