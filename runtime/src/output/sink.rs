use std::cell::Cell;

use precast_common::Escaper;

use super::cursor::MARGIN;
use super::{Alphabet, Route, push_escaped};
use crate::builtins::Printer;
use crate::data::{Trust, View};
use crate::error::{Site, at};
use crate::format::Seam;
use crate::{Any, Data, Result, format, html};

/// How much a writer's buffer holds before it is passed on.
pub(super) const CHUNK: usize = 8 << 10;

pub(super) type Drain<'w> = &'w mut dyn FnMut(&str) -> Result<()>;

/// A string that text is appended to, and the writer, if any, that it is emptied into.
///
/// Its methods are the general ways to write. [`Cursor`](super::Cursor) falls back on them.
pub struct Sink<'w> {
    pub(super) buffer: &'w mut String,
    pub(super) drain: Option<Drain<'w>>,
    /// The number of bytes handed to `drain`.
    pub(super) drained: usize,
    pub(super) seam: Seam,
}

impl<'w> Sink<'w> {
    #[inline]
    pub(crate) fn new(buffer: &'w mut String) -> Self {
        Self { buffer, drain: None, drained: 0, seam: Seam::default() }
    }

    /// How many bytes it has taken in all.
    #[inline]
    pub(crate) fn position(&self) -> usize {
        self.drained + self.buffer.len()
    }

    pub(super) fn flush(&mut self) -> Result<()> {
        let Some(drain) = self.drain.as_mut().filter(|_| !self.buffer.is_empty()) else { return Ok(()) };
        let result = drain(self.buffer);
        self.drained += self.buffer.len();
        self.buffer.clear();
        // The fast paths fill whatever room there is, so room that one long value made must not stay.
        self.buffer.shrink_to(4 * CHUNK);
        result
    }

    #[inline]
    fn flush_if_full(&mut self) -> Result<()> {
        if self.buffer.len() >= CHUNK { self.flush() } else { Ok(()) }
    }

    /// Ends each general write, so that the next can take a fast path.
    #[inline]
    pub(super) fn make_room(&mut self) -> Result<()> {
        self.flush_if_full()?;
        self.buffer.reserve(MARGIN);
        Ok(())
    }

    /// Appends a long text piece by piece, so that a writer's buffer stays small.
    fn in_chunks(&mut self, mut text: &str, push: impl Fn(&mut String, &str)) -> Result<()> {
        self.flush_if_full()?;
        while self.drain.is_some() && text.len() > CHUNK {
            let (chunk, rest) = text.split_at(text.floor_char_boundary(CHUNK));
            push(self.buffer, chunk);
            self.flush()?;
            text = rest;
        }
        self.buffer.reserve(text.len() + MARGIN);
        push(self.buffer, text);
        self.make_room()
    }

    #[inline(never)]
    pub(crate) fn text(&mut self, text: &str) -> Result<()> {
        if text.len() > CHUNK {
            return self.in_chunks(text, String::push_str);
        }
        self.buffer.push_str(text);
        self.make_room()
    }

    #[inline(never)]
    pub(crate) fn print(&mut self, around: [&str; 2], value: &dyn Data, chain: &[Escaper], site: Site) -> Result<()> {
        if let (Some(bytes), []) = (format::ragged_bytes(value), chain) {
            return self.ragged(around, bytes);
        }
        if !around[0].is_empty() {
            self.text(around[0])?;
        }
        match (format::pointee(value).printed(), Route::of(chain)) {
            (View::Str(text) | View::Trusted(text, _), Route::Verbatim)
            | (View::Trusted(text, Trust::Html), Route::Html) => self.text(text)?,
            // A URL cannot be cut, since what its `%` becomes depends on what follows.
            (View::Str(text), route)
                if let Some(alphabet) = route.alphabet(text).filter(|&found| found != Alphabet::Url) =>
            {
                self.in_chunks(text, |out, chunk| push_escaped(out, chunk, alphabet))?;
            }
            (View::Float(number, size), route)
                if route.keeps_scalars() && format::everyday_float(self.buffer, number, size) => {}
            (_, Route::Verbatim) => at(format::action(self.buffer, value), site)?,
            _ => at(html::escape(self.buffer, value, chain), site)?,
        }
        if around[1].is_empty() { self.make_room() } else { self.text(around[1]) }
    }

    /// Writes bytes that are not UTF-8. They stay in the buffer, as the next may complete their last character.
    #[cold]
    fn ragged(&mut self, [before, after]: [&str; 2], bytes: &[u8]) -> Result<()> {
        if !before.is_empty() || !self.seam.joins(self.position(), bytes) {
            self.text(before)?;
        }
        self.seam.push(self.buffer, self.drained, bytes);
        if after.is_empty() { Ok(()) } else { self.text(after) }
    }

    #[inline(never)]
    pub(crate) fn format(
        &mut self,
        printer: Printer,
        arguments: &[Any<'_>],
        chain: &[Escaper],
        site: Site,
    ) -> Result<()> {
        if chain.is_empty() {
            at(printer(self.buffer, arguments), site)?;
            return self.make_room();
        }
        with_scratch(|text| {
            at(printer(text, arguments), site)?;
            self.print_erased(["", ""], &text.as_str(), Route::of(chain), chain, site)
        })
    }
}

/// Lends an empty string that the thread reuses, so that steady rendering does not allocate.
pub(crate) fn with_scratch<T>(work: impl FnOnce(&mut String) -> T) -> T {
    /// A string that grew past this is freed rather than kept for the life of the thread.
    const LARGEST_KEPT: usize = 8 * CHUNK;
    thread_local! {
        static SPARES: [Cell<String>; 3] = const { [const { Cell::new(String::new()) }; 3] };
    }
    let taken = SPARES.try_with(|spares| spares.iter().map(Cell::take).find(|spare| spare.capacity() > 0));
    let mut scratch = taken.ok().flatten().unwrap_or_default();
    let result = work(&mut scratch);
    if scratch.capacity() <= LARGEST_KEPT {
        scratch.clear();
        // Shifts the others along, so that the string taken next is this one.
        _ = SPARES.try_with(|spares| {
            spares
                .iter()
                .try_fold(scratch, |moved, spare| Some(spare.replace(moved)).filter(|next| next.capacity() > 0))
        });
    }
    result
}
