//! The scanner for 64-bit ARM.

use std::arch::aarch64::*;

use super::alphabet::Tables;
use super::scan::Scanner;

/// Each byte's bit in the mask of its eight.
const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];

/// Looks each byte up in a table by its low four bits. An alphabet with many special bytes also needs the high four.
pub(super) struct Neon;

#[inline(always)]
fn load(bytes: &[u8; 16]) -> uint8x16_t {
    // SAFETY: this module is built only for targets with NEON, and the load reads `bytes`.
    unsafe { vld1q_u8(bytes.as_ptr()) }
}

/// All ones in the place of each special byte, and zero elsewhere.
#[inline(always)]
fn hits<const ALPHABET: usize>(bytes: uint8x16_t) -> uint8x16_t {
    // SAFETY: this module is built only for targets with NEON.
    unsafe {
        if let Some(specials) = Tables::<ALPHABET>::FEW_SPECIALS {
            // With its top bit kept, a byte that is not ASCII is past the table, and so gives zero.
            return vceqq_u8(vqtbl1q_u8(load(&specials), vandq_u8(bytes, vdupq_n_u8(0x8f))), bytes);
        }
        let [by_low, by_high] = Tables::<ALPHABET>::NIBBLES;
        let low = vqtbl1q_u8(load(&by_low), vandq_u8(bytes, vdupq_n_u8(0xf)));
        vtstq_u8(low, vqtbl1q_u8(load(&by_high), vshrq_n_u8::<4>(bytes)))
    }
}

/// One bit for each byte of two results of [`hits`]. NEON has no instruction for that, so neighbours are summed until
/// each eight have become one byte.
#[inline(always)]
fn mask(first: uint8x16_t, second: uint8x16_t) -> u32 {
    // SAFETY: this module is built only for targets with NEON.
    unsafe {
        let twos = vpaddq_u8(vandq_u8(first, load(&BITS)), vandq_u8(second, load(&BITS)));
        let fours = vpaddq_u8(twos, twos);
        vgetq_lane_u32::<0>(vreinterpretq_u32_u8(vpaddq_u8(fours, fours)))
    }
}

impl Scanner for Neon {
    #[inline(always)]
    unsafe fn half<const ALPHABET: usize>(block: &[u8; 16]) -> u32 {
        let hits = hits::<ALPHABET>(load(block));
        mask(hits, hits) & 0xffff
    }

    #[inline(always)]
    unsafe fn whole<const ALPHABET: usize>(block: &[u8; 32]) -> u32 {
        let halves = block.as_chunks().0;
        mask(hits::<ALPHABET>(load(&halves[0])), hits::<ALPHABET>(load(&halves[1])))
    }

    #[inline(always)]
    unsafe fn any<const ALPHABET: usize>(words: [u32; 4]) -> bool {
        // SAFETY: the caller has NEON, and the load reads `words`.
        unsafe {
            let hits = hits::<ALPHABET>(vreinterpretq_u8_u32(vld1q_u32(words.as_ptr())));
            vmaxvq_u32(vreinterpretq_u32_u8(hits)) != 0
        }
    }
}
