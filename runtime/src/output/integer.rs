//! Decimal integers without `core::fmt`.

/// The most bytes that a writer here touches: a sign and 20 digits, and one store's overshoot.
pub(super) const ROOM: usize = 24;

/// Each number below 1,000 as its digits, with their count in the last byte.
static SHORT: [[u8; 4]; 1000] = table(false);
/// The same with leading zeros.
static PADDED: [[u8; 4]; 1000] = table(true);

const fn table(padded: bool) -> [[u8; 4]; 1000] {
    let mut table = [[0; 4]; 1000];
    let mut number = 0;
    while number < 1000 {
        let [hundreds, tens, ones] =
            [b'0' + (number / 100) as u8, b'0' + (number / 10 % 10) as u8, b'0' + (number % 10) as u8];
        table[number] = match number {
            0..10 if !padded => [ones, 0, 0, 1],
            10..100 if !padded => [tens, ones, 0, 2],
            _ => [hundreds, tens, ones, 3],
        };
        number += 1;
    }
    table
}

/// # Safety
///
/// `at` must have room for four bytes.
#[inline(always)]
unsafe fn put(at: *mut u8, digits: [u8; 4]) -> *mut u8 {
    // SAFETY: the caller gives room for the store, and the count is at most three.
    unsafe {
        at.cast::<[u8; 4]>().write(digits);
        at.add(digits[3].into())
    }
}

/// Writes `value` and returns the end of it.
///
/// # Safety
///
/// `at` must have room for [`ROOM`] bytes, or one fewer.
#[inline(always)]
pub(super) unsafe fn write(at: *mut u8, value: u64) -> *mut u8 {
    // SAFETY: both need no more room than the caller gives.
    unsafe { if value < 1000 { put(at, SHORT[value as usize]) } else { write_long(at, value) } }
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
        at.write(b'-');
        write(at.add(usize::from(value < 0)), value.unsigned_abs())
    }
}

/// # Safety
///
/// As for [`write`].
#[inline(never)]
unsafe fn write_long(at: *mut u8, value: u64) -> *mut u8 {
    // SAFETY: at most 20 digits are written, and the last store overshoots by one byte.
    unsafe { put(write(at, value / 1000), PADDED[(value % 1000) as usize]) }
}
