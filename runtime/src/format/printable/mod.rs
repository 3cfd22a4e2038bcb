//! Go's `unicode.IsPrint`, by Go's own edition of Unicode and not the one that Rust was built with.

#[rustfmt::skip]
mod table;

/// Whether `character` is a letter, mark, number, punctuation, symbol or the ASCII space.
#[inline]
pub(crate) fn is_printable(character: char) -> bool {
    if character.is_ascii() {
        return !character.is_ascii_control();
    }
    let code = u32::from(character);
    let edges_passed = match u16::try_from(code) {
        Ok(code) => table::BASIC_EDGES.partition_point(|&edge| edge <= code),
        Err(_) => table::ASTRAL_EDGES.partition_point(|&edge| edge <= code),
    };
    edges_passed % 2 == 1
}
