//! What each byte becomes, and tables derived from that for the scanners.

/// A way of escaping that looks at one byte at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Alphabet {
    /// Text or a quoted attribute, as `html/template` escapes them.
    Markup,
    /// What the function `html` does, which leaves `+` alone.
    HtmlFunction,
    /// A URL in a quoted attribute: normalised, then escaped as markup.
    Url,
    /// A part of a URL's query, in which all but unreserved characters are percent-encoded.
    Query,
}

/// What is written for a byte, with the length in the last place.
pub(super) type Replacement = [u8; 8];

impl Alphabet {
    pub(super) const ALL: [Self; 4] = [Self::Markup, Self::HtmlFunction, Self::Url, Self::Query];

    const fn replacement(self, byte: u8) -> Replacement {
        const HEX: &[u8; 16] = b"0123456789abcdef";
        let kept = [byte, 0, 0, 0, 0, 0, 0, 1];
        match (self, byte) {
            (Self::Markup | Self::HtmlFunction | Self::Url, b'&') => *b"&amp;\0\0\x05",
            (Self::Markup | Self::Url, b'+') => *b"&#43;\0\0\x05",
            (Self::Markup | Self::HtmlFunction, _) => match byte {
                0 => *b"\xef\xbf\xbd\0\0\0\0\x03",
                b'"' => *b"&#34;\0\0\x05",
                b'\'' => *b"&#39;\0\0\x05",
                b'<' => *b"&lt;\0\0\0\x04",
                b'>' => *b"&gt;\0\0\0\x04",
                _ => kept,
            },
            (_, b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'-' | b'.' | b'_' | b'~') => kept,
            (Self::Url, b'!' | b'#' | b'$' | b'*' | b',' | b'/' | b':' | b';' | b'=' | b'?' | b'@' | b'[' | b']') => {
                kept
            }
            _ => [b'%', HEX[byte as usize >> 4], HEX[byte as usize & 0xf], 0, 0, 0, 0, 3],
        }
    }

    const fn is_special(self, byte: u8) -> bool {
        self.replacement(byte)[7] != 1
    }
}

/// The tables of the alphabet at that place in [`Alphabet::ALL`].
pub(super) struct Tables<const ALPHABET: usize>;

static REPLACEMENTS: [[Replacement; 256]; Alphabet::ALL.len()] = {
    let mut tables = [[[0; 8]; 256]; Alphabet::ALL.len()];
    let mut entry = 0;
    while entry < tables.len() * 256 {
        tables[entry / 256][entry % 256] = Alphabet::ALL[entry / 256].replacement(entry as u8);
        entry += 1;
    }
    tables
};

impl<const ALPHABET: usize> Tables<ALPHABET> {
    const OF: Alphabet = Alphabet::ALL[ALPHABET];

    /// If the special bytes are ASCII and differ in their low four bits: for each value of those
    /// bits its special byte, or else `0x80`.
    pub const FEW_SPECIALS: Option<[u8; 16]> = 'specials: {
        let (mut specials, mut byte) = ([0x80; 16], 0);
        while byte < 256 {
            if Self::OF.is_special(byte as u8) {
                if byte >= 0x80 || specials[byte & 0xf] != 0x80 {
                    break 'specials None;
                }
                specials[byte & 0xf] = byte as u8;
            }
            byte += 1;
        }
        Some(specials)
    };

    /// For each value of a byte's low four bits, a bit for each value of its high four that leaves
    /// it as it is. Only an alphabet with few specials keeps bytes that are not ASCII.
    #[cfg(target_arch = "x86_64")]
    pub const KEPT: [u8; 16] = {
        let (mut kept, mut byte) = ([0; 16], 0);
        while byte < 128 {
            kept[byte & 0xf] |= (!Self::OF.is_special(byte as u8) as u8) << (byte >> 4);
            assert!(Self::FEW_SPECIALS.is_some() || Self::OF.is_special(byte as u8 | 0x80));
            byte += 1;
        }
        kept
    };

    #[inline(always)]
    pub fn is_special(byte: u8) -> bool {
        REPLACEMENTS[ALPHABET][usize::from(byte)][7] != 1
    }

    /// What is written for `byte`. Only a URL asks for the bytes that follow it.
    #[inline(always)]
    pub fn replacement<'t>(byte: u8, following: impl FnOnce() -> &'t [u8]) -> &'static Replacement {
        if matches!(Self::OF, Alphabet::Url)
            && byte == b'%'
            && following().first_chunk::<2>().is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit))
        {
            return b"%\0\0\0\0\0\0\x01";
        }
        &REPLACEMENTS[ALPHABET][usize::from(byte)]
    }
}
