//! Prints a `Display` value as if it were a string, without allocating one.
//!
//! The text is gathered on the stack and escaped in one pass. A text too long for that is escaped piece by piece, or
//! moved to the thread's scratch string if the escaper must see all of it at once.

use std::fmt::{self, Display, Write};
use std::mem::{self, MaybeUninit};
use std::slice;

use precast_common::Escaper;

use super::{Cursor, Sink};
use crate::data::Trust;
use crate::data::fault::display_failed;
use crate::error::Site;
use crate::escape::{Chain, FastPath, Strings};
use crate::format::Scratch;
use crate::format::copy::copy;
use crate::{Data, Error, Result};

const GATHERED: usize = 512;

impl Cursor<'_, '_> {
    /// Writes the text of `value` between two texts, as [`Cursor::escaped`] would write a string with this trust.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn displayed(
        &mut self,
        before: &str,
        value: &dyn Display,
        trust: Option<Trust>,
        chain: &Chain,
        after: &str,
        site: Site,
    ) -> Result<()> {
        self.text(before)?;
        let failure = &move || Error::new("the `Display` of this value failed").at(site);
        let (strings, options) =
            (chain.fast_path.strings(trust), PrintOptions { trust, chain: chain.escapers, failure });
        self.with_sink(|sink| sink.gather(value, strings, &options))?;
        self.text(after)
    }
}

/// How to print one value.
struct PrintOptions<'m> {
    trust: Option<Trust>,
    chain: &'m [Escaper],
    /// Makes the error to report if the value's own `Display` fails.
    failure: &'m dyn Fn() -> Error,
}

impl Sink<'_> {
    /// Writes `form`, which is how `data` prints. If its `Display` fails, the error names the type of `data`.
    pub(super) fn printed_form(
        &mut self,
        data: &dyn Data,
        form: &dyn Display,
        chain: &[Escaper],
        site: Site,
    ) -> Result<()> {
        let failure = &|| display_failed(data).at(site);
        self.gather(form, FastPath::of(chain).strings(None), &PrintOptions { trust: None, chain, failure })
    }

    #[inline(never)]
    fn gather(&mut self, value: &dyn Display, strings: Strings, options: &PrintOptions<'_>) -> Result<()> {
        let mut bytes = [MaybeUninit::uninit(); GATHERED];
        let latest = StackString { bytes: &mut bytes, length: 0 };
        let mut out = Gathering { latest, earlier: Ok(None), sink: self, options };
        let outcome = fmt::write(&mut out, format_args!("{value}"));
        if outcome.is_ok() && matches!(out.earlier, Ok(None)) && out.sink.try_string(out.latest.as_str(), strings) {
            // `out` owns nothing here, but the optimiser would still call its destructor.
            mem::forget(out);
            return Ok(());
        }
        out.finish(outcome)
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

    #[inline]
    fn as_str(&self) -> &str {
        // SAFETY: by the invariant.
        unsafe { str::from_utf8_unchecked(slice::from_raw_parts(self.bytes.as_ptr().cast(), self.length)) }
    }
}

/// The text that overflowed the stack buffer and cannot be escaped in pieces, if any. If the writer has failed, this
/// holds its error instead, because `fmt::Error` cannot carry one.
type Earlier = Result<Option<Scratch>>;

struct Gathering<'g, 'w> {
    latest: StackString<'g>,
    earlier: Earlier,
    sink: &'g mut Sink<'w>,
    options: &'g PrintOptions<'g>,
}

impl Gathering<'_, '_> {
    #[cold]
    fn overflow(&mut self, text: &str) -> fmt::Result {
        let (pieces, &PrintOptions { trust, chain, .. }) = ([self.latest.as_str(), text], self.options);
        let earlier = self.earlier.as_mut().map_err(|_| fmt::Error)?;
        if !FastPath::of(chain).strings(trust).is_piecewise() {
            earlier.get_or_insert_with(Scratch::empty).0.extend(pieces);
        } else if let Err(error) = pieces.iter().try_for_each(|piece| self.sink.string(piece, trust, chain)) {
            self.earlier = Err(error);
            return Err(fmt::Error);
        }
        self.latest.length = 0;
        Ok(())
    }

    /// Prints the text that is still held, or returns the error if the writer or the `Display` failed.
    #[cold]
    fn finish(self, outcome: fmt::Result) -> Result<()> {
        let (mut earlier, &PrintOptions { trust, chain, failure }) = (self.earlier?, self.options);
        outcome.map_err(|_| failure())?;
        let Some(Scratch(whole)) = &mut earlier else { return self.sink.string(self.latest.as_str(), trust, chain) };
        whole.push_str(self.latest.as_str());
        self.sink.string(whole, trust, chain)
    }
}

impl Write for Gathering<'_, '_> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if self.latest.try_push(text) { Ok(()) } else { self.overflow(text) }
    }
}
