//! Fits text to a width in bytes.

use crate::go::lossy;

const ELLIPSIS: &str = "...";

/// At most `width` bytes that show the byte at `start`, with an ellipsis for each end that is cut.
/// A width with no room for those leaves the text whole.
pub fn abbreviated(text: &str, start: isize, width: isize) -> String {
    let least = if start > 0 { 2 * ELLIPSIS.len() } else { ELLIPSIS.len() };
    let width = width.max(0).unsigned_abs();
    if width <= least || text.len() <= width {
        return text.to_owned();
    }
    let (bytes, room) = (text.as_bytes(), width - ELLIPSIS.len());
    let last_start = bytes.len() - room;
    match start.max(0).unsigned_abs().min(last_start) {
        ..=4 => format!("{}{ELLIPSIS}", lossy(&bytes[..room])),
        start if start == last_start => format!("{ELLIPSIS}{}", lossy(&bytes[start..])),
        start => format!("{ELLIPSIS}{}{ELLIPSIS}", lossy(&bytes[start..][..room - ELLIPSIS.len()])),
    }
}

/// What becomes of a word that is wider than a line.
#[derive(Clone, Copy)]
pub enum LongWords {
    Keep,
    Cut,
}

/// The lines of `text` when broken at spaces.
pub fn lines(text: &str, width: isize, long_words: LongWords) -> impl Iterator<Item = String> {
    let width = width.max(1).unsigned_abs();
    let is_space = |byte: &u8| *byte == b' ';
    let mut remaining = Some(text.as_bytes());
    std::iter::from_fn(move || {
        let mut rest = remaining.take()?;
        while rest.len() > width && is_space(&rest[0]) {
            rest = &rest[1..];
        }
        let Some(window) = rest.get(..=width) else { return Some(lossy(rest)) };
        let gap = match (window.iter().rposition(is_space), long_words) {
            (Some(space), _) => Some(space..space + 1),
            (None, LongWords::Cut) => Some(width..width),
            (None, LongWords::Keep) => rest.iter().position(is_space).map(|space| space..space + 1),
        };
        remaining = gap.as_ref().map(|gap| &rest[gap.end..]);
        Some(lossy(gap.map_or(rest, |gap| &rest[..gap.start])))
    })
}
