//! Values in CSS.

use precast_common::html::{is_space, unescape_css};

use super::REFUSED;
use super::substitute::{Stops, push_hex, substitute};

/// The inside of a string.
pub(super) fn string(out: &mut String, text: &str) {
    static STOPS: Stops = Stops::of("\0\t\n\x0c\r\"&'()+/:;<>\\{}");
    substitute(out, text, &STOPS, |out, character, rest| {
        if character == '\\' {
            return out.push_str(r"\\");
        }
        push_hex(out, r"\", character, if character < '\x10' { 1 } else { 2 });
        // A space ends the number, where what follows might be taken as part of it.
        if rest.chars().next().is_none_or(|next| next.is_ascii_hexdigit() || is_space(next)) {
            out.push(' ');
        }
    });
}

/// A keyword, quantity, colour or selector, if it can neither open anything nor run code.
pub(super) fn value(out: &mut String, text: &str) {
    let text = unescape_css(text);
    let is_punctuation = |byte| matches!(byte, 0 | b'"' | b'\''..=b')' | b'/' | b';' | b'<' | b'>' | b'@' | b'['..=b']' | b'`' | b'{' | b'}');
    let is_unsafe = text.bytes().any(is_punctuation)
        || text.as_bytes().array_windows().any(|pair| pair == b"--")
        || spells(&text, b"expression")
        || spells(&text, b"mozbinding");
    out.push_str(if is_unsafe { REFUSED } else { &text });
}

/// Whether `word` is in `text`, in any case and whatever comes between its letters. Old browsers run code for it.
fn spells(text: &str, word: &[u8; 10]) -> bool {
    let mut sublist = [0; 10];
    text.len() >= word.len()
        && text.bytes().filter(|byte| byte.is_ascii_alphanumeric() || *byte == b'_').any(|byte| {
            sublist.copy_within(1.., 0);
            sublist[9] = byte.to_ascii_lowercase();
            sublist == *word
        })
}
