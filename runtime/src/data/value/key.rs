//! The key of a [`Dict`](super::Dict). It keeps its first bytes inline, so most comparisons do not follow a pointer.

use std::cmp::Ordering;
use std::sync::Arc;

/// A key that sorts as its text does. A map of `Key<'static>` can be searched with a key that borrows.
#[derive(Clone)]
pub(super) struct Key<'k> {
    /// The first eight bytes of the text as a big-endian number, padded with zeros. Comparing these compares the
    /// texts' starts.
    start: u64,
    text: Text<'k>,
}

#[derive(Clone)]
enum Text<'k> {
    Shared(Arc<str>),
    Borrowed(&'k str),
}

const START_BYTES: usize = size_of::<u64>();

#[inline]
fn start(text: &str) -> u64 {
    let short = || (0..).zip(text.bytes()).fold(0, |start, (place, byte)| start | u64::from(byte) << (56 - 8 * place));
    text.as_bytes().first_chunk().map_or_else(short, |&bytes| u64::from_be_bytes(bytes))
}

impl<'k> Key<'k> {
    pub fn shared(text: Arc<str>) -> Self {
        Self { start: start(&text), text: Text::Shared(text) }
    }

    #[inline]
    pub fn borrowed(text: &'k str) -> Self {
        Self { start: start(text), text: Text::Borrowed(text) }
    }

    #[inline]
    pub fn as_str(&self) -> &str {
        match &self.text {
            Text::Shared(text) => text,
            Text::Borrowed(text) => text,
        }
    }

    pub fn to_shared(&self) -> Arc<str> {
        match &self.text {
            Text::Shared(text) => Arc::clone(text),
            Text::Borrowed(text) => Arc::from(*text),
        }
    }
}

impl Ord for Key<'_> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.start.cmp(&other.start).then_with(|| match (self.as_str(), other.as_str()) {
            (left, right) if left.len().min(right.len()) <= START_BYTES => left.len().cmp(&right.len()),
            (left, right) => left.cmp(right),
        })
    }
}

impl PartialOrd for Key<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Key<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Key<'_> {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_order_as_their_texts_do() {
        let texts =
            ["", "\0", "a", "a\0", "ab", "b", "é", "abcdefgh", "abcdefgh\0", "abcdefghi", "abcdefghj", "abcdefg"];
        for (left, right) in texts.into_iter().flat_map(|left| texts.map(|right| (left, right))) {
            assert_eq!(Key::borrowed(left).cmp(&Key::shared(right.into())), left.cmp(right), "{left:?}, {right:?}");
        }
    }
}
