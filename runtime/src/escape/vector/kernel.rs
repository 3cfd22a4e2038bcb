//! The escaping loop, the same for every scanner.
//!
//! Each block is copied to the output before the result of its scan is known. For each special byte in it, the
//! replacement is then stored over that byte, and the rest of the block is stored again after it. Blocks are read at
//! fixed offsets, so the next read never waits for a scan. Nothing is read past the end of the text: the last two
//! blocks overlap instead.

use std::ptr::{self, NonNull};

use super::alphabet::Tables;
use super::scan::Scanner;
use crate::format::copy::quarters;

/// How far past its output a kernel may store: what the loops need, and two quotes.
pub(crate) const OVERSHOOT: usize = LOOP_OVERSHOOT + 10;

/// How far past its output a loop may store. It also covers all that a short text can grow by.
const LOOP_OVERSHOOT: usize = 82;

const BLOCK: usize = 32;
/// The most bytes in a short text.
pub(super) const SHORT: usize = 16;

/// Escapes a long text, or returns `None` if it grows by more than `spare` bytes.
///
/// # Safety
///
/// `at` must have room for the text, `spare` and [`LOOP_OVERSHOOT`]. The processor must have the instructions of `S`,
/// and `text` more than [`SHORT`] bytes.
#[inline(always)]
pub(super) unsafe fn long<S: Scanner, const ALPHABET: usize>(
    at: *mut u8,
    text: &str,
    spare: usize,
) -> Option<NonNull<u8>> {
    let text = text.as_bytes();
    // SAFETY: the caller has the instructions and gives the room. The loop leaves more than one block.
    unsafe {
        let mut out = Escaping::<ALPHABET> { text, origin: at, farthest: at.add(spare) };
        if text.len() <= BLOCK {
            out.finish::<S, 16, BLOCK>(0)?;
        } else {
            let mut start = 0;
            while start + 2 * BLOCK < text.len() {
                let block = text.as_ptr().add(start);
                let hits = S::whole::<ALPHABET>(&*block.cast());
                ptr::copy_nonoverlapping(block, out.origin.add(start), BLOCK);
                out.replace_hits::<BLOCK>(start, block, hits.into())?;
                start += BLOCK;
            }
            out.finish::<S, BLOCK, { 2 * BLOCK }>(start)?;
        }
        Some(NonNull::new_unchecked(out.origin.add(text.len())))
    }
}

/// The mask of the special bytes in a block of 16 or 32 bytes.
///
/// # Safety
///
/// The processor must have the instructions of `S`.
#[inline(always)]
unsafe fn scan<S: Scanner, const ALPHABET: usize>(block: &[u8]) -> u32 {
    // SAFETY: the caller has the instructions.
    unsafe {
        match (block.first_chunk(), block.first_chunk()) {
            (Some(whole), _) => S::whole::<ALPHABET>(whole),
            (_, Some(half)) => S::half::<ALPHABET>(half),
            _ => 0,
        }
    }
}

/// Escapes a short text, and returns the end of the output.
///
/// # Safety
///
/// `text` must have at most [`SHORT`] bytes, and `at` room for it and [`LOOP_OVERSHOOT`].
#[inline(always)]
pub(super) unsafe fn short<S: Scanner, const ALPHABET: usize>(mut at: *mut u8, text: &[u8]) -> *mut u8 {
    // SAFETY: the quarters lie within the text. In the loop, 15 replacements and one store reach 98 bytes.
    unsafe {
        if text.len() >= 4 {
            let offsets = quarters(text.len());
            let word = |quarter: usize| text.as_ptr().add(offsets[quarter]).cast::<u32>().read_unaligned();
            let words = [word(0), word(1), word(2), word(3)];
            if !S::any::<ALPHABET>(words) {
                for quarter in 0..4 {
                    at.add(offsets[quarter]).cast::<u32>().write_unaligned(words[quarter]);
                }
                return at.add(text.len());
            }
        }
        for (index, &byte) in text.iter().enumerate() {
            at = replace::<ALPHABET>(at, byte, text, index);
        }
        at
    }
}

/// Writes what stands for `byte`, which is at `index` in `text`, with one store. Returns the end of it.
///
/// # Safety
///
/// `at` must have room for eight bytes, and follow what was written for the text before `index`.
#[inline(always)]
unsafe fn replace<const ALPHABET: usize>(at: *mut u8, byte: u8, text: &[u8], index: usize) -> *mut u8 {
    let (earlier, replacement) = Tables::<ALPHABET>::replacement(byte, text, index);
    let word = u64::from_le_bytes(*replacement);
    // SAFETY: the earlier bytes are right before `at`. The caller gives the room, and the length is less than that.
    unsafe {
        let at = at.sub(earlier);
        at.cast::<u64>().write_unaligned(word.to_le());
        at.add((word >> 56) as usize)
    }
}

/// The progress of escaping one long text.
///
/// Invariant: `origin <= farthest`, and there is room at `farthest` for the text and [`LOOP_OVERSHOOT`].
struct Escaping<'t, const ALPHABET: usize> {
    text: &'t [u8],
    /// The unwritten byte at index `i` of the text goes to `origin + i`. Each replacement moves this forward by its
    /// growth.
    origin: *mut u8,
    farthest: *mut u8,
}

impl<const ALPHABET: usize> Escaping<'_, ALPHABET> {
    /// Replaces the special bytes among the `WIDTH` bytes from `start`, which have already been copied unchanged.
    /// `hits` is the mask of those bytes.
    ///
    /// # Safety
    ///
    /// `source` must point to the `WIDTH` bytes and be readable for twice as many. Each hit must be in the text.
    #[inline(always)]
    unsafe fn replace_hits<const WIDTH: usize>(
        &mut self,
        start: usize,
        source: *const u8,
        mut hits: u64,
    ) -> Option<()> {
        while hits != 0 {
            let offset = hits.trailing_zeros() as usize;
            let index = start + offset;
            hits &= hits - 1;
            // SAFETY: `offset < WIDTH`, and the hit is in the text. By the invariant, the first store and the new
            // origin are within the room. Once that origin is checked, so is the second store.
            unsafe {
                let end =
                    replace::<ALPHABET>(self.origin.add(index), *self.text.get_unchecked(index), self.text, index);
                self.origin = end.sub(index + 1);
                if self.origin > self.farthest {
                    return None;
                }
                ptr::copy_nonoverlapping(source.add(offset + 1), self.origin.add(index + 1), WIDTH);
            }
        }
        Some(())
    }

    /// Writes the rest of the text as two blocks that overlap.
    ///
    /// # Safety
    ///
    /// The processor must have the instructions of `S`. `WIDTH` must be twice `HALF`, and between `HALF` and `WIDTH`
    /// bytes of the text must be left from `start`.
    #[inline(always)]
    unsafe fn finish<S: Scanner, const HALF: usize, const WIDTH: usize>(&mut self, start: usize) -> Option<()> {
        let shift = self.text.len() - HALF - start;
        // SAFETY: both blocks lie within the text, and `shift <= HALF` keeps them within `padded`.
        unsafe {
            let rest = self.text.as_ptr().add(start);
            let (first, last) = (rest.cast::<[u8; HALF]>().read(), rest.add(shift).cast::<[u8; HALF]>().read());
            let store = |to: *mut u8| {
                to.cast::<[u8; HALF]>().write(first);
                to.add(shift).cast::<[u8; HALF]>().write(last);
            };
            store(self.origin.add(start));
            let (first_hits, last_hits) = (scan::<S, ALPHABET>(&first), scan::<S, ALPHABET>(&last));
            if first_hits | last_hits == 0 {
                return Some(());
            }
            let mut padded = [[0_u8; WIDTH]; 2];
            store(padded.as_mut_ptr().cast());
            self.replace_hits::<WIDTH>(
                start,
                padded.as_ptr().cast(),
                u64::from(first_hits) | u64::from(last_hits) << shift,
            )
        }
    }
}
