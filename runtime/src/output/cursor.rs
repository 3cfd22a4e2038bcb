use std::ptr::{self, NonNull};

use super::Sink;
use super::value::ROOM;
use crate::Result;
use crate::format::copy::copy;

/// How far a cursor's `limit` is from the end of the buffer. A write of up to this many bytes only has to check that
/// `at` is not past `limit`.
pub(super) const MARGIN: usize = 128;

/// The fast way to write to a [`Sink`].
///
/// No inlined method lets the cursor's address escape, so the optimiser keeps `at` and `limit` in registers. Each
/// method checks for room once, and hands the whole write to the sink if there is none.
///
/// Invariant: `at` is within the capacity of the sink's buffer, and all before it is initialised UTF-8.
pub struct Cursor<'s, 'w> {
    at: *mut u8,
    /// The address that is [`MARGIN`] before the end of that capacity, or 0.
    limit: usize,
    sink: &'s mut Sink<'w>,
}

impl<'w> Sink<'w> {
    /// Runs `body` with a cursor. If it panics, the buffer keeps a valid prefix of what it wrote.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn write(&mut self, body: impl FnOnce(&mut Cursor<'_, 'w>) -> Result<()>) -> Result<()> {
        let mut cursor = Cursor::new(self);
        let result = body(&mut cursor);
        cursor.commit();
        result
    }
}

impl<'s, 'w> Cursor<'s, 'w> {
    /// What it writes is lost unless [`Cursor::commit`] is called.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(sink: &'s mut Sink<'w>) -> Self {
        let mut cursor = Self { at: ptr::null_mut(), limit: 0, sink };
        cursor.load();
        cursor
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load(&mut self) {
        // SAFETY: nothing is written here, and `commit` exposes only UTF-8.
        let buffer = unsafe { self.sink.buffer.as_mut_vec() };
        self.at = buffer.as_mut_ptr().wrapping_add(buffer.len());
        self.limit = (buffer.as_ptr().addr() + buffer.capacity()).saturating_sub(MARGIN);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn commit(&mut self) {
        // SAFETY: by the invariant `at` is within the capacity, and all before it is UTF-8.
        unsafe {
            let buffer = self.sink.buffer.as_mut_vec();
            buffer.set_len(self.at.addr() - buffer.as_ptr().addr());
        }
    }

    /// Lends the sink to code that is not inlined.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn with_sink(&mut self, work: impl FnOnce(&mut Sink<'w>) -> Result<()>) -> Result<()> {
        work(self.lend().sink())
    }

    /// [`Cursor::with_sink`] without a closure.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn lend(&mut self) -> Loan<'_, 's, 'w> {
        self.commit();
        Loan(self)
    }

    /// How many bytes would be left after writing `bounded` bytes and `text`, or `None` if they do not fit. The check
    /// is cheapest when `bounded` is a constant no larger than [`MARGIN`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn spare(&self, bounded: usize, text: &str) -> Option<usize> {
        let beyond_margin = bounded.saturating_sub(MARGIN).checked_add(text.len())?;
        self.limit.checked_sub(self.at.addr().checked_add(beyond_margin)?)
    }

    /// Writes `text` as it is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text(&mut self, text: &str) -> Result<()> {
        if self.spare(text.len(), "").is_some() {
            // SAFETY: the room was just checked.
            self.at = unsafe { put(self.at, text) };
            return Ok(());
        }
        super::cold_path();
        self.with_sink(|sink| sink.text(text))
    }

    /// [`Cursor::text`] for a text that is not a constant, and is often empty.
    #[inline]
    pub(super) fn short_text(&mut self, text: &str) -> Result<()> {
        // SAFETY: `copy` writes just the text.
        if text.is_empty() || unsafe { self.between(["", ""], 0, text, |at, _| Some(copy(at, text))) } {
            return Ok(());
        }
        self.with_sink(|sink| sink.text(text))
    }

    /// Writes a text of an interpreted template. Returns false, having written nothing, if there is no room for it.
    #[cfg(feature = "dynamic")]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn try_literal(&mut self, Literal { head, text }: &Literal<'_>) -> bool {
        if self.at.addr() > self.limit {
            super::cold_path();
            return false;
        }
        // SAFETY: `head` fits in the margin, and holds all of a short text. A longer text has its own check for room.
        unsafe {
            self.at.cast::<[u8; _]>().write(*head);
            if text.len() > head.len() {
                if self.spare(0, text).is_none() {
                    return false;
                }
                put(self.at, text);
            }
            self.at = self.at.add(text.len());
        }
        true
    }

    /// Where a value goes if it is written between two texts, and how many bytes are free beyond the texts and
    /// [`ROOM`]. It is `None` if they do not fit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn place(&self, before: &str, after: &str) -> Option<(*mut u8, usize)> {
        let beyond_margin = (before.len() + after.len()).saturating_sub(MARGIN - ROOM);
        let spare = self.limit.checked_sub(self.at.addr())?.checked_sub(beyond_margin)?;
        Some((self.at.wrapping_add(before.len()), spare))
    }

    /// Writes the two texts around a value that ends at `end`, and moves past all three.
    ///
    /// # Safety
    ///
    /// The value must be whole UTF-8, at the [`place`](Self::place) for these texts and within its room.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn surround(&mut self, before: &str, end: NonNull<u8>, after: &str) {
        // SAFETY: `place` has checked the room for both.
        unsafe {
            put(self.at, before);
            self.at = put(end.as_ptr(), after);
        }
    }

    /// Runs `write` between two texts. Returns false, having written nothing, if there is no room or `write` gives up.
    ///
    /// # Safety
    ///
    /// `write` gets a pointer and a number of spare bytes. From the pointer it may touch at most
    /// `bounded + text.len() + spare` bytes. It must write valid UTF-8 and return the end of it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn between(
        &mut self,
        [before, after]: [&str; 2],
        bounded: usize,
        text: &str,
        write: impl FnOnce(*mut u8, usize) -> Option<*mut u8>,
    ) -> bool {
        if let Some(spare) = self.spare(bounded.saturating_add(before.len() + after.len()), text)
            // SAFETY: the room for `before` was just checked.
            && let Some(end) = write(unsafe { put(self.at, before) }, spare)
        {
            // SAFETY: `write` has kept to its part of the room.
            self.at = unsafe { put(end, after) };
            return true;
        }
        super::cold_path();
        false
    }
}

/// Reloads the cursor when dropped, so that its invariant holds even if the borrower moves the buffer and then panics.
pub(super) struct Loan<'c, 's, 'w>(&'c mut Cursor<'s, 'w>);

impl<'w> Loan<'_, '_, 'w> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sink(&mut self) -> &mut Sink<'w> {
        self.0.sink
    }
}

impl Drop for Loan<'_, '_, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn drop(&mut self) {
        self.0.load();
    }
}

/// Writes `text`, which is usually a constant, and returns the end of it.
///
/// # Safety
///
/// `at` must have room for `text`, and not overlap it.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn put(at: *mut u8, text: &str) -> *mut u8 {
    // SAFETY: the caller gives the room.
    unsafe {
        ptr::copy_nonoverlapping(text.as_ptr(), at, text.len());
        at.add(text.len())
    }
}

/// A text with a padded copy of its start, so that a short one is written by stores of a fixed size.
#[cfg(feature = "dynamic")]
pub(crate) struct Literal<'t> {
    head: [u8; 32],
    text: &'t str,
}

#[cfg(feature = "dynamic")]
impl<'t> Literal<'t> {
    pub fn new(text: &'t str) -> Self {
        let mut head = [0; 32];
        let length = text.len().min(head.len());
        head[..length].copy_from_slice(&text.as_bytes()[..length]);
        Self { head, text }
    }

    pub fn as_str(&self) -> &'t str {
        self.text
    }
}
