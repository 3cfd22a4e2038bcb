//! Escapers for CSS.

use precast_common::html::{is_space, unescape_css};

use super::REFUSED;
use super::substitute::{Stops, push_hex, substitute};

/// Escapes `text` for the inside of a CSS string.
pub(super) fn string(out: &mut String, text: &str) {
    static STOPS: Stops = Stops::of("\0\t\n\x0c\r\"&'()+/:;<>\\{}");
    substitute(out, text, &STOPS, |out, character, rest| {
        if character == '\\' {
            return out.push_str(r"\\");
        }
        push_hex(out, r"\", character, if character < '\x10' { 1 } else { 2 });
        // Add a space if the next character could be read as part of the hexadecimal escape.
        if rest.chars().next().is_none_or(|next| next.is_ascii_hexdigit() || is_space(next)) {
            out.push(' ');
        }
    });
}

/// Writes a keyword, quantity, colour or selector. Text that could open a string, comment or block, or run code, is
/// refused.
pub(super) fn value(out: &mut String, text: &str) {
    let text = unescape_css(text);
    let is_punctuation = |byte| matches!(byte, 0 | b'"' | b'\''..=b')' | b'/' | b';' | b'<' | b'>' | b'@' | b'['..=b']' | b'`' | b'{' | b'}');
    let is_unsafe = text.bytes().any(is_punctuation)
        || text.as_bytes().array_windows().any(|pair| pair == b"--")
        || contains_word(&text, b"expression")
        || contains_word(&text, b"mozbinding");
    out.push_str(if is_unsafe { REFUSED } else { &text });
}

/// Whether `text` contains `word`, ignoring case and any punctuation or space between its letters. Old browsers run
/// code for `expression` and `-moz-binding`.
fn contains_word(text: &str, word: &[u8; 10]) -> bool {
    let mut window = [0; 10];
    text.len() >= word.len()
        && text.bytes().filter(|byte| byte.is_ascii_alphanumeric() || *byte == b'_').any(|byte| {
            window.copy_within(1.., 0);
            window[9] = byte.to_ascii_lowercase();
            window == *word
        })
}
