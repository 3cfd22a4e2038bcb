//! Finds the special bytes of a block, as a mask with the first byte in the lowest bit.

use super::alphabet::Tables;

/// A way of finding special bytes. Each method is unsafe because the processor must have the scanner's instructions.
pub(super) trait Scanner {
    unsafe fn half<const ALPHABET: usize>(block: &[u8; 16]) -> u32;

    #[inline(always)]
    unsafe fn whole<const ALPHABET: usize>(block: &[u8; 32]) -> u32 {
        let halves = block.as_chunks().0;
        // SAFETY: the caller has the instructions.
        unsafe { Self::half::<ALPHABET>(&halves[0]) | Self::half::<ALPHABET>(&halves[1]) << 16 }
    }

    /// Whether any byte of four words is special.
    #[inline(always)]
    unsafe fn any<const ALPHABET: usize>(words: [u32; 4]) -> bool {
        let bytes = words.map(u32::to_ne_bytes);
        // SAFETY: the caller has the instructions.
        unsafe { Self::half::<ALPHABET>(&bytes.as_flattened().as_chunks().0[0]) != 0 }
    }
}

#[cfg_attr(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    allow(dead_code, reason = "only the tests use it there")
)]
pub(super) struct Portable;

impl Scanner for Portable {
    #[inline(always)]
    unsafe fn half<const ALPHABET: usize>(block: &[u8; 16]) -> u32 {
        // The optimiser turns this into the vector instructions of whatever the target is.
        if let Some(specials) = Tables::<ALPHABET>::FEW_SPECIALS {
            let is_special =
                |byte| specials.iter().fold(false, |is, &special| is | (special < 0x80) & (special == byte));
            if !block.iter().fold(false, |any, &byte| any | is_special(byte)) {
                return 0;
            }
        }
        block.iter().rfold(0, |mask, &byte| mask << 1 | u32::from(Tables::<ALPHABET>::is_special(byte)))
    }
}
