//! Reads character references, as a browser does before an attribute reaches JavaScript or CSS.
//!
//! The table must have every name, because it affects what follows. `&pi;` decodes to an operand, while the unknown
//! `&pie;` ends a statement. So a `/` divides after the first, and starts a regular expression after the second.

#[rustfmt::skip]
mod table;

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::LazyLock;

/// Stands for any character that is neither ASCII nor a space, since no context tells two of those apart.
const OTHER: &str = "\u{fffd}";

static MEANINGS: LazyLock<HashMap<&str, &str>> =
    LazyLock::new(|| table::OTHERS.split(' ').map(|name| (name, OTHER)).chain(table::SIGNIFICANT).collect());

pub(super) fn decode(mut text: &str) -> Cow<'_, str> {
    if !text.contains('&') {
        return Cow::Borrowed(text);
    }
    let mut plain = String::with_capacity(text.len());
    while let Some((before, reference)) = text.split_once('&') {
        plain.push_str(before);
        text = if let Some((character, rest)) = numbered(reference) {
            plain.push(character);
            rest
        } else {
            let (meaning, rest) = named(reference).unwrap_or(("&", reference));
            plain.push_str(meaning);
            rest
        };
    }
    Cow::Owned(plain + text)
}

fn numbered(reference: &str) -> Option<(char, &str)> {
    let number = reference.strip_prefix('#')?;
    let (radix, number) = number.strip_prefix(['x', 'X']).map_or((10, number), |digits| (16, digits));
    let rest = number.trim_start_matches(|character: char| character.is_digit(radix));
    let digits = number.strip_suffix(rest).filter(|digits| !digits.is_empty())?;
    let character = u32::from_str_radix(digits, radix).ok().filter(|&code| code != 0).and_then(char::from_u32);
    Some((character.unwrap_or(char::REPLACEMENT_CHARACTER), rest.strip_prefix(';').unwrap_or(rest)))
}

fn named(reference: &str) -> Option<(&'static str, &str)> {
    let (name, rest) = reference.split_at(reference.bytes().take_while(u8::is_ascii_alphanumeric).count());
    // In an attribute, a name without its semicolon counts only if no letter, digit or `=` follows. Go differs: it
    // decodes the `&quot` in `ok&&quote`, and so mistakes the code after it for a string.
    let stands_alone = || !rest.starts_with('=') && table::UNTERMINATED.split(' ').any(|known| known == name);
    let rest = rest.strip_prefix(';').or_else(|| stands_alone().then_some(rest))?;
    Some((MEANINGS.get(name)?, rest))
}
