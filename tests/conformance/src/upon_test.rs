//! The functions that upon's cases call.

#[precast::funcs]
pub mod funcs {
    use precast::{Any, Error, Kind, Result};

    pub fn lower(text: &str) -> String {
        text.to_lowercase()
    }

    pub fn upper(text: &str) -> String {
        text.to_uppercase()
    }

    pub fn append(first: &str, second: &str) -> String {
        [first, second].concat()
    }

    /// A `Vec` parameter would also take None, as an empty list.
    pub fn join(items: Option<Vec<String>>, separator: &str) -> Result<String> {
        items.map(|items| items.join(separator)).ok_or_else(|| Error::new("expected a list, found None"))
    }

    pub fn add(left: i64, right: i64) -> Result<i64> {
        left.checked_add(right).ok_or_else(|| Error::new("the sum is too large"))
    }

    pub fn len(value: Any<'_>) -> Result<usize> {
        let value = value.pointee().unwrap_or_default();
        let length = match value.as_str() {
            Some(text) => Some(text.chars().count()),
            None => value.length().or_else(|| value.entries().map(|fields| fields.len())),
        };
        length.ok_or_else(|| Error::new("expected a string, a list or a map"))
    }

    pub fn default<'a>(value: Any<'a>, otherwise: Any<'a>) -> Any<'a> {
        value.pointee().filter(|value| value.kind() != Kind::Nil).unwrap_or(otherwise)
    }

    pub fn now() -> String {
        "2001-02-03".to_owned()
    }
}
