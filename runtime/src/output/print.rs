//! Prints a value between two texts: what generated code and the interpreter call for each action.

use precast_common::Escaper;

use super::value::{ROOM, write_data, write_string, write_view};
use super::{Cursor, Sink};
use crate::data::View;
use crate::error::Site;
use crate::escape::{Chain, FastPath, Strings};
use crate::{Data, Result};

impl Cursor<'_, '_> {
    /// Writes `value`, passed through `chain`, between two texts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn escaped<T: Data>(&mut self, before: &str, value: &T, chain: &Chain, after: &str, site: Site) -> Result<()> {
        if T::is_erased() {
            return self.with_sink(|sink| sink.print_constant([before, after], value, chain, site));
        }
        // SAFETY: the writer stays within the room of its place, and returns the end of whole UTF-8.
        unsafe {
            if let Some((at, spare)) = self.place(before, after)
                && let Some(end) = write_data(at, spare, value, chain.fast_path)
            {
                self.surround(before, end, after);
                return Ok(());
            }
        }
        super::cold_path();
        // Where the type and the chain are constant, the optimiser keeps one of these calls. So a program that prints
        // only plain values is without the code for all others, and such a value can stay in registers.
        match value.printed() {
            view if chain.fast_path.covers(&view) => {
                self.with_sink(|sink| sink.print_plain([before, after], view, chain.fast_path))
            }
            _ => self.with_sink(|sink| sink.print_constant([before, after], value, chain, site)),
        }
    }

    /// Writes one of the commonest values between two texts. If the fast path cannot, it writes nothing and returns
    /// `false`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn try_print(&mut self, before: &str, value: &View<'_>, fast_path: FastPath, after: &str) -> bool {
        // SAFETY: the writer stays within the room of its place, and returns the end of whole UTF-8.
        unsafe {
            if let Some((at, spare)) = self.place(before, after)
                && let Some(end) = write_view(at, spare, value, fast_path)
            {
                self.surround(before, end, after);
                return true;
            }
        }
        super::cold_path();
        false
    }
}

impl Sink<'_> {
    /// Writes `text`, escaped as `way` says. If the fast path cannot, it writes nothing and returns `false`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn try_string(&mut self, text: &str, way: Strings) -> bool {
        // SAFETY: the writer stays within the spare capacity, and returns the end of whole UTF-8.
        unsafe {
            let buffer = self.buffer.as_mut_vec();
            let Some(spare) = (buffer.capacity() - buffer.len()).checked_sub(ROOM) else { return false };
            let end = write_string(buffer.as_mut_ptr().add(buffer.len()), spare, text, way);
            end.map(|end| buffer.set_len(end.addr().get() - buffer.as_ptr().addr())).is_some()
        }
    }

    /// Prints a value that the fast path [covers](FastPath::covers), and for which the cursor had no room.
    #[inline(never)]
    fn print_plain(&mut self, [before, after]: [&str; 2], view: View<'_>, fast_path: FastPath) -> Result<()> {
        self.text(before)?;
        match (view, fast_path.strings(None)) {
            (View::Str(text), Strings::Escaped(alphabet)) => self.escaped(text, alphabet)?,
            (View::Str(text), _) => self.text(text)?,
            _ => self.write(|out| {
                let has_fitted = out.try_print("", &view, fast_path, "");
                debug_assert!(has_fitted, "writing a text leaves room for any scalar");
                Ok(())
            })?,
        }
        self.text(after)
    }

    /// [`Sink::print_erased`] for a constant [`Chain`]. It takes fewer arguments, so each call is less machine code.
    #[inline(never)]
    fn print_constant(&mut self, around: [&str; 2], value: &dyn Data, chain: &Chain, site: Site) -> Result<()> {
        self.print_erased(around, value, chain.fast_path, chain.escapers, site)
    }

    /// Prints a value whose type is not known during the build. Inlining the fast path would not simplify it for such a
    /// value, so all of them share this one copy.
    #[inline(never)]
    pub(crate) fn print_erased(
        &mut self,
        around: [&str; 2],
        value: &dyn Data,
        fast_path: FastPath,
        chain: &[Escaper],
        site: Site,
    ) -> Result<()> {
        let mut view = value.printed();
        if let View::Pointer(target) = view {
            view = target.printed();
        }
        self.write(|out| {
            out.short_text(around[0])?;
            if !out.try_print("", &view, fast_path, "") {
                out.with_sink(|sink| sink.print(value, chain, site))?;
            }
            out.short_text(around[1])
        })
    }
}
