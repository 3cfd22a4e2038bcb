/// Converts `bytes` to a string, with one U+FFFD for each byte that is not part of valid UTF-8.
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

/// The offset of the first `wanted` in `bytes`.
///
/// It compares eight bytes at a time with no set-up, which suits the short texts between actions
/// and tags better than `str::find` does.
#[inline]
pub fn find_byte(wanted: u8, bytes: &[u8]) -> Option<usize> {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let mut rest = bytes;
    while let Some((&word, after)) = rest.split_first_chunk() {
        // The XOR turns each matching byte into zero. Subtracting 1 from every byte then sets the top bit of the first
        // zero.
        let differences = u64::from_le_bytes(word) ^ (ONES * wanted as u64);
        let matches = differences.wrapping_sub(ONES) & !differences & (ONES << 7);
        if matches != 0 {
            return Some(bytes.len() - rest.len() + matches.trailing_zeros() as usize / 8);
        }
        rest = after;
    }
    rest.iter().position(|&byte| byte == wanted).map(|offset| bytes.len() - rest.len() + offset)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_byte_is_found_at_every_offset() {
        for (filler, length) in [b';', b'=', 0, 0xbc, 0xff].into_iter().flat_map(|byte| (0..20).map(move |n| (byte, n)))
        {
            let before = vec![filler; length];
            assert_eq!(find_byte(b'<', &before), None);
            assert_eq!(find_byte(b'<', &[&before[..], b"<"].concat()), Some(length));
            assert_eq!(find_byte(b'<', &[&before[..], b"<=<<<<<<<"].concat()), Some(length));
        }
    }
}
