//! Builds a kernel for each scanner and alphabet, and calls the fastest that the processor supports.

use std::ptr::{self, NonNull};
use std::sync::atomic::{AtomicPtr, Ordering};

use super::{Alphabet, OVERSHOOT, alphabet, kernel, scan};
use crate::escape::url::{REFUSED_URL, is_harmless, is_plainly_harmless};
use crate::format::copy::copy;

/// Writes `text`, escaped, at `at`, and returns a pointer past the last byte. It may return `None` if escaping would
/// lengthen the text by more than `spare` bytes.
///
/// # Safety
///
/// `at` must have room for the text, `spare` and [`OVERSHOOT`]. [`select`] must have picked the kernel for this text.
pub(super) type Kernel = unsafe fn(*mut u8, &str, usize) -> Option<NonNull<u8>>;

/// For each alphabet, a kernel for short texts and one for long. They are separate so that the short one does not have
/// to save registers.
pub(super) type Kernels = [[Kernel; 2]; Alphabet::ALL.len()];

macro_rules! kernels {
    ($short:ident, $long:ident) => {
        kernels!($short, $long, 0 1 2 3 4 5 6 7 8)
    };
    ($short:ident, $long:ident, $($alphabet:literal)+) => {
        [$([$short::<$alphabet>, $long::<$alphabet>]),+]
    };
}

#[inline(always)]
pub(super) fn select(kernels: &Kernels, text: &str, alphabet: Alphabet) -> Kernel {
    kernels[alphabet as usize][usize::from(text.len() > kernel::SHORT)]
}

static CHOSEN: AtomicPtr<Kernels> = AtomicPtr::new(ptr::from_ref(&CHOOSING).cast_mut());
static CHOOSING: Kernels = kernels!(choose, choose);

/// The kernel that runs on first use. It stores the fastest kernels in [`CHOSEN`], and then calls one.
///
/// # Safety
///
/// As for any [`Kernel`].
unsafe fn choose<const ALPHABET: usize>(at: *mut u8, text: &str, spare: usize) -> Option<NonNull<u8>> {
    CHOSEN.store(ptr::from_ref(fastest()).cast_mut(), Ordering::Relaxed);
    // SAFETY: the caller gives the room.
    unsafe { write(at, text, spare, Alphabet::ALL[ALPHABET]) }
}

/// The body of every [`Kernel`]: a link's scheme check, the alphabet's quotes, and the loop for short or long texts.
///
/// # Safety
///
/// As for any [`Kernel`]. The processor must have the instructions of `S`.
#[inline(always)]
unsafe fn escape<S: scan::Scanner, const ALPHABET: usize, const LONG: bool>(
    at: *mut u8,
    text: &str,
    spare: usize,
) -> Option<NonNull<u8>> {
    let alphabet = alphabet::Tables::<ALPHABET>::OF;
    // SAFETY: the caller has the instructions and gives the room, of which the overshoot covers the quotes.
    unsafe {
        if alphabet == Alphabet::Link && !is_plainly_harmless(text) {
            return checked_link(at, text, spare);
        }
        let at = copy(at, alphabet.quote());
        let end = if LONG {
            kernel::long::<S, ALPHABET>(at, text, spare)?.as_ptr()
        } else {
            kernel::short::<S, ALPHABET>(at, text.as_bytes())
        };
        Some(NonNull::new_unchecked(copy(end, alphabet.quote())))
    }
}

/// Writes a link whose scheme needs the full check, or [`REFUSED_URL`] if it fails that check.
///
/// # Safety
///
/// As for [`write()`].
#[inline(never)]
unsafe fn checked_link(at: *mut u8, url: &str, spare: usize) -> Option<NonNull<u8>> {
    // SAFETY: the caller gives the room, and the refusal is shorter than the overshoot.
    unsafe { if is_harmless(url) { write(at, url, spare, Alphabet::Url) } else { NonNull::new(copy(at, REFUSED_URL)) } }
}

/// Builds the table of kernels for one scanner, with these attributes on each function.
macro_rules! scanning_with {
    ($(#[$attribute:meta])* $scanner:ty) => {{
        $(#[$attribute])*
        unsafe fn short<const ALPHABET: usize>(at: *mut u8, text: &str, spare: usize) -> Option<NonNull<u8>> {
            // SAFETY: the caller has the instructions, and gives the room and a short text.
            unsafe { escape::<$scanner, ALPHABET, false>(at, text, spare) }
        }

        $(#[$attribute])*
        unsafe fn long<const ALPHABET: usize>(at: *mut u8, text: &str, spare: usize) -> Option<NonNull<u8>> {
            // SAFETY: the caller has the instructions, and gives the room and a long text.
            unsafe { escape::<$scanner, ALPHABET, true>(at, text, spare) }
        }

        kernels!(short, long)
    }};
}

#[cfg(any(
    test,
    not(any(target_arch = "x86_64", all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")))
))]
pub(super) static PORTABLE: Kernels = scanning_with!(scan::Portable);

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub(super) static NEON: Kernels = scanning_with!(super::neon::Neon);

/// SSE2 is part of x86-64.
#[cfg(target_arch = "x86_64")]
pub(super) static SSE2: Kernels = scanning_with!(super::x86::Sse2);

/// The kernels that use AVX2, if the processor has it.
#[cfg(target_arch = "x86_64")]
pub(super) fn avx2() -> Option<&'static Kernels> {
    static AVX2: Kernels = scanning_with!(
        #[target_feature(enable = "avx2,bmi1,bmi2")]
        super::x86::Avx2
    );
    (is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi1") && is_x86_feature_detected!("bmi2"))
        .then_some(&AVX2)
}

fn fastest() -> &'static Kernels {
    #[cfg(target_arch = "x86_64")]
    return avx2().unwrap_or(&SSE2);
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    return &NEON;
    #[cfg(not(any(
        target_arch = "x86_64",
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
    )))]
    return &PORTABLE;
}

/// Runs the chosen [`Kernel`].
///
/// # Safety
///
/// `at` must have room for the text, `spare` and [`OVERSHOOT`].
#[inline(always)]
pub(crate) unsafe fn write(at: *mut u8, text: &str, spare: usize, alphabet: Alphabet) -> Option<NonNull<u8>> {
    // SAFETY: `CHOSEN` always points to an immutable static, and the caller gives the room.
    unsafe { select(&*CHOSEN.load(Ordering::Relaxed), text, alphabet)(at, text, spare) }
}

/// Appends `text`, escaped.
pub(crate) fn push_escaped(out: &mut String, text: &str, alphabet: Alphabet) {
    let mut wanted = text.len() + OVERSHOOT;
    loop {
        out.reserve(wanted);
        let spare = out.capacity() - out.len() - text.len() - OVERSHOOT;
        // SAFETY: `spare` is what is left of the capacity, and a whole string escapes to whole UTF-8.
        unsafe {
            let buffer = out.as_mut_vec();
            if let Some(end) = write(buffer.as_mut_ptr().add(buffer.len()), text, spare, alphabet) {
                return buffer.set_len(end.addr().get() - buffer.as_ptr().addr());
            }
        }
        // No text grows more than sixfold, so there are few attempts.
        wanted = 2 * (text.len() + spare) + OVERSHOOT;
    }
}
