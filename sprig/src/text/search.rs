//! Finds one string in another, byte by byte as Go does, so that binary data stays whole.

use std::ops::Range;

use memchr::memmem;
use precast::{Context, Result};

use crate::budget::{ITEM_WORK, charge, charge_items, charge_parsing};

/// The work for each byte that is searched. Near misses make a search slower than a scan.
const SEARCH_WORK: usize = 4;

/// Where `part` occurs in `text`, without overlaps. An empty `part` occurs before and after each character.
///
/// This charges for one whole search, and for preparing `part`, which can take longer.
pub fn occurrences<'t>(
    context: Context<'_>,
    part: &'t [u8],
    text: &'t [u8],
) -> Result<Box<dyn Iterator<Item = Range<usize>> + 't>> {
    if part.len() > text.len() {
        return Ok(Box::new(std::iter::empty()));
    }
    charge_parsing(context, part.len())?;
    context.spend_work(text.len().saturating_mul(if part.len() > 1 { SEARCH_WORK } else { 1 }))?;
    Ok(match part {
        [] => Box::new(boundaries(text).map(|at| at..at)),
        _ => Box::new(memmem::find_iter(text, part).map(|at| at..at + part.len())),
    })
}

/// The offsets between characters, and both ends. Each stray byte is a character of its own.
fn boundaries(text: &[u8]) -> impl Iterator<Item = usize> {
    let widths = text
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars().map(char::len_utf8).chain(chunk.invalid().iter().map(|_| 1)));
    [0].into_iter().chain(widths).scan(0, |offset, width| {
        *offset += width;
        Some(*offset)
    })
}

pub fn replaced(context: Context<'_>, old: &[u8], new: &[u8], text: &[u8]) -> Result<Vec<u8>> {
    let count = occurrences(context, old, text)?.count();
    context.spend_work(count.saturating_mul(ITEM_WORK / 4))?;
    charge(context, count.saturating_mul(new.len()).saturating_add(text.len()))?;
    let (mut result, mut start) = (Vec::with_capacity(text.len() - count * old.len() + count * new.len()), 0);
    for found in occurrences(context, old, text)?.take(count) {
        result.extend_from_slice(&text[start..found.start]);
        result.extend_from_slice(new);
        start = found.end;
    }
    result.extend_from_slice(&text[start..]);
    Ok(result)
}

/// Splits `text` into at most `most` pieces, or all if that is negative. An empty separator splits it into characters.
pub fn pieces<'t>(context: Context<'_>, separator: &[u8], most: isize, text: &'t [u8]) -> Result<Vec<&'t [u8]>> {
    if most == 0 || (separator.is_empty() && text.is_empty()) {
        return Ok(Vec::new());
    }
    let is_inside = |gap: &Range<usize>| gap.end > 0 && gap.start < text.len();
    let most_gaps = usize::try_from(most).map_or(usize::MAX, |most| most - 1);
    let gaps = || occurrences(context, separator, text).map(|gaps| gaps.filter(is_inside).take(most_gaps));
    charge(context, text.len())?;
    charge_items(context, 1 + gaps()?.count())?;
    let (mut pieces, mut start) = (Vec::new(), 0);
    for gap in gaps()? {
        pieces.push(&text[start..gap.start]);
        start = gap.end;
    }
    pieces.push(&text[start..]);
    Ok(pieces)
}
