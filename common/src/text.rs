/// Makes a string of bytes that Go would hold in one, with U+FFFD for each that is not UTF-8.
///
/// `String::from_utf8_lossy` replaces a broken sequence as a whole; Go goes byte by byte.
pub fn lossy(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|_| char::REPLACEMENT_CHARACTER));
    }
    text
}
