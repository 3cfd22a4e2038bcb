//! Lets a function that is written for text keep the bytes of binary data, such as a decoded secret.
//!
//! Each byte that is not UTF-8 is replaced by a stand-in, which is one of the last 128 code points. After the function
//! has run, the stand-ins become bytes again.

use precast::{Context, GoString, Result};

use crate::arguments::Text;
use crate::budget::charge_parsing;

/// The code point of a byte's stand-in is this plus the byte.
const STAND_INS: u32 = 0x10ff00;
const FIRST_STAND_IN: char = '\u{10ff80}';

/// Runs `edit` on `texts`, and keeps their bytes that are not UTF-8 in its result.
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

/// U+FFFD if `character` is a stand-in, and otherwise `character` itself.
pub fn as_lossy(character: char) -> char {
    if character >= FIRST_STAND_IN { char::REPLACEMENT_CHARACTER } else { character }
}

fn with_stand_ins(bytes: &[u8]) -> String {
    let stand_in = |&byte: &u8| char::from_u32(STAND_INS + u32::from(byte));
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                // The text really holds one of the last 128 code points. Each of its bytes gets a stand-in, so that it
                // is restored whole.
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
