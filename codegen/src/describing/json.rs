//! Writes the little JSON that the describing mode needs, which spares every user's build a library for it.

use std::fmt::Write;

/// The text of one value, on one line.
pub(crate) struct Json(String);

impl Json {
    pub fn object<const COUNT: usize>(entries: [(&str, Self); COUNT]) -> Self {
        Self(format!("{{{}}}", entries.map(|(key, value)| format!("\"{key}\":{}", value.0)).join(",")))
    }

    pub fn list(items: impl IntoIterator<Item = Self>) -> Self {
        Self(format!("[{}]", Vec::from_iter(items.into_iter().map(|item| item.0)).join(",")))
    }

    /// A description of the sort `sort`, under the key by which the tool tells it from other output.
    pub fn note<const COUNT: usize>(sort: &str, entries: [(&str, Self); COUNT]) -> Self {
        Self::object([("precast", Self::object([(sort, Self::object(entries))]))])
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

/// All but printable ASCII is escaped, since rustc replaces or refuses some characters in a message.
impl From<&str> for Json {
    fn from(text: &str) -> Self {
        let mut quoted = String::from('"');
        for unit in text.encode_utf16() {
            match u8::try_from(unit) {
                Ok(byte @ b' '..=b'~') if !matches!(byte, b'"' | b'\\') => quoted.push(byte.into()),
                _ => _ = write!(quoted, "\\u{unit:04x}"),
            }
        }
        Self(quoted + "\"")
    }
}

impl<T: Into<Self>> From<Option<T>> for Json {
    fn from(value: Option<T>) -> Self {
        value.map_or_else(|| Self("null".to_owned()), T::into)
    }
}

macro_rules! from_display {
    ($($type:ty),*) => {$(
        impl From<$type> for Json {
            fn from(value: $type) -> Self {
                Self(value.to_string())
            }
        }
    )*};
}

from_display!(bool, u64, usize);
