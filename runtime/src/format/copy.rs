//! Copies short texts with a few fixed-size moves, which is faster than calling `memcpy`.

use std::ptr;

/// The offsets of four 4-byte words, which may overlap, that together cover a text of 4 to 16 bytes.
#[inline(always)]
pub(crate) fn quarters(length: usize) -> [usize; 4] {
    let (last, inner) = (length - 4, length >> 3 << 2);
    [0, inner, last - inner, last]
}

/// Writes `text` and returns the end of it.
///
/// # Safety
///
/// `at` must have room for `text`, and not overlap it.
#[inline(always)]
pub(crate) unsafe fn copy(at: *mut u8, text: &str) -> *mut u8 {
    // SAFETY: the caller gives the room, and the quarters lie within the text.
    unsafe {
        if (4..=16).contains(&text.len()) {
            for offset in quarters(text.len()) {
                ptr::copy_nonoverlapping(text.as_ptr().add(offset), at.add(offset), 4);
            }
        } else if let 1..4 = text.len() {
            for offset in [0, text.len() / 2, text.len() - 1] {
                at.add(offset).write(text.as_ptr().add(offset).read());
            }
        } else {
            ptr::copy_nonoverlapping(text.as_ptr(), at, text.len());
        }
        at.add(text.len())
    }
}
