//! Decodes the encodings in which editors save text, and recognises some that it does not decode.

/// Bytes that are not text in an encoding that [`decode`] knows.
#[derive(Debug)]
pub struct Undecodable {
    /// The text up to the first bad byte.
    pub readable: String,
    /// Completes "the file is".
    pub problem: &'static str,
}

/// Decodes UTF-8, or UTF-16 that starts with a byte order mark. The mark is dropped.
pub fn decode(bytes: &[u8]) -> Result<String, Undecodable> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            Err(Undecodable { readable: String::new(), problem: "UTF-32, not UTF-8" })
        }
        [0xff, 0xfe, rest @ ..] => decode_utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => decode_utf16(rest, u16::from_be_bytes),
        _ if is_unmarked_wide_text(bytes) => Err(Undecodable {
            readable: String::new(),
            problem: "not UTF-8: it looks like UTF-16 or UTF-32 without a byte order mark",
        }),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => match rest.utf8_chunks().next() {
            Some(chunk) if !chunk.invalid().is_empty() => {
                Err(Undecodable { readable: chunk.valid().to_owned(), problem: "not UTF-8" })
            }
            chunk => Ok(chunk.map_or("", |chunk| chunk.valid()).to_owned()),
        },
    }
}

/// Whether `bytes` look like UTF-16 or UTF-32 without a byte order mark. Such text is often valid UTF-8 too, but its
/// NULs would hide every action. A template may hold a NUL, but not after each of several characters in a row.
fn is_unmarked_wide_text(bytes: &[u8]) -> bool {
    let is_padded =
        |window: &[u8], unit: usize| window.iter().enumerate().all(|(index, &byte)| (byte == 0) == (index % unit != 0));
    bytes.contains(&0) && [2, 4].into_iter().any(|unit| bytes.windows(3 * unit + 1).any(|run| is_padded(run, unit)))
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Undecodable> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let text: String = char::decode_utf16(pairs.iter().copied().map(unit)).map_while(Result::ok).collect();
    if odd_byte.is_empty() && text.encode_utf16().count() == pairs.len() {
        Ok(text)
    } else {
        Err(Undecodable { readable: text, problem: "not UTF-8, and not valid UTF-16 although it is marked so" })
    }
}
