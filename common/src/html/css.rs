use std::borrow::Cow;

use super::is_space;

const MOST_HEX_DIGITS: usize = 6;

/// `text` with each backslash escape replaced by the character that it stands for.
pub fn unescape_css(mut text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return Cow::Borrowed(text);
    }
    let mut plain = String::with_capacity(text.len());
    while let Some((before, escape)) = text.split_once('\\') {
        plain.push_str(before);
        let mut characters = escape.chars();
        let (character, rest) = numbered(escape).unwrap_or_else(|| (characters.next(), characters.as_str()));
        plain.extend(character);
        text = rest;
    }
    Cow::Owned(plain + text)
}

/// Reads a code point in hexadecimal, and the one space that may end it.
fn numbered(escape: &str) -> Option<(Option<char>, &str)> {
    let digits = escape.bytes().take(MOST_HEX_DIGITS).take_while(u8::is_ascii_hexdigit).count();
    let (code, rest) = (1..=digits).rev().find_map(|length| {
        let code = u32::from_str_radix(&escape[..length], 16).ok()?;
        (code <= char::MAX.into()).then(|| (code, &escape[length..]))
    })?;
    let rest = rest.strip_prefix("\r\n").or_else(|| rest.strip_prefix(is_space)).unwrap_or(rest);
    Some((char::from_u32(code).or(Some(char::REPLACEMENT_CHARACTER)), rest))
}
