//! Writes the commonest values straight into spare capacity. Other values are left to the sink.

use std::ptr::NonNull;

use crate::Data;
use crate::data::{FloatType, View};
use crate::escape::vector::{self, OVERSHOOT};
use crate::escape::{FastPath, Scalars, Strings};
use crate::format::copy::copy;
use crate::format::number::{digits, in_place};

/// The most bytes that a writer here touches, beyond its `spare` ones.
pub(super) const ROOM: usize = OVERSHOOT;

const _: () = assert!(ROOM >= in_place::ROOM && ROOM >= digits::ROOM + 2);

/// [`write_view`] for one type.
///
/// Inlining is not forced, so the optimiser first simplifies this function once for `T`, which removes the view. Only
/// the few instructions that remain are then copied to each action.
///
/// # Safety
///
/// As for [`write_view`].
#[inline]
pub(super) unsafe fn write_data<T: Data>(at: *mut u8, spare: usize, value: &T, path: FastPath) -> Option<NonNull<u8>> {
    // SAFETY: the caller gives the room.
    unsafe {
        match value.printed() {
            View::Pointer(target) => write_view(at, spare, &target.printed(), path),
            view => write_view(at, spare, &view, path),
        }
    }
}

/// Writes the value as valid UTF-8 and returns the end of it, or `None` if the value is unusual or too long.
///
/// # Safety
///
/// `at` must have room for [`ROOM`] and `spare` bytes, and not overlap the value.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn write_view(at: *mut u8, spare: usize, view: &View<'_>, path: FastPath) -> Option<NonNull<u8>> {
    // SAFETY: the caller gives the room, which covers any scalar, and no end is null.
    unsafe {
        let end = match (*view, path.scalars) {
            (View::Str(text), _) => return write_string(at, spare, text, path.strings(None)),
            (View::Trusted(text, trust), _) => return write_string(at, spare, text, path.strings(Some(trust))),
            (View::Int(value, _), Scalars::Kept | Scalars::IntegersKept) => digits::write_signed(at, value),
            (View::Uint(value, _), Scalars::Kept | Scalars::IntegersKept) => digits::write(at, value),
            (View::Float(value, size), Scalars::Kept) if size != FloatType::Float32 => in_place::shortest(at, value)?,
            (View::Bool(value), Scalars::Kept) => copy(at, if value { "true" } else { "false" }),
            (View::Int(value, _), Scalars::Spaced) => write_spaced(at, value < 0, value.unsigned_abs()),
            (View::Uint(value, _), Scalars::Spaced) => write_spaced(at, false, value),
            (View::Bool(value), Scalars::Spaced) => copy(at, if value { " true " } else { " false " }),
            _ => return None,
        };
        Some(NonNull::new_unchecked(end))
    }
}

/// Writes a string, unchanged or escaped. Returns `None` if it is too long or needs the whole chain.
///
/// # Safety
///
/// As for [`write_view`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn write_string(at: *mut u8, spare: usize, text: &str, strings: Strings) -> Option<NonNull<u8>> {
    let spare = spare.checked_sub(text.len())?;
    // SAFETY: there is room for the text, what is left of `spare`, and the kernel's overshoot.
    unsafe {
        if let Strings::Escaped(alphabet) = strings {
            return vector::write(at, text, spare, alphabet);
        }
        (strings == Strings::Kept).then(|| NonNull::new_unchecked(copy(at, text)))
    }
}

/// Writes an integer as a JavaScript expression.
///
/// # Safety
///
/// `at` must have room for an integer and two spaces.
#[inline(never)]
unsafe fn write_spaced(at: *mut u8, negative: bool, magnitude: u64) -> *mut u8 {
    // SAFETY: the caller gives the room, and the first digit overwrites an unwanted sign.
    unsafe {
        at.cast::<[u8; 2]>().write(*b" -");
        let end = digits::write(at.add(1 + usize::from(negative)), magnitude);
        end.write(b' ');
        end.add(1)
    }
}
