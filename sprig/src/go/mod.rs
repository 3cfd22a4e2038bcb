//! Where Go's standard library and Rust's differ over numbers, characters and strings.

mod numbers;
pub mod unicode;

pub use numbers::{Shortest, parse_clamped, parse_decimal, parse_float, parse_integer};

/// Text from bytes that may have been cut inside a character, with U+FFFD for each stray byte.
pub fn lossy(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|_| char::REPLACEMENT_CHARACTER));
    }
    text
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
