//! Writes the common cases of Go's `fmt` straight into the output buffer: short floats, and fields of a small width.
//!
//! [`format`](crate::format) handles every case, and tests compare these functions with it.

use precast_common::printf::Spec;

use super::decimal::{exact_millionths, scaled};
use super::digits;
use crate::format::copy::copy;

/// The widest field, and the most places after a point, that are written here.
pub(crate) const WIDEST: usize = 32;
pub(crate) const MOST_PLACES: u32 = 9;

/// The most bytes that a writer here touches, not counting a text that it is given.
pub(crate) const ROOM: usize = 2 * WIDEST + digits::ROOM + 2;

/// Writes `value` as `%v` does, if it needs no exponent and at most six places.
///
/// # Safety
///
/// `at` must have [`ROOM`].
#[inline(never)]
pub(crate) unsafe fn shortest(at: *mut u8, value: f64) -> Option<*mut u8> {
    let millionths = exact_millionths(value.abs()).filter(|count| matches!(count, 0 | 100..1_000_000_000_000))?;
    // SAFETY: the caller gives the room. The search for zeros ends at the point at the latest.
    unsafe {
        at.write(b'-');
        let mut end = point(at.add(value.is_sign_negative().into()), millionths, 1_000_000);
        while end.sub(1).read() == b'0' {
            end = end.sub(1);
        }
        Some(end.sub(usize::from(end.sub(1).read() == b'.')))
    }
}

/// Writes `value` as `%f` does, unless it is very large.
///
/// # Safety
///
/// `at` must have [`ROOM`]. The width must be at most [`WIDEST`], and `places` at most [`MOST_PLACES`].
#[inline(never)]
pub(crate) unsafe fn fixed(at: *mut u8, value: f64, places: u32, spec: &Spec) -> Option<*mut u8> {
    let units = scaled(value.abs(), places as usize)?;
    let length = || digits::length(units).max(places as usize + 1) + usize::from(places > 0);
    // SAFETY: the caller gives the room, and either writer stays within that of an integer and a point.
    unsafe {
        Some(field(at, value.is_sign_negative(), spec, length, |at| match places {
            0 => digits::write(at, units),
            _ => point(at, units, 10_u64.pow(places)),
        }))
    }
}

/// Writes an integer as `%x` does, or for any other verb as `%d`.
///
/// # Safety
///
/// `at` must have [`ROOM`], and the width must be at most [`WIDEST`].
#[inline(never)]
pub(crate) unsafe fn whole(at: *mut u8, negative: bool, magnitude: u64, spec: &Spec) -> *mut u8 {
    // SAFETY: the caller gives the room, and there are at most 16 hexadecimal digits.
    unsafe {
        if spec.verb != 'x' {
            return field(at, negative, spec, || digits::length(magnitude), |at| digits::write(at, magnitude));
        }
        let length = (magnitude | 1).ilog2() as usize / 4 + 1;
        let digits = |at: *mut u8| {
            let mut rest = magnitude;
            for place in (0..length).rev() {
                at.add(place).write(b"0123456789abcdef"[(rest & 0xf) as usize]);
                rest >>= 4;
            }
            at.add(length)
        };
        field(at, negative, spec, || length, digits)
    }
}

/// Writes `text` as `%s` does, with no precision.
///
/// # Safety
///
/// `at` must have [`ROOM`] beyond `text`, and the width must be at most [`WIDEST`].
#[inline(never)]
pub(crate) unsafe fn padded(at: *mut u8, text: &str, spec: &Spec) -> *mut u8 {
    let length = || if text.is_ascii() { text.len() } else { text.chars().count() };
    // SAFETY: the caller gives the room.
    unsafe { field(at, false, spec, length, |at| copy(at, text)) }
}

/// Writes `units / one` with all its places.
///
/// # Safety
///
/// `one` must be a power of ten from 10 up, and `at` must have room for two integers.
#[inline(always)]
unsafe fn point(at: *mut u8, units: u64, one: u64) -> *mut u8 {
    // SAFETY: the caller gives the room.
    unsafe {
        // Adding `one` keeps the fraction's leading zeros. The extra leading 1 is then overwritten with the point.
        let point = digits::write(at, units / one);
        let end = digits::write(point, one + units % one);
        point.write(b'.');
        end
    }
}

/// Writes a sign and the `length` characters of `write`, padded to the width in `spec`.
///
/// # Safety
///
/// The width must be at most [`WIDEST`]. `at` must have room for twice that, a sign and what `write` touches.
#[inline(always)]
unsafe fn field(
    mut at: *mut u8,
    negative: bool,
    spec: &Spec,
    length: impl FnOnce() -> usize,
    write: impl FnOnce(*mut u8) -> *mut u8,
) -> *mut u8 {
    let shortfall =
        if spec.width == 0 { 0 } else { (spec.width as usize).saturating_sub(length() + usize::from(negative)) };
    // SAFETY: the caller gives the room, and each fill covers the bytes that are then skipped.
    unsafe {
        let fill = |at: *mut u8, byte: u8| {
            at.write_bytes(byte, WIDEST);
            at.add(shortfall)
        };
        if !spec.left && !spec.zeros {
            at = fill(at, b' ');
        }
        at.write(b'-');
        at = at.add(negative.into());
        if !spec.left && spec.zeros {
            at = fill(at, b'0');
        }
        at = write(at);
        if spec.left { fill(at, b' ') } else { at }
    }
}
