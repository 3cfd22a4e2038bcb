//! Escapes text for HTML: the hottest loop of most pages.

use std::ptr;

/// How far past its output a kernel's last store may reach.
const OVERSHOOT: usize = 32;
const LONGEST_REPLACEMENT: usize = 5;

/// For each byte, what is written for it, with the length in the last place.
static REPLACEMENTS: [[u8; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut byte = 0;
    while byte < 256 {
        table[byte] = match byte as u8 {
            0 => *b"\xef\xbf\xbd\0\0\0\0\x03",
            b'"' => *b"&#34;\0\0\x05",
            b'&' => *b"&amp;\0\0\x05",
            b'\'' => *b"&#39;\0\0\x05",
            b'+' => *b"&#43;\0\0\x05",
            b'<' => *b"&lt;\0\0\0\x04",
            b'>' => *b"&gt;\0\0\0\x04",
            plain => [plain, 0, 0, 0, 0, 0, 0, 1],
        };
        byte += 1;
    }
    table
};

/// The most bytes that [`write`] touches for a text of `length` bytes.
#[inline(always)]
pub(super) fn room(length: usize) -> usize {
    length.saturating_mul(LONGEST_REPLACEMENT).saturating_add(OVERSHOOT)
}

/// Appends `text`, escaped. `out` grows only when the result needs it to.
pub(crate) fn push_markup(out: &mut String, mut text: &str) {
    const SMALLEST_PIECE: usize = 32;
    out.reserve(text.len());
    while !text.is_empty() {
        let fitting = (out.capacity() - out.len()).saturating_sub(OVERSHOOT) / LONGEST_REPLACEMENT;
        let (piece, rest) = text.split_at(text.floor_char_boundary(fitting.max(SMALLEST_PIECE)));
        out.reserve(room(piece.len()));
        // SAFETY: the room was just reserved, and a whole string escapes to whole UTF-8.
        unsafe {
            let buffer = out.as_mut_vec();
            let end = write(buffer.as_mut_ptr().add(buffer.len()), piece);
            buffer.set_len(end.addr() - buffer.as_ptr().addr());
        }
        text = rest;
    }
}

/// Writes `text`, escaped, and returns the end of it.
///
/// # Safety
///
/// `at` must have [`room`] for `text`.
#[inline(never)]
pub(super) unsafe fn write(at: *mut u8, text: &str) -> *mut u8 {
    // SAFETY: the caller gives the room, and SSE2 is part of x86-64.
    #[cfg(target_arch = "x86_64")]
    return unsafe { sse2(at, text.as_bytes()) };
    // SAFETY: the caller gives the room.
    #[cfg(not(target_arch = "x86_64"))]
    return unsafe { portable(at, text.as_bytes()) };
}

/// # Safety
///
/// As for [`write`].
#[inline(always)]
unsafe fn portable(mut at: *mut u8, text: &[u8]) -> *mut u8 {
    for &byte in text {
        let replacement = &REPLACEMENTS[usize::from(byte)];
        // SAFETY: each byte has room for its replacement, and the store's excess is within the overshoot.
        unsafe {
            ptr::copy_nonoverlapping(replacement.as_ptr(), at, replacement.len());
            at = at.add(replacement[7].into());
        }
    }
    at
}

/// # Safety
///
/// As for [`write`].
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "sse2")]
#[inline]
unsafe fn sse2(mut at: *mut u8, mut text: &[u8]) -> *mut u8 {
    use std::arch::x86_64::*;
    while let Some(block) = text.first_chunk::<16>() {
        // SAFETY: the load reads `block`, and the store is within the room for those 16 bytes.
        unsafe {
            let bytes = _mm_loadu_si128(block.as_ptr().cast());
            _mm_storeu_si128(at.cast(), bytes);
            let hits = b"\0\"&'+<>".map(|special| _mm_cmpeq_epi8(bytes, _mm_set1_epi8(special.cast_signed())));
            let hits = hits.into_iter().fold(_mm_setzero_si128(), |all, hit| _mm_or_si128(all, hit));
            let plain = (_mm_movemask_epi8(hits) | 1 << 15).trailing_zeros() as usize;
            at = portable(at.add(plain), &text[plain..=plain]);
            text = &text[plain + 1..];
        }
    }
    // SAFETY: the room that is left covers the text that is left.
    unsafe { portable(at, text) }
}
