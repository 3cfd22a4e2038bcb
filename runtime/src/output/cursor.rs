use std::ptr;

use precast_common::Escaper;

use super::{Sink, integer, markup};
use crate::builtins::Printer;
use crate::data::View;
use crate::error::Site;
use crate::{Any, Data, Result};

/// The fast way to write to a [`Sink`].
///
/// No method lets its address escape, so the optimiser keeps `at` and `end` in registers. Each
/// checks for room once, and otherwise hands the whole job to the sink.
///
/// Invariant: `at..end` is the unwritten spare capacity of the sink's buffer, and the bytes from
/// the buffer's start up to `at` are initialised UTF-8.
pub struct Cursor<'s, 'w> {
    at: *mut u8,
    end: *mut u8,
    sink: &'s mut Sink<'w>,
}

impl<'w> Sink<'w> {
    /// Runs `body` with a cursor. If it panics, the buffer keeps a valid prefix of what it wrote.
    #[inline(always)]
    pub fn write(&mut self, body: impl FnOnce(&mut Cursor<'_, 'w>) -> Result<()>) -> Result<()> {
        let mut cursor = Cursor { at: ptr::null_mut(), end: ptr::null_mut(), sink: self };
        cursor.load();
        let result = body(&mut cursor);
        cursor.commit();
        result
    }
}

impl<'w> Cursor<'_, 'w> {
    #[inline(always)]
    fn load(&mut self) {
        // SAFETY: nothing is written here, and `commit` exposes only UTF-8.
        let buffer = unsafe { self.sink.buffer.as_mut_vec() };
        self.at = buffer.as_mut_ptr().wrapping_add(buffer.len());
        self.end = buffer.as_mut_ptr().wrapping_add(buffer.capacity());
    }

    #[inline(always)]
    fn commit(&mut self) {
        // SAFETY: by the invariant `at` is within the capacity, and all before it is UTF-8.
        unsafe {
            let buffer = self.sink.buffer.as_mut_vec();
            buffer.set_len(self.at.addr() - buffer.as_ptr().addr());
        }
    }

    /// Lends the sink to code that is not inlined.
    #[inline(always)]
    pub fn with_sink(&mut self, work: impl FnOnce(&mut Sink<'w>) -> Result<()>) -> Result<()> {
        /// `work` may move the buffer and then panic; the invariant must hold even so.
        struct Reload<'c, 's, 'w>(&'c mut Cursor<'s, 'w>);

        impl Drop for Reload<'_, '_, '_> {
            #[inline(always)]
            fn drop(&mut self) {
                self.0.load();
            }
        }

        self.commit();
        work(Reload(self).0.sink)
    }

    /// Runs one part of a long template with a cursor of its own, which keeps this one in registers.
    #[inline(always)]
    pub fn part(&mut self, body: impl FnOnce(&mut Cursor<'_, 'w>) -> Result<()>) -> Result<()> {
        self.with_sink(|sink| sink.write(body))
    }

    /// How many bytes the sink has taken in all.
    #[cfg(feature = "dynamic")]
    pub(crate) fn position(&self) -> usize {
        self.sink.drained + (self.at.addr() - self.sink.buffer.as_ptr().addr())
    }

    #[inline(always)]
    fn has_room(&self, bytes: usize) -> bool {
        bytes <= self.end.addr() - self.at.addr()
    }

    /// # Safety
    ///
    /// There must be room for `text`.
    #[inline(always)]
    unsafe fn put(&mut self, text: &str) {
        // SAFETY: the caller has checked the room, and spare capacity overlaps no `&str`.
        unsafe {
            ptr::copy_nonoverlapping(text.as_ptr(), self.at, text.len());
            self.at = self.at.add(text.len());
        }
    }

    /// Writes `text` as it is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text(&mut self, text: &str) -> Result<()> {
        if self.has_room(text.len()) {
            // SAFETY: the room was just checked.
            unsafe { self.put(text) };
            return Ok(());
        }
        std::hint::cold_path();
        self.with_sink(|sink| sink.text(text))
    }

    /// Writes `value` between two texts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn print<T: Data>(&mut self, before: &str, value: &T, after: &str, site: Site) -> Result<()> {
        self.escaped(before, value, &[], after, site)
    }

    /// Writes `value`, passed through `chain`, between two texts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn escaped<T: Data>(
        &mut self,
        before: &str,
        value: &T,
        chain: &[Escaper],
        after: &str,
        site: Site,
    ) -> Result<()> {
        if T::is_erased() {
            return self.with_sink(|sink| sink.print_erased([before, after], value, chain, site));
        }
        if self.try_print(before, value.printed(), chain, after) {
            return Ok(());
        }
        self.with_sink(|sink| sink.print([before, after], value, chain, site))
    }

    /// Writes what a function such as `printf` makes, with no string in between.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn format(&mut self, printer: Printer, arguments: &[Any<'_>], chain: &[Escaper], site: Site) -> Result<()> {
        self.with_sink(|sink| sink.format(printer, arguments, chain, site))
    }

    /// Writes an integer or a string with one check for room, or nothing at all.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn try_print(&mut self, before: &str, value: View<'_>, chain: &[Escaper], after: &str) -> bool {
        let escapes = match chain {
            [] => false,
            [escaper] if escaper.is_markup() => true,
            _ => return false,
        };
        let widest = match value {
            View::Int(..) | View::Uint(..) => integer::ROOM,
            View::Str(text) if escapes => markup::room(text.len()),
            View::Str(text) => text.len(),
            _ => return false,
        };
        if !self.has_room(widest.saturating_add(before.len() + after.len())) {
            std::hint::cold_path();
            return false;
        }
        // SAFETY: there is room for both texts and for the most that the value's writer touches.
        // Each writer leaves `at` after whole UTF-8.
        unsafe {
            self.put(before);
            match value {
                View::Int(value, _) => self.at = integer::write_signed(self.at, value),
                View::Uint(value, _) => self.at = integer::write(self.at, value),
                View::Str(text) if escapes => self.at = markup::write(self.at, text),
                View::Str(text) => self.put(text),
                _ => {}
            }
            self.put(after);
        }
        true
    }
}

impl Sink<'_> {
    /// One shared copy of the fast path, for values whose type would not let it fold.
    #[inline(never)]
    fn print_erased(&mut self, around: [&str; 2], value: &dyn Data, chain: &[Escaper], site: Site) -> Result<()> {
        self.write(|out| match out.try_print(around[0], value.printed(), chain, around[1]) {
            true => Ok(()),
            false => out.with_sink(|sink| sink.print(around, value, chain, site)),
        })
    }
}
