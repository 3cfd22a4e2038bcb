//! Lets a function that is written for text keep the bytes of binary data, such as a decoded secret.
//!
//! Each stray byte passes through the function as one of the last 128 code points, and then becomes a byte again.

use precast::{Context, GoString, Result};

use crate::arguments::Text;
use crate::budget::charge_parsing;

/// Added to a stray byte, it gives the character that stands for it.
const STAND_INS: u32 = 0x10ff00;
const FIRST_STAND_IN: char = '\u{10ff80}';

/// What `edit` makes of `texts`.
#[inline]
pub fn keeping_bytes<const COUNT: usize>(
    context: Context<'_>,
    texts: [Text<'_>; COUNT],
    edit: impl FnOnce([&str; COUNT]) -> Result<String>,
) -> Result<GoString> {
    if texts.iter().all(Text::is_utf8) {
        return edit(texts.map(|text| text.lossy)).map(GoString::from);
    }
    charge_parsing(context, texts.iter().map(|text| text.lossy.len()).sum())?;
    let spelled = texts.map(|text| with_stand_ins(text.bytes));
    Ok(without_stand_ins(&edit(spelled.each_ref().map(String::as_str))?).into())
}

/// U+FFFD in place of a character that stands for a stray byte.
pub fn as_lossy(character: char) -> char {
    if character >= FIRST_STAND_IN { char::REPLACEMENT_CHARACTER } else { character }
}

fn with_stand_ins(bytes: &[u8]) -> String {
    let stand_in = |&byte: &u8| char::from_u32(STAND_INS + u32::from(byte));
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                // One that the data really holds must not be taken for a byte.
                FIRST_STAND_IN.. => {
                    text.extend(character.encode_utf8(&mut [0; 4]).as_bytes().iter().filter_map(stand_in))
                }
                _ => text.push(character),
            }
        }
        text.extend(chunk.invalid().iter().filter_map(stand_in));
    }
    text
}

fn without_stand_ins(text: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    for character in text.chars() {
        match character {
            FIRST_STAND_IN.. => bytes.push((u32::from(character) - STAND_INS) as u8),
            _ => bytes.extend(character.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
    bytes
}
