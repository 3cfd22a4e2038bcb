//! Joins a character whose bytes are printed by two actions.

use precast_common::lossy;

/// The start of a character that an output was left with, written for now as U+FFFD.
#[derive(Default)]
pub(crate) struct SplitChar {
    /// The output's position after it.
    end: usize,
    bytes: [u8; 3],
    length: u8,
}

impl SplitChar {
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
