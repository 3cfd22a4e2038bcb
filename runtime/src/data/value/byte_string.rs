//! Go strings that are not UTF-8, such as `"\xff"` or a `slice` through a character.
//!
//! To most code such a string is a text with U+FFFD for each invalid byte. It also remembers its bytes, for the
//! operations that can show them: `len`, `index`, `slice`, the comparisons, `urlquery`, the `print` functions, and two
//! actions that each print a part of one character.

use std::fmt;
use std::ops::Deref;

use precast_common::lossy;

use crate::data::scratch::Scratch;
use crate::data::typed::{Erased, leaf_shape};
use crate::data::{Type, View};
use crate::{Any, Data, Value, budget};

#[derive(Clone)]
struct ByteString {
    bytes: Box<[u8]>,
    text: String,
}

/// The Go string that holds `bytes`.
pub fn byte_string(bytes: &[u8]) -> Any<'static> {
    string_value(bytes).into()
}

pub(crate) fn string_value(bytes: &[u8]) -> Value {
    str::from_utf8(bytes).map_or_else(|_| ByteString::new(bytes.into()).into_value(), Value::from)
}

impl ByteString {
    fn new(bytes: Box<[u8]>) -> Self {
        Self { text: lossy(&bytes), bytes }
    }

    fn into_value(self) -> Value {
        budget::note_bytes(|| self.bytes.len() + self.text.len());
        Value::new(self)
    }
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

    /// The printed view is not `Str`, so the fast paths for strings never see invalid bytes and need no test for them.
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

/// A Go string, which need not be UTF-8: what `printf` gives, and what a function returns to keep binary data whole.
///
/// Templates see a `string`. As a `str`, and in the output, it has U+FFFD for each stray byte.
///
/// ```
/// let secret = precast::GoString::from(vec![b'a', 0xff]);
/// assert_eq!(&*secret, "a\u{fffd}");
/// assert_eq!(precast::render!(&secret, source = r#"{{printf "%x" .}}"#)?, "61ff");
/// # Ok::<(), precast::Error>(())
/// ```
#[derive(Clone)]
pub struct GoString(Content);

#[derive(Clone)]
enum Content {
    Text(String),
    /// A reused buffer, for short-lived text such as one function's result on its way to another.
    Scratch(Scratch),
    Bytes(Box<ByteString>),
}

impl GoString {
    #[inline]
    pub(crate) fn from_scratch(text: Scratch) -> Self {
        Self(Content::Scratch(text))
    }

    /// Its bytes, stray ones included.
    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        match &self.0 {
            Content::Text(text) | Content::Scratch(Scratch(text)) => text.as_bytes(),
            Content::Bytes(string) => &string.bytes,
        }
    }
}

impl Deref for GoString {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        match &self.0 {
            Content::Text(text) | Content::Scratch(Scratch(text)) => text,
            Content::Bytes(string) => &string.text,
        }
    }
}

impl From<String> for GoString {
    #[inline]
    fn from(text: String) -> Self {
        Self(Content::Text(text))
    }
}

impl From<Vec<u8>> for GoString {
    fn from(bytes: Vec<u8>) -> Self {
        match String::from_utf8(bytes) {
            Ok(text) => text.into(),
            Err(error) => Self(Content::Bytes(Box::new(ByteString::new(error.into_bytes().into())))),
        }
    }
}

/// With U+FFFD for each stray byte.
impl From<GoString> for String {
    #[inline]
    fn from(string: GoString) -> Self {
        match string.0 {
            Content::Text(text) => text,
            Content::Scratch(text) => text.0.as_str().into(),
            Content::Bytes(string) => string.text,
        }
    }
}

impl From<GoString> for Value {
    #[inline]
    fn from(string: GoString) -> Self {
        match string.0 {
            Content::Text(text) => text.into(),
            Content::Scratch(text) => text.0.as_str().into(),
            Content::Bytes(string) => string.into_value(),
        }
    }
}

impl fmt::Debug for GoString {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&**self, f)
    }
}

impl Data for GoString {
    #[inline]
    fn view(&self) -> View<'_> {
        View::Str(self)
    }

    #[inline]
    fn data_type() -> Type {
        Type::Str
    }

    #[inline]
    fn printed(&self) -> View<'_> {
        match &self.0 {
            Content::Text(text) | Content::Scratch(Scratch(text)) => View::Str(text),
            Content::Bytes(string) => string.printed(),
        }
    }

    #[inline]
    fn concrete(&self) -> Option<&dyn std::any::Any> {
        if let Content::Bytes(string) = &self.0 { Some(&**string) } else { None }
    }

    fn detached(&self) -> Option<Value> {
        Some(string_value(self.as_bytes()))
    }

    #[inline]
    fn as_any(&self) -> Any<'_> {
        if let Content::Bytes(_) = self.0 { Any::from_dyn(self) } else { Any::from_text(self) }
    }

    #[inline]
    fn into_any<'a>(self) -> Any<'a> {
        Value::from(self).into()
    }
}

leaf_shape!([] GoString, Erased; crate::data::profile::Text);
