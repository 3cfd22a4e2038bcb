//! Go strings that are not UTF-8, such as `"\xff"` or a `slice` through a character.
//!
//! To most code such a string is a text with U+FFFD for each invalid byte. It also remembers its
//! bytes, for the operations that can show them: `len`, `index`, `slice`, `eq`, `urlquery`, `%q`
//! and `%x`, and an action that prints the rest of a character that the one before it began.

use std::fmt;

use precast_common::lossy;

use crate::data::{Type, View};
use crate::{Any, Data, Value, budget};

struct Ragged {
    bytes: Box<[u8]>,
    text: String,
}

/// The Go string that holds `bytes`.
pub fn byte_string(bytes: &[u8]) -> Any<'static> {
    string_value(bytes).into()
}

pub(crate) fn string_value(bytes: &[u8]) -> Value {
    str::from_utf8(bytes).map(Value::from).unwrap_or_else(|_| {
        let text = lossy(bytes);
        budget::note_bytes(|| bytes.len() + text.len());
        Value::new(Ragged { bytes: bytes.into(), text })
    })
}

/// The bytes of `data`, if it is a string that is not UTF-8.
#[inline]
pub(crate) fn ragged_bytes<T: Data + ?Sized>(data: &T) -> Option<&[u8]> {
    data.concrete()?.downcast_ref::<Ragged>().map(|ragged| &*ragged.bytes)
}

impl Data for Ragged {
    fn view(&self) -> View<'_> {
        View::Str(&self.text)
    }

    fn data_type() -> Type {
        Type::Str
    }

    /// Keeps it off the fast paths for strings, which so need no test for it.
    fn printed(&self) -> View<'_> {
        View::Display(self)
    }

    fn concrete(&self) -> Option<&dyn std::any::Any> {
        Some(self)
    }
}

impl fmt::Display for Ragged {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// The start of a character that an output was left with, written for now as U+FFFD.
#[derive(Default)]
pub(crate) struct Seam {
    /// The output's position after it.
    end: usize,
    bytes: [u8; 3],
    length: u8,
}

impl Seam {
    /// Whether `bytes`, written at `position`, go on with that character.
    pub fn joins(&self, position: usize, bytes: &[u8]) -> bool {
        self.length > 0 && self.end == position && matches!(bytes, [0x80..=0xbf, ..])
    }

    /// Appends `bytes` to `out`, whose start is at `offset` in the output.
    pub fn push(&mut self, out: &mut String, offset: usize, bytes: &[u8]) {
        let begun = &self.bytes[..self.length.into()];
        let kept = out.len().checked_sub(begun.len() * char::REPLACEMENT_CHARACTER.len_utf8());
        let bytes = match kept.filter(|_| self.joins(offset + out.len(), bytes)) {
            Some(kept) => {
                out.truncate(kept);
                &[begun, bytes].concat()
            }
            None => bytes,
        };
        out.push_str(&lossy(bytes));
        let open = bytes.utf8_chunks().last().map_or(&[][..], |chunk| chunk.invalid());
        self.bytes[..open.len()].copy_from_slice(open);
        (self.end, self.length) = (offset + out.len(), open.len() as u8);
    }
}
