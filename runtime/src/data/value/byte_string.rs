//! Go strings that are not UTF-8, such as `"\xff"` or a `slice` through a character.
//!
//! To most code such a string is a text with U+FFFD for each invalid byte. It also remembers its
//! bytes, for the operations that can show them: `len`, `index`, `slice`, `eq`, `urlquery`, `%q`
//! and `%x`, and an action that prints the rest of a character that the one before it began.

use std::fmt;

use precast_common::lossy;

use crate::data::{Type, View};
use crate::{Any, Data, Value, budget};

struct ByteString {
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
        Value::new(ByteString { bytes: bytes.into(), text })
    })
}

/// The bytes of `data`, if it is a string that is not UTF-8.
#[inline]
pub(crate) fn non_utf8_bytes<T: Data + ?Sized>(data: &T) -> Option<&[u8]> {
    data.concrete()?.downcast_ref::<ByteString>().map(|string| &*string.bytes)
}

impl Data for ByteString {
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

crate::data::typed::described!([] ByteString);

impl fmt::Display for ByteString {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
