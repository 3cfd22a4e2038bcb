//! Prints what a `Display` writes as if it were a string, without making one.
//!
//! The text is gathered on the stack and escaped in one pass. Only a long one is escaped piece by piece, or, where
//! the escaper must see all of it, moved to the thread's scratch string.

use std::fmt::{self, Display, Write};
use std::mem::{self, MaybeUninit};
use std::slice;

use precast_common::Escaper;

use super::{Cursor, Sink};
use crate::data::{Trust, type_name};
use crate::error::Site;
use crate::escape::{FastPath, Strings};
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

/// How to print one value.
struct Manner<'m> {
    trust: Option<Trust>,
    chain: &'m [Escaper],
    /// Gives the error for a `Display` that fails by itself.
    failure: &'m dyn Fn() -> Error,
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
        let failure = &move || Error::new("the `Display` of this value failed").at(site);
        self.gather(value, fast_path.strings(trust), &Manner { trust, chain, failure })
    }

    /// Writes the printed form of some data, and names the data's type if that fails.
    pub(super) fn printed_form(
        &mut self,
        data: &dyn Data,
        form: &dyn Display,
        chain: &[Escaper],
        site: Site,
    ) -> Result<()> {
        let failure = &|| Error::new(format!("the `Display` of `{}` failed", type_name(data))).at(site);
        self.gather(form, FastPath::of(chain).strings(None), &Manner { trust: None, chain, failure })
    }

    #[inline(never)]
    fn gather(&mut self, value: &dyn Display, way: Strings, manner: &Manner<'_>) -> Result<()> {
        let mut bytes = [MaybeUninit::uninit(); GATHERED];
        let latest = StackString { bytes: &mut bytes, length: 0 };
        let mut out = Gathering { latest, earlier: Ok(None), sink: self, manner };
        let outcome = fmt::write(&mut out, format_args!("{value}"));
        let Gathering { mut latest, earlier, sink, .. } = out;
        match (outcome, earlier) {
            (Ok(()), Ok(None)) => {
                let text = latest.take();
                if sink.try_string(text, way) { Ok(()) } else { sink.string(text, manner.trust, manner.chain) }
            }
            (outcome, earlier) => sink.finish_gathering(outcome, earlier, latest.take(), manner),
        }
    }

    #[cold]
    fn finish_gathering(
        &mut self,
        outcome: fmt::Result,
        earlier: Earlier,
        latest: &str,
        manner: &Manner<'_>,
    ) -> Result<()> {
        let mut whole = earlier?.unwrap_or_else(Scratch::empty);
        outcome.map_err(|_| (manner.failure)())?;
        whole.0.push_str(latest);
        self.string(&whole.0, manner.trust, manner.chain)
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

/// What did not fit on the stack and could not be printed yet, or the writer's failure, which `fmt::Error` cannot carry.
type Earlier = Result<Option<Scratch>>;

struct Gathering<'g, 'w> {
    latest: StackString<'g>,
    earlier: Earlier,
    sink: &'g mut Sink<'w>,
    manner: &'g Manner<'g>,
}

impl Gathering<'_, '_> {
    #[cold]
    fn overflow(&mut self, text: &str) -> fmt::Result {
        let (pieces, &Manner { trust, chain, .. }) = ([self.latest.take(), text], self.manner);
        let earlier = self.earlier.as_mut().map_err(|_| fmt::Error)?;
        if !FastPath::of(chain).strings(trust).is_piecewise() {
            earlier.get_or_insert_with(Scratch::empty).0.extend(pieces);
        } else if let Err(error) = pieces.iter().try_for_each(|piece| self.sink.string(piece, trust, chain)) {
            self.earlier = Err(error);
            return Err(fmt::Error);
        }
        Ok(())
    }
}

impl Write for Gathering<'_, '_> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if self.latest.try_push(text) { Ok(()) } else { self.overflow(text) }
    }
}
