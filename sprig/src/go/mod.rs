//! Where Go's standard library and Rust's differ over numbers, characters and strings.

mod numbers;
pub mod unicode;

pub use numbers::{Shortest, parse_clamped, parse_decimal, parse_float, parse_integer};
use precast::GoString;

/// Text from bytes that may have been cut inside a character, with U+FFFD for each byte that is not UTF-8.
pub fn lossy(bytes: &[u8]) -> String {
    GoString::from(bytes.to_vec()).into()
}

/// `text` with each `%XX` decoded, or `None` if a `%` is not followed by two hexadecimal digits.
pub fn percent_decoded(text: &str) -> Option<Vec<u8>> {
    let mut pieces = text.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let (digits, rest) = piece.split_at_checked(2).filter(|_| !piece.starts_with('+'))?;
        bytes.push(u8::from_str_radix(digits, 16).ok()?);
        bytes.extend(rest.bytes());
    }
    Some(bytes)
}

/// `text` cut after its longest prefix of characters that pass `test`.
pub fn split_while(text: &str, test: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|character| !test(character)).unwrap_or(text.len()))
}

/// `text` cut after its leading ASCII digits.
pub fn split_digits(text: &str) -> (&str, &str) {
    split_while(text, |character| character.is_ascii_digit())
}

/// Whether `text` starts with a minus, and what follows the sign if it has one.
pub fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['+', '-']).unwrap_or(text))
}
