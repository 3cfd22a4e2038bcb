//! The lexer's searches through text.
//!
//! The frequent ones are plain loops over bytes, because `template!` runs them unoptimised.

use precast_common::find_byte;
use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};

/// For each byte, whether it is an ASCII character that a name may hold.
pub(super) static IN_ASCII_NAME: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0_u8);
    while byte.is_ascii() {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
        byte += 1;
    }
    table
};

#[inline(always)]
pub(super) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\r' | b'\n')
}

/// `str::starts_with`, with a shortcut for the usual delimiter of two bytes.
#[inline(always)]
pub(super) fn starts_with(text: &[u8], delimiter: &str) -> bool {
    match (text, delimiter.as_bytes()) {
        (&[first, second, ..], &[one, two]) => first == one && second == two,
        (_, delimiter) => text.starts_with(delimiter),
    }
}

/// The offset of the first `delimiter` in `text`.
#[inline(always)]
pub(super) fn find(text: &[u8], delimiter: &str) -> Option<usize> {
    let mut at = 0;
    while !starts_with(&text[at..], delimiter) {
        at += 1 + find_byte(delimiter.as_bytes()[0], text.get(at + 1..)?)?;
    }
    Some(at)
}

pub(super) fn is_name_character(character: char) -> bool {
    if character.is_ascii() {
        return IN_ASCII_NAME[character as usize];
    }
    character.general_category_group() == GeneralCategoryGroup::Letter
        || character.general_category() == GeneralCategory::DecimalNumber
}

/// The length of the name at the start of `text`.
pub(crate) fn name_length(text: &str) -> usize {
    text.len() - text.trim_start_matches(is_name_character).len()
}

/// The length of the quoted literal at the start of `text`, if it is closed.
pub(super) fn quoted_length(text: &[u8]) -> Option<usize> {
    let (quote, mut at) = (text[0], 1);
    let raw = quote == b'`';
    while at < text.len() && (raw || text[at] != b'\n') {
        if text[at] == quote {
            return Some(at + 1);
        }
        at += if text[at] == b'\\' && !raw && text.get(at + 1) != Some(&b'\n') { 2 } else { 1 };
    }
    None
}

/// The length of what looks like a number at the start of `text`.
pub(super) fn number_length(text: &[u8]) -> usize {
    const DECIMAL: &[u8] = b"0123456789_";
    let one = |at: usize, set: &[u8]| at + usize::from(text.get(at).is_some_and(|byte| set.contains(byte)));
    let many = |at: usize, set: &[u8]| at + text[at..].iter().take_while(|byte| set.contains(byte)).count();
    let signed = one(0, b"+-");
    let (prefix, digits, exponent): (usize, &[u8], &[u8]) = match text[signed..] {
        [b'0', b'x' | b'X', ..] => (2, b"0123456789abcdefABCDEF_", b"pP"),
        [b'0', b'o' | b'O', ..] => (2, b"01234567_", b""),
        [b'0', b'b' | b'B', ..] => (2, b"01_", b""),
        _ => (0, DECIMAL, b"eE"),
    };
    let mut end = many(signed + prefix, digits);
    if one(end, b".") > end {
        end = many(end + 1, digits);
    }
    if one(end, exponent) > end {
        end = many(one(end + 1, b"+-"), DECIMAL);
    }
    one(end, b"i")
}
