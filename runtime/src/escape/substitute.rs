//! The loop that copies a text and replaces some of its characters.

use std::ops::RangeInclusive;

/// The characters at which copying stops, as a table indexed by the first byte of their UTF-8.
pub(super) struct Stops([bool; 256]);

impl Stops {
    /// The set of `characters`. One beyond ASCII also adds every other character that starts with the same byte.
    pub const fn of(characters: &str) -> Self {
        let (mut stops, mut bytes) = ([false; 256], characters.as_bytes());
        while let [byte, rest @ ..] = bytes {
            stops[*byte as usize] = !matches!(byte, 0x80..=0xbf);
            bytes = rest;
        }
        Self(stops)
    }

    /// Adds the ASCII control characters below the space.
    pub const fn and_controls(self) -> Self {
        self.with(0..=0x1f)
    }

    /// The set of all characters except ASCII letters, digits and `characters`.
    pub const fn all_but_alphanumerics_and(characters: &str) -> Self {
        let Self(mut stops) = Self::of(characters).with(b'0'..=b'9').with(b'A'..=b'Z').with(b'a'..=b'z');
        let mut byte = 0;
        while byte < stops.len() {
            stops[byte] = !stops[byte];
            byte += 1;
        }
        Self(stops)
    }

    const fn with(mut self, bytes: RangeInclusive<u8>) -> Self {
        let mut byte = *bytes.start() as usize;
        while byte <= *bytes.end() as usize {
            self.0[byte] = true;
            byte += 1;
        }
        self
    }

    /// The offset of the first character of the set in `text`, or the length of `text` if there is none.
    #[inline(always)]
    fn find(&self, text: &str) -> usize {
        let stops = |byte: &u8| self.0[usize::from(*byte)];
        // Test eight bytes with one branch, since most text needs no change.
        let (words, _) = text.as_bytes().as_chunks::<8>();
        let start = 8 * words.iter().take_while(|word| !word.iter().fold(false, |any, byte| any | stops(byte))).count();
        start + text.as_bytes()[start..].iter().take_while(|byte| !stops(byte)).count()
    }
}

/// Appends `text`, but calls `replace` for each character in `stops`. It gets the character and the text after it.
#[inline(always)]
pub(super) fn substitute(out: &mut String, mut text: &str, stops: &Stops, replace: impl Fn(&mut String, char, &str)) {
    loop {
        let (plain, rest) = text.split_at(stops.find(text));
        out.push_str(plain);
        let mut characters = rest.chars();
        let Some(character) = characters.next() else { return };
        text = characters.as_str();
        replace(out, character, text);
    }
}

/// Appends `prefix`, and the last `digits` digits of `number` in lower-case hexadecimal.
#[inline(always)]
pub(super) fn push_hex(out: &mut String, prefix: &str, number: impl Into<u32>, digits: u32) {
    let number = number.into();
    out.push_str(prefix);
    for place in (0..digits).rev() {
        out.push(char::from(b"0123456789abcdef"[(number >> (4 * place) & 0xf) as usize]));
    }
}
