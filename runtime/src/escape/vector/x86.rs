//! The scanners for x86-64.

use std::arch::x86_64::*;

use super::alphabet::Tables;
use super::scan::{Portable, Scanner};

pub(super) struct Sse2;

impl Scanner for Sse2 {
    #[inline(always)]
    unsafe fn half<const ALPHABET: usize>(block: &[u8; 16]) -> u32 {
        // SAFETY: SSE2 is part of x86-64, and the load reads `block`.
        unsafe {
            let Some(specials) = Tables::<ALPHABET>::FEW_SPECIALS else { return by_table::<ALPHABET>(block) };
            let (bytes, mut hits) = (_mm_loadu_si128(block.as_ptr().cast()), _mm_setzero_si128());
            for special in specials.into_iter().filter(u8::is_ascii) {
                hits = _mm_or_si128(hits, _mm_cmpeq_epi8(bytes, _mm_set1_epi8(special.cast_signed())));
            }
            _mm_movemask_epi8(hits).cast_unsigned()
        }
    }
}

/// SSE2 cannot look bytes up. Inlined into each loop, this would be half of all the kernels' code.
#[inline(never)]
fn by_table<const ALPHABET: usize>(block: &[u8; 16]) -> u32 {
    // SAFETY: the portable scanner needs no particular instructions.
    unsafe { Portable::half::<ALPHABET>(block) }
}

/// Looks each byte up by its low four bits with a shuffle. An alphabet with many special bytes also needs the high
/// four.
pub(super) struct Avx2;

impl Avx2 {
    #[inline(always)]
    unsafe fn narrow<const ALPHABET: usize>(bytes: __m128i) -> u32 {
        // SAFETY: the caller has AVX2.
        unsafe {
            if let Some(specials) = Tables::<ALPHABET>::FEW_SPECIALS {
                return _mm_movemask_epi8(_mm_cmpeq_epi8(Self::look_up_narrow(&specials, bytes), bytes))
                    .cast_unsigned();
            }
            let ([by_low, by_high], nibble) = (Tables::<ALPHABET>::NIBBLES, _mm_set1_epi8(0xf));
            let low = Self::look_up_narrow(&by_low, _mm_and_si128(bytes, nibble));
            let high = Self::look_up_narrow(&by_high, _mm_and_si128(_mm_srli_epi16::<4>(bytes), nibble));
            _mm_movemask_epi8(_mm_cmpeq_epi8(_mm_and_si128(low, high), _mm_setzero_si128())).cast_unsigned() ^ 0xffff
        }
    }

    #[inline(always)]
    unsafe fn look_up_narrow(table: &[u8; 16], bytes: __m128i) -> __m128i {
        // SAFETY: the caller has AVX2, and the load reads `table`.
        unsafe { _mm_shuffle_epi8(_mm_loadu_si128(table.as_ptr().cast()), bytes) }
    }

    #[inline(always)]
    unsafe fn look_up(table: &[u8; 16], bytes: __m256i) -> __m256i {
        // SAFETY: the caller has AVX2, and the load reads `table`.
        unsafe { _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(_mm_loadu_si128(table.as_ptr().cast())), bytes) }
    }
}

impl Scanner for Avx2 {
    #[inline(always)]
    unsafe fn half<const ALPHABET: usize>(block: &[u8; 16]) -> u32 {
        // SAFETY: the caller has AVX2, and the load reads `block`.
        unsafe { Self::narrow::<ALPHABET>(_mm_loadu_si128(block.as_ptr().cast())) }
    }

    #[inline(always)]
    unsafe fn whole<const ALPHABET: usize>(block: &[u8; 32]) -> u32 {
        // SAFETY: the caller has AVX2, and the load reads `block`.
        unsafe {
            let bytes = _mm256_loadu_si256(block.as_ptr().cast());
            if let Some(specials) = Tables::<ALPHABET>::FEW_SPECIALS {
                return _mm256_movemask_epi8(_mm256_cmpeq_epi8(Self::look_up(&specials, bytes), bytes)).cast_unsigned();
            }
            let ([by_low, by_high], nibble) = (Tables::<ALPHABET>::NIBBLES, _mm256_set1_epi8(0xf));
            let low = Self::look_up(&by_low, _mm256_and_si256(bytes, nibble));
            let high = Self::look_up(&by_high, _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), nibble));
            !_mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_and_si256(low, high), _mm256_setzero_si256()))
                .cast_unsigned()
        }
    }

    #[inline(always)]
    unsafe fn any<const ALPHABET: usize>([a, b, c, d]: [u32; 4]) -> bool {
        // SAFETY: the caller has AVX2.
        unsafe { Self::narrow::<ALPHABET>(_mm_set_epi32(a as i32, b as i32, c as i32, d as i32)) != 0 }
    }
}
