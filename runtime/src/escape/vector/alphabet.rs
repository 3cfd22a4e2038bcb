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
    /// Like `Url`, but at the URL's start, where a scheme that can run code is refused.
    Link,
    /// A part of a URL's query, in which all but unreserved characters are percent-encoded.
    Query,
    /// The inside of a JavaScript string, in either quotes.
    JsString,
    /// The inside of a JavaScript template literal.
    JsTemplate,
    /// A JSON string, with its quotes.
    JsValue,
    /// A JSON string, then escaped as markup.
    JsValueInAttribute,
}

/// The bytes that are written for one input byte, padded to seven. The eighth holds their number.
pub(super) type Replacement = [u8; 8];

const fn padded(text: &[u8]) -> Replacement {
    let mut replacement = [0, 0, 0, 0, 0, 0, 0, text.len() as u8];
    replacement.split_at_mut(text.len()).0.copy_from_slice(text);
    replacement
}

const fn hex(digit: u8) -> u8 {
    b"0123456789abcdef"[digit as usize & 0xf]
}

const fn in_markup(byte: u8) -> Replacement {
    match byte {
        0 => padded("\u{fffd}".as_bytes()),
        b'"' => padded(b"&#34;"),
        b'&' => padded(b"&amp;"),
        b'\'' => padded(b"&#39;"),
        b'+' => padded(b"&#43;"),
        b'<' => padded(b"&lt;"),
        b'>' => padded(b"&gt;"),
        _ => padded(&[byte]),
    }
}

const fn in_query(byte: u8) -> Replacement {
    match byte {
        b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'-' | b'.' | b'_' | b'~' => padded(&[byte]),
        _ => padded(&[b'%', hex(byte >> 4), hex(byte)]),
    }
}

const fn in_url(byte: u8) -> Replacement {
    match byte {
        b'&' | b'+' => in_markup(byte),
        b'!' | b'#' | b'$' | b'*' | b',' | b'/' | b':' | b';' | b'=' | b'?' | b'@' | b'[' | b']' => padded(&[byte]),
        _ => in_query(byte),
    }
}

const fn code_point(byte: u8) -> Replacement {
    padded(&[b'\\', b'u', b'0', b'0', hex(byte >> 4), hex(byte)])
}

const fn in_js_string(byte: u8) -> Replacement {
    match byte {
        b'\t' => padded(br"\t"),
        b'\n' => padded(br"\n"),
        b'\x0c' => padded(br"\f"),
        b'\r' => padded(br"\r"),
        b'/' | b'\\' => padded(&[b'\\', byte]),
        ..b' ' | b'"' | b'&' | b'\'' | b'+' | b'<' | b'>' | b'`' => code_point(byte),
        _ => padded(&[byte]),
    }
}

const fn in_json(byte: u8) -> Replacement {
    match byte {
        b'\x08' => padded(br"\b"),
        b'"' => padded(br#"\""#),
        b'\'' | b'+' | b'/' | b'`' => padded(&[byte]),
        _ => in_js_string(byte),
    }
}

impl Alphabet {
    pub(super) const ALL: [Self; 9] = [
        Self::Markup,
        Self::HtmlFunction,
        Self::Url,
        Self::Link,
        Self::Query,
        Self::JsString,
        Self::JsTemplate,
        Self::JsValue,
        Self::JsValueInAttribute,
    ];

    /// Whether a text may be cut between any two characters, and each piece escaped by itself.
    ///
    /// What a URL's `%` becomes depends on what follows it, and a JSON string has one pair of quotes.
    #[inline]
    pub fn is_piecewise(self) -> bool {
        !matches!(self, Self::Url | Self::Link | Self::JsValue | Self::JsValueInAttribute)
    }

    /// What is written before and after the text.
    pub(super) const fn quote(self) -> &'static str {
        match self {
            Self::JsValue => "\"",
            Self::JsValueInAttribute => "&#34;",
            _ => "",
        }
    }

    const fn replacement(self, byte: u8) -> Replacement {
        match (self, byte) {
            (Self::HtmlFunction, b'+') => padded(b"+"),
            (Self::Markup | Self::HtmlFunction, _) | (Self::JsValueInAttribute, b'\'' | b'+') => in_markup(byte),
            (Self::Url | Self::Link, _) => in_url(byte),
            (Self::Query, _) => in_query(byte),
            (Self::JsTemplate, b'$' | b'{' | b'}') => code_point(byte),
            (Self::JsString | Self::JsTemplate, _) => in_js_string(byte),
            (Self::JsValueInAttribute, b'"') => padded(br"\&#34;"),
            (Self::JsValue | Self::JsValueInAttribute, _) => in_json(byte),
        }
    }

    /// Whether `byte` may be the last of U+2028 or U+2029, in a language where those end a line.
    #[inline(always)]
    const fn may_end_separator(self, byte: u8) -> bool {
        matches!(self, Self::JsString | Self::JsTemplate | Self::JsValue | Self::JsValueInAttribute)
            && matches!(byte, 0xa8 | 0xa9)
    }

    const fn is_special(self, byte: u8) -> bool {
        self.replacement(byte)[7] != 1 || self.may_end_separator(byte)
    }
}

/// The lookup tables of the alphabet whose index in [`Alphabet::ALL`] is `ALPHABET`.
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
    pub const OF: Alphabet = Alphabet::ALL[ALPHABET];

    /// A table from the low four bits of a byte to the special byte that has them, or to `0x80` if none does. It exists
    /// only if the special bytes are all ASCII and no two share their low four bits.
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

    /// Two tables, indexed by the low and the high four bits of a byte. The byte is special if its two entries share a
    /// bit.
    ///
    /// Picture the 256 bytes as 16 rows. Each bit stands for one pattern of special bytes in a row, so an alphabet may
    /// have at most eight different patterns.
    #[cfg(any(
        target_arch = "x86_64",
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
    ))]
    pub const NIBBLES: [[u8; 16]; 2] = {
        let ([mut by_low, mut by_high], mut patterns, mut high) = ([[0; 16]; 2], [0_u16; 8], 0);
        while high < 16 {
            let (mut pattern, mut low, mut bit) = (0, 0, 0);
            while low < 16 {
                pattern |= (Self::OF.is_special((high << 4 | low) as u8) as u16) << low;
                low += 1;
            }
            while patterns[bit] != 0 && patterns[bit] != pattern {
                bit += 1;
            }
            patterns[bit] = pattern;
            by_high[high] = ((pattern != 0) as u8) << bit;
            while pattern != 0 {
                by_low[pattern.trailing_zeros() as usize] |= 1 << bit;
                pattern &= pattern - 1;
            }
            high += 1;
        }
        [by_low, by_high]
    };

    #[inline(always)]
    pub fn is_special(byte: u8) -> bool {
        REPLACEMENTS[ALPHABET][usize::from(byte)][7] != 1 || Self::OF.may_end_separator(byte)
    }

    /// The replacement for `byte`, which is at `index` in `text`, and how many bytes before it are replaced too. That
    /// count is 2 for the last byte of U+2028 or U+2029, whose first two bytes have been copied already, and otherwise
    /// 0.
    #[inline(always)]
    pub fn replacement(byte: u8, text: &[u8], index: usize) -> (usize, &'static Replacement) {
        let is_encoded = || text.get(index + 1..index + 3).is_some_and(|pair| pair.iter().all(u8::is_ascii_hexdigit));
        if matches!(Self::OF, Alphabet::Url | Alphabet::Link) && byte == b'%' && is_encoded() {
            return (0, const { &padded(b"%") });
        }
        if Self::OF.may_end_separator(byte) && text.get(..index).is_some_and(|before| before.ends_with(b"\xe2\x80")) {
            return (2, if byte == 0xa8 { const { &padded(br"\u2028") } } else { const { &padded(br"\u2029") } });
        }
        (0, &REPLACEMENTS[ALPHABET][usize::from(byte)])
    }
}
