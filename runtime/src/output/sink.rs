use precast_common::Escaper;

use super::cursor::MARGIN;
use super::split_char::SplitChar;
use crate::data::value::non_utf8_bytes;
use crate::data::{List, Trust, View, resolve};
use crate::error::{Site, at};
use crate::escape::{Alphabet, FastPath, Scalars, Strings, apply_chain, apply_chain_to_string, push_escaped};
use crate::format::stray_bytes::{Watch, is_watched, push_bytes};
use crate::format::{Printer, with_scratch};
use crate::{Any, Data, GoString, Result, format};

/// How much a writer's buffer holds before it is passed on.
pub(super) const CHUNK: usize = 8 << 10;

pub(super) type Drain<'w> = &'w mut dyn FnMut(&str) -> Result<()>;

/// A string that text is appended to, and the writer, if any, that it is emptied into.
///
/// Its methods can write any value. A `Cursor` falls back on them when its fast paths do not apply.
pub struct Sink<'w> {
    pub(super) buffer: &'w mut String,
    pub(super) drain: Option<Drain<'w>>,
    /// The number of bytes handed to `drain`.
    pub(super) drained: usize,
    pub(super) split_char: SplitChar,
}

impl<'w> Sink<'w> {
    #[inline]
    pub(crate) fn new(buffer: &'w mut String) -> Self {
        Self { buffer, drain: None, drained: 0, split_char: SplitChar::default() }
    }

    /// How many bytes have been written in all, including those already drained.
    #[inline]
    pub(crate) fn position(&self) -> usize {
        self.drained + self.buffer.len()
    }

    pub(super) fn flush(&mut self) -> Result<()> {
        let Some(drain) = self.drain.as_mut().filter(|_| !self.buffer.is_empty()) else { return Ok(()) };
        let result = drain(self.buffer);
        self.drained += self.buffer.len();
        self.buffer.clear();
        // The fast paths only flush once the buffer is full, so shrink a buffer that one long value has enlarged.
        self.buffer.shrink_to(4 * CHUNK);
        result
    }

    #[inline]
    fn flush_if_full(&mut self) -> Result<()> {
        if self.buffer.len() >= CHUNK { self.flush() } else { Ok(()) }
    }

    /// Flushes a full buffer and reserves the cursor's margin, so that the next write can take a fast path.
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

    /// Writes a string with this trust, passed through `chain`.
    #[inline(never)]
    pub(super) fn string(&mut self, text: &str, trust: Option<Trust>, chain: &[Escaper]) -> Result<()> {
        match FastPath::of(chain).strings(trust) {
            Strings::Kept => self.text(text),
            Strings::Escaped(alphabet) => self.escaped(text, alphabet),
            Strings::General => {
                apply_chain_to_string(self.buffer, text, trust, chain);
                self.make_room()
            }
        }
    }

    pub(super) fn escaped(&mut self, text: &str, alphabet: Alphabet) -> Result<()> {
        if alphabet.is_piecewise() {
            return self.in_chunks(text, |out, chunk| push_escaped(out, chunk, alphabet));
        }
        push_escaped(self.buffer, text, alphabet);
        self.make_room()
    }

    /// Writes any value, passed through `chain`.
    #[inline(never)]
    pub(super) fn print(&mut self, value: &dyn Data, chain: &[Escaper], site: Site) -> Result<()> {
        if let (Some(bytes), []) = (non_utf8_bytes(value), chain) {
            return self.non_utf8(bytes);
        }
        let (target, fast_path) = (format::pointee(value), FastPath::of(chain));
        let is_json = chain.first() == Some(&Escaper::JsValue);
        match target.printed() {
            View::Str(text) => return self.string(text, None, chain),
            View::Trusted(text, trust) => return self.string(text, Some(trust), chain),
            View::Display(form) if non_utf8_bytes(target).is_none() => {
                return self.printed_form(target, form, chain, site);
            }
            View::Deferred(page) if page.is_page() && is_json && !matches!(target.view(), View::Display(_)) => {
                at(apply_chain(self.buffer, value, chain), site)?;
            }
            View::List(list) if !is_json && list.holds_pages() => return self.pages(list, chain, site),
            View::Deferred(_) => return self.print(&at(resolve(target), site)?, chain, site),
            View::Float(number, size)
                if fast_path.scalars == Scalars::Kept && format::everyday_float(self.buffer, number, size) => {}
            _ => at(apply_chain(self.buffer, value, chain), site)?,
        }
        self.make_room()
    }

    /// Writes the output of the template that each item carries, one after another.
    #[inline(never)]
    fn pages(&mut self, list: &dyn List, chain: &[Escaper], site: Site) -> Result<()> {
        let items = list.items();
        match chain {
            [] | [Escaper::Html] => items.iter().try_for_each(|item| self.print(item, chain, site)),
            // Any other escaper may have to see the whole text.
            _ => self.formatted(|out| items.iter().try_for_each(|item| format::action(out, item)), chain, site),
        }
    }

    /// Writes bytes that are not UTF-8. They are not flushed yet, because the next write may complete their last
    /// character.
    #[cold]
    fn non_utf8(&mut self, bytes: &[u8]) -> Result<()> {
        if is_watched(self.buffer) {
            push_bytes(self.buffer, bytes);
            return self.make_room();
        }
        if !self.split_char.joins(self.position(), bytes) {
            self.make_room()?;
        }
        self.split_char.push(self.buffer, self.drained, bytes);
        Ok(())
    }

    #[inline(never)]
    pub(crate) fn format(
        &mut self,
        printer: Printer,
        arguments: &[Any<'_>],
        chain: &[Escaper],
        site: Site,
    ) -> Result<()> {
        self.formatted(|out| printer(out, arguments), chain, site)
    }

    /// Prints, as one string, what `write` appends.
    #[inline]
    pub(super) fn formatted(
        &mut self,
        write: impl FnOnce(&mut String) -> Result<()>,
        chain: &[Escaper],
        site: Site,
    ) -> Result<()> {
        if chain.is_empty() {
            let watch = Watch::start(self.buffer);
            at(write(self.buffer), site)?;
            return match watch.finish(self.buffer) {
                Some(bytes) => self.non_utf8(&bytes),
                None => self.make_room(),
            };
        }
        with_scratch(|text| {
            let watch = Watch::start(text);
            at(write(text), site)?;
            match watch.finish(text) {
                Some(bytes) => self.print(&GoString::from(bytes), chain, site),
                None => self.print_erased(["", ""], &text.as_str(), FastPath::of(chain), chain, site),
            }
        })
    }
}
