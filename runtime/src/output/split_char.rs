//! Joins a character whose bytes are printed by two actions.

use precast_common::lossy;

/// The bytes of an unfinished character at the end of the output, where each is written as U+FFFD for now.
#[derive(Default)]
pub(crate) struct SplitChar {
    /// The output's position just after those bytes.
    end: usize,
    bytes: [u8; 3],
    length: u8,
}

impl SplitChar {
    /// Whether `bytes`, written at `position`, continue the unfinished character.
    pub fn joins(&self, position: usize, bytes: &[u8]) -> bool {
        self.length > 0 && self.end == position && matches!(bytes, [0x80..=0xbf, ..])
    }

    /// Appends `bytes` to `out`, completing the unfinished character if they continue it. `out` starts at `offset` in
    /// the whole output.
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
