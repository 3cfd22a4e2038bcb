//! Decimal integers without `core::fmt`.

/// The most bytes that a writer here touches: a sign and 20 digits.
pub(super) const ROOM: usize = 21;

const EIGHT_DIGITS: u64 = 100_000_000;
const EIGHT_ZEROS: u64 = u64::from_le_bytes(*b"00000000");

/// Each number below 1,000 as its digits, with their count in the last byte.
static SHORT: [[u8; 4]; 1000] = {
    let mut table = [[0; 4]; 1000];
    let mut number = 0;
    while number < 1000 {
        let [hundreds, tens, ones] =
            [b'0' + (number / 100) as u8, b'0' + (number / 10 % 10) as u8, b'0' + (number % 10) as u8];
        table[number] = match number {
            0..10 => [ones, 0, 0, 1],
            10..100 => [tens, ones, 0, 2],
            _ => [hundreds, tens, ones, 3],
        };
        number += 1;
    }
    table
};

/// Writes `value` and returns the end of it.
///
/// # Safety
///
/// `at` must have room for [`ROOM`] bytes, or one fewer.
#[inline(always)]
pub(super) unsafe fn write(at: *mut u8, value: u64) -> *mut u8 {
    // SAFETY: neither needs more room than the caller gives.
    unsafe { write_short(at, value).unwrap_or_else(|| write_long(at, value)) }
}

/// Writes `value` and returns the end of it.
///
/// # Safety
///
/// `at` must have room for [`ROOM`] bytes.
#[inline(always)]
pub(super) unsafe fn write_signed(at: *mut u8, value: i64) -> *mut u8 {
    // SAFETY: the sign takes at most one byte of the room, and the first digit overwrites an unwanted one.
    unsafe {
        write_short(at, value.cast_unsigned()).unwrap_or_else(|| {
            at.write(b'-');
            write_long(at.add(usize::from(value < 0)), value.unsigned_abs())
        })
    }
}

/// # Safety
///
/// `at` must have room for four bytes.
#[inline(always)]
unsafe fn write_short(at: *mut u8, value: u64) -> Option<*mut u8> {
    let digits = SHORT.get(usize::try_from(value).ok()?)?;
    // SAFETY: the caller gives room for the store, and the count is at most three.
    unsafe {
        at.cast::<[u8; 4]>().write(*digits);
        Some(at.add(digits[3].into()))
    }
}

/// The digits of a number below [`EIGHT_DIGITS`], one to a byte, with the first in the lowest.
///
/// Each step halves every lane at once, dividing by a multiplication and a shift.
#[inline(always)]
fn spread(number: u64) -> u64 {
    let high = (number * 109_951_163) >> 40;
    let fours = high | (number - high * 10_000) << 32;
    let high = (fours * 10_486) >> 20 & 0x7f_0000_007f;
    let twos = high | (fours - high * 100) << 16;
    let high = (twos * 103) >> 10 & 0x000f_000f_000f_000f;
    high | (twos - high * 10) << 8
}

/// # Safety
///
/// As for [`write`]. `value` must not be 0.
#[inline(never)]
unsafe fn write_long(mut at: *mut u8, value: u64) -> *mut u8 {
    let mut put = |digits: u64, skipped_bits: u32| {
        // SAFETY: the last store starts at the first digit, or ends at the last of at most 20.
        unsafe {
            at.cast::<[u8; 8]>().write(((digits | EIGHT_ZEROS) >> skipped_bits).to_le_bytes());
            at = at.add(8 - skipped_bits as usize / 8);
        }
    };
    let leading_zeros = |digits: u64| digits.trailing_zeros() & 56;
    if value < EIGHT_DIGITS {
        let digits = spread(value);
        put(digits, leading_zeros(digits));
        return at;
    }
    let (high, low) = (value / EIGHT_DIGITS, value % EIGHT_DIGITS);
    if high < EIGHT_DIGITS {
        let digits = spread(high);
        put(digits, leading_zeros(digits));
    } else {
        let digits = spread(high / EIGHT_DIGITS);
        put(digits, leading_zeros(digits));
        put(spread(high % EIGHT_DIGITS), 0);
    }
    put(spread(low), 0);
    at
}

#[cfg(test)]
mod tests {
    use super::*;

    /// On the heap and with no more room than promised, so that valgrind sees any excess.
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
            assert_eq!((spread(number) | EIGHT_ZEROS).to_le_bytes(), format!("{number:08}").as_bytes());
        }
    }
}
