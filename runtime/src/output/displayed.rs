//! Prints what a `Display` writes as if it were a string, without making one.
//!
//! The text is gathered on the stack and escaped in one pass. Only a long one is escaped piece by piece, or, where
//! the escaper must see all of it, moved to the thread's scratch string.

use std::fmt::{self, Display, Write};
use std::mem::{self, MaybeUninit};
use std::slice;

use precast_common::Escaper;

use super::{Cursor, Sink};
use crate::data::Trust;
use crate::error::Site;
use crate::escape::{FastPath, Strings};
use crate::format::Scratch;
use crate::format::copy::copy;
use crate::{Error, Result};

const GATHERED: usize = 512;

impl Cursor<'_, '_> {
    /// Writes the text of `value` between two texts, as [`Cursor::escaped`] would write a string with this trust.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn displayed(
        &mut self,
        before: &str,
        value: &dyn Display,
        trust: Option<Trust>,
        chain: &[Escaper],
        after: &str,
        site: Site,
    ) -> Result<()> {
        self.text(before)?;
        self.with_sink(|sink| sink.displayed(value, trust, FastPath::of(chain), chain, site))?;
        self.text(after)
    }

    /// [`Cursor::displayed`], never inlined.
    #[inline(never)]
    pub fn displayed_outlined(
        &mut self,
        before: &str,
        value: &dyn Display,
        trust: Option<Trust>,
        chain: &[Escaper],
        after: &str,
        site: Site,
    ) -> Result<()> {
        self.displayed(before, value, trust, chain, after, site)
    }
}

impl Sink<'_> {
    /// Writes the text of `value` as a string with this trust.
    #[inline]
    pub(crate) fn displayed(
        &mut self,
        value: &dyn Display,
        trust: Option<Trust>,
        fast_path: FastPath,
        chain: &[Escaper],
        site: Site,
    ) -> Result<()> {
        self.displayed_or(value, trust, fast_path, chain, &|| Error::new("the `Display` of this value failed").at(site))
    }

    /// The same, with the error to give if `value` fails by itself.
    #[inline(never)]
    pub(super) fn displayed_or(
        &mut self,
        value: &dyn Display,
        trust: Option<Trust>,
        fast_path: FastPath,
        chain: &[Escaper],
        failure: &dyn Fn() -> Error,
    ) -> Result<()> {
        let mut bytes = [MaybeUninit::uninit(); GATHERED];
        let mut out = Gathering {
            latest: StackString { bytes: &mut bytes, length: 0 },
            sink: self,
            trust,
            way: fast_path.strings(trust),
            chain,
            whole: None,
            error: None,
        };
        let outcome = fmt::write(&mut out, format_args!("{value}"));
        if outcome.is_err() || out.error.is_some() {
            return Err(out.error.unwrap_or_else(failure));
        }
        let text = out.latest.take();
        if let Some(Scratch(whole)) = &mut out.whole {
            whole.push_str(text);
            return out.sink.string(whole, trust, chain);
        }
        out.sink.write(|cursor| {
            if cursor.try_string(text, out.way) {
                return Ok(());
            }
            cursor.with_sink(|sink| sink.string(text, trust, chain))
        })
    }
}

/// Invariant: the first `length` bytes are UTF-8.
struct StackString<'b> {
    bytes: &'b mut [MaybeUninit<u8>; GATHERED],
    length: usize,
}

impl StackString<'_> {
    /// Appends `text` if it fits.
    #[inline]
    fn try_push(&mut self, text: &str) -> bool {
        let fits = text.len() <= GATHERED - self.length;
        if fits {
            let length = self.length;
            self.length += text.len();
            // SAFETY: the room was just checked, and `text` cannot borrow from `self`.
            unsafe { copy(self.bytes.as_mut_ptr().add(length).cast(), text) };
        }
        fits
    }

    /// Gives the text, and starts again.
    #[inline]
    fn take(&mut self) -> &str {
        // SAFETY: by the invariant.
        unsafe {
            str::from_utf8_unchecked(slice::from_raw_parts(self.bytes.as_ptr().cast(), mem::take(&mut self.length)))
        }
    }
}

struct Gathering<'g, 'w> {
    latest: StackString<'g>,
    sink: &'g mut Sink<'w>,
    trust: Option<Trust>,
    way: Strings,
    chain: &'g [Escaper],
    /// What did not fit, of a text that cannot be escaped in pieces.
    whole: Option<Scratch>,
    /// The writer's failure, which `fmt::Error` cannot carry.
    error: Option<Error>,
}

impl Gathering<'_, '_> {
    #[cold]
    fn overflow(&mut self, text: &str) -> fmt::Result {
        let pieces = [self.latest.take(), text];
        match self.way {
            _ if self.error.is_some() => {}
            Strings::Kept => self.error = pieces.iter().find_map(|piece| self.sink.text(piece).err()),
            Strings::Escaped(alphabet) if alphabet.is_piecewise() => {
                self.error = pieces.iter().find_map(|piece| self.sink.string(piece, self.trust, self.chain).err());
            }
            _ => self.whole.get_or_insert_with(Scratch::empty).0.extend(pieces),
        }
        if self.error.is_some() { Err(fmt::Error) } else { Ok(()) }
    }
}

impl Write for Gathering<'_, '_> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if self.latest.try_push(text) { Ok(()) } else { self.overflow(text) }
    }
}
