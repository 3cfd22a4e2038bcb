//! Decimal integers without `core::fmt`.

/// The most bytes that a writer here touches: a sign and 20 digits.
pub(crate) const ROOM: usize = 21;

const EIGHT_DIGITS: u64 = 100_000_000;
const SIXTEEN_DIGITS: u64 = EIGHT_DIGITS * EIGHT_DIGITS;
const ZEROS: u128 = u128::from_le_bytes([b'0'; 16]);

static POWERS: [u64; 20] = {
    let (mut powers, mut exponent) = ([0; 20], 0);
    while exponent < powers.len() {
        powers[exponent] = 10_u64.pow(exponent as u32);
        exponent += 1;
    }
    powers
};

/// Each number below 1,000 as its digits, with the first in the lowest byte and their count in the highest.
static SHORT: [u32; 1000] = {
    let mut table = [0; 1000];
    let mut number = 0;
    while number < 1000 {
        let [hundreds, tens, ones] =
            [b'0' + (number / 100) as u8, b'0' + (number / 10 % 10) as u8, b'0' + (number % 10) as u8];
        table[number] = u32::from_le_bytes(match number {
            0..10 => [ones, 0, 0, 1],
            10..100 => [tens, ones, 0, 2],
            _ => [hundreds, tens, ones, 3],
        });
        number += 1;
    }
    table
};

/// How many digits `value` has, without a branch.
#[inline(always)]
pub(crate) fn length(value: u64) -> usize {
    // 1233 / 4096 is close to log10(2), so the estimate is right or one too low.
    let estimate = (((value | 1).ilog2() as usize + 1) * 1233) >> 12;
    estimate + usize::from(value | 1 >= POWERS[estimate])
}

/// Writes `value` and returns the end of it.
///
/// # Safety
///
/// `at` must have room for `ROOM - 1` bytes.
#[inline(always)]
pub(crate) unsafe fn write(at: *mut u8, value: u64) -> *mut u8 {
    // SAFETY: neither needs more room than the caller gives.
    unsafe { write_short(at, value).unwrap_or_else(|| write_long(at, value)) }
}

/// Writes `value` and returns the end of it.
///
/// # Safety
///
/// `at` must have room for [`ROOM`] bytes.
#[inline(always)]
pub(crate) unsafe fn write_signed(at: *mut u8, value: i64) -> *mut u8 {
    // SAFETY: the sign takes at most one byte of the room, and the first digit overwrites an unwanted one.
    unsafe {
        write_short(at, value.cast_unsigned()).unwrap_or_else(|| {
            at.write(b'-');
            write_long(at.add(usize::from(value < 0)), value.unsigned_abs())
        })
    }
}

/// Writes `value` and returns the end of it, or `None` if it has more than three digits.
///
/// # Safety
///
/// `at` must have room for four bytes.
#[inline(always)]
unsafe fn write_short(at: *mut u8, value: u64) -> Option<*mut u8> {
    let digits = *SHORT.get(usize::try_from(value).ok()?)?;
    // SAFETY: the caller gives room for the store, and the count is at most three.
    unsafe {
        at.cast::<[u8; 4]>().write(digits.to_le_bytes());
        Some(at.add((digits >> 24) as usize))
    }
}

/// The digits of two numbers below [`EIGHT_DIGITS`], one to a byte, with the first in the lowest.
///
/// Each step splits every group of digits in two at once, and divides by a multiplication and a shift.
#[cfg(any(
    test,
    not(any(target_arch = "x86_64", all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")))
))]
#[inline(always)]
fn spread_portably(first: u64, second: u64) -> u128 {
    let spread = |number: u64| {
        let high = (number * 109_951_163) >> 40;
        let fours = high | (number - high * 10_000) << 32;
        let high = (fours * 10_486) >> 20 & 0x7f_0000_007f;
        let twos = high | (fours - high * 100) << 16;
        let high = (twos * 103) >> 10 & 0x000f_000f_000f_000f;
        u128::from(high | (twos - high * 10) << 8)
    };
    spread(first) | spread(second) << 64
}

#[cfg(not(any(
    target_arch = "x86_64",
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
)))]
use spread_portably as spread;

/// What `spread_portably` computes, for both numbers at once with SSE2.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn spread(first: u64, second: u64) -> u128 {
    use std::arch::x86_64::*;
    // SAFETY: SSE2 is part of x86-64, and any 128 bits are a `u128`.
    unsafe {
        let eights = _mm_set_epi64x(second.cast_signed(), first.cast_signed());
        let high = _mm_srli_epi64::<40>(_mm_mul_epu32(eights, _mm_set1_epi64x(109_951_163)));
        let low = _mm_sub_epi64(eights, _mm_mul_epu32(high, _mm_set1_epi64x(10_000)));
        let fours = _mm_or_si128(high, _mm_slli_epi64::<32>(low));
        let high = _mm_srli_epi16::<3>(_mm_mulhi_epu16(fours, _mm_set1_epi16(5243)));
        let low = _mm_sub_epi16(fours, _mm_mullo_epi16(high, _mm_set1_epi16(100)));
        let twos = _mm_or_si128(high, _mm_slli_epi32::<16>(low));
        let high = _mm_mulhi_epu16(twos, _mm_set1_epi16(6554));
        let low = _mm_sub_epi16(twos, _mm_mullo_epi16(high, _mm_set1_epi16(10)));
        std::mem::transmute(_mm_or_si128(high, _mm_slli_epi16::<8>(low)))
    }
}

/// What `spread_portably` computes, for both numbers at once with NEON.
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[inline(always)]
fn spread(first: u64, second: u64) -> u128 {
    use std::arch::aarch64::*;
    // SAFETY: the target has NEON, and any 128 bits are a `u128`.
    unsafe {
        let eights = vcreate_u32(first | second << 32);
        let high = vmovn_u64(vshrq_n_u64::<40>(vmull_n_u32(eights, 109_951_163)));
        let low = vmls_n_u32(eights, high, 10_000);
        let fours = vcombine_u32(vzip1_u32(high, low), vzip2_u32(high, low));
        let high = vshrq_n_u32::<20>(vmulq_n_u32(fours, 10_486));
        let twos = vreinterpretq_u16_u32(vsliq_n_u32::<16>(high, vmlsq_n_u32(fours, high, 100)));
        let high = vshrq_n_u16::<10>(vmulq_n_u16(twos, 103));
        std::mem::transmute(vsliq_n_u16::<8>(high, vmlsq_n_u16(twos, high, 10)))
    }
}

/// Writes a value of any size, and returns the end of it.
///
/// # Safety
///
/// As for [`write()`].
#[inline(never)]
unsafe fn write_long(at: *mut u8, value: u64) -> *mut u8 {
    // SAFETY: a store starts at the first digit, or ends within a byte of the last of at most 20.
    unsafe {
        if value < 1_000_000 {
            let (thousands, rest) = (value as u32 / 1000, value as u32 % 1000);
            let Some(at) = write_short(at, thousands.into()).filter(|_| thousands > 0) else {
                return write_short(at, rest.into()).unwrap_or(at);
            };
            let digits = SHORT[rest as usize];
            at.cast::<[u8; 4]>().write((digits << (24 - 8 * (digits >> 24)) | ZEROS as u32).to_le_bytes());
            return at.add(3);
        }
        if value >= SIXTEEN_DIGITS {
            return write_longest(at, value);
        }
        // Scaling the number to 16 digits puts its first digit in the first byte, so no shift is needed afterwards.
        let length = length(value);
        let scaled = value * POWERS[(16 - length) % 16];
        at.cast::<[u8; 16]>().write((spread(scaled / EIGHT_DIGITS, scaled % EIGHT_DIGITS) | ZEROS).to_le_bytes());
        at.add(length)
    }
}

/// Writes a value of more than 16 digits, and returns the end of it.
///
/// # Safety
///
/// As for [`write()`].
#[inline(never)]
unsafe fn write_longest(at: *mut u8, value: u64) -> *mut u8 {
    let rest = value % SIXTEEN_DIGITS;
    // SAFETY: at most four digits come before the last 16.
    unsafe {
        let at = write(at, value / SIXTEEN_DIGITS);
        at.cast::<[u8; 16]>().write((spread(rest / EIGHT_DIGITS, rest % EIGHT_DIGITS) | ZEROS).to_le_bytes());
        at.add(16)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What `writer` produces. The buffer is on the heap and exactly [`ROOM`] long, so that valgrind sees any store
    /// beyond it.
    fn written(writer: impl FnOnce(*mut u8) -> *mut u8) -> String {
        let mut buffer = vec![0; ROOM];
        let length = writer(buffer.as_mut_ptr()).addr() - buffer.as_ptr().addr();
        buffer.truncate(length);
        String::from_utf8(buffer).unwrap()
    }

    #[test]
    fn integers_print_as_in_rust() {
        let powers = (0..20).map(|power| 10_u64.pow(power)).chain((0..64).map(|power| 1 << power));
        let edges = powers.flat_map(|power| [power - 1, power, power + 1]);
        let scattered = (1..20_000_u64).map(|seed| seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (seed % 64));
        for value in (0..20_000).chain(edges).chain(scattered).chain([u64::MAX]) {
            assert_eq!(length(value), value.to_string().len());
            // SAFETY: `written` gives the room.
            assert_eq!(written(|at| unsafe { write(at, value) }), value.to_string());
            for value in [value.cast_signed(), value.cast_signed().wrapping_neg()] {
                // SAFETY: `written` gives the room.
                assert_eq!(written(|at| unsafe { write_signed(at, value) }), value.to_string());
            }
        }
    }

    #[test]
    fn each_half_of_eight_digits_is_exact() {
        for number in (0..10_000).flat_map(|half| [half * 10_000, half * 10_000 + 9_999, half * 10_001]) {
            let other = EIGHT_DIGITS - 1 - number;
            assert_eq!((spread(number, other) | ZEROS).to_le_bytes(), format!("{number:08}{other:08}").as_bytes());
            assert_eq!(spread_portably(number, other), spread(number, other));
        }
    }
}
