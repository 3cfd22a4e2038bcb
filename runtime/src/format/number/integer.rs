//! Integers: in each base, and as characters.

use precast_common::printf::Spec;

use crate::format::{is_printable, pad, quote};

pub(crate) const LOWER_DIGITS: &[u8; 16] = b"0123456789abcdef";
pub(crate) const UPPER_DIGITS: &[u8; 16] = b"0123456789ABCDEF";

/// The two digits of each number below 100.
static PAIRS: [[u8; 2]; 100] = {
    let (mut pairs, mut number) = ([[0; 2]; 100], 0);
    while number < 100 {
        pairs[number as usize] = [b'0' + number / 10, b'0' + number % 10];
        number += 1;
    }
    pairs
};

/// A short run of ASCII, built from its end.
pub(crate) struct Digits {
    bytes: [u8; 64],
    start: usize,
}

impl Digits {
    #[inline]
    pub fn new() -> Self {
        Self { bytes: [0; 64], start: 64 }
    }

    #[inline]
    pub fn prepend(&mut self, byte: u8) {
        self.start -= 1;
        self.bytes[self.start] = byte;
    }

    /// Prepends `value`, with zeros before it to make `least` digits.
    #[inline]
    pub fn prepend_decimal(&mut self, mut value: u64, least: usize) -> &Self {
        let (mut start, goal) = (self.start, self.start - least);
        while value >= 10 {
            start -= 2;
            self.bytes[start..start + 2].copy_from_slice(&PAIRS[(value % 100) as usize]);
            value /= 100;
        }
        self.start = start;
        while value > 0 || self.start > goal {
            self.prepend(b'0' + std::mem::take(&mut value) as u8);
        }
        self
    }

    /// Prepends `value` in the base that has `bits` to a digit.
    #[inline]
    fn prepend_binary(&mut self, value: u64, bits: u32, alphabet: &[u8; 16]) -> &Self {
        let end = self.start;
        self.start -= ((value | 1).ilog2() / bits + 1) as usize;
        for (place, digit) in (0..).zip(self.bytes[self.start..end].iter_mut().rev()) {
            *digit = alphabet[(value >> (place * bits) & ((1 << bits) - 1)) as usize];
        }
        self
    }

    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes[self.start..]
    }
}

/// Appends a few ASCII bytes. For so few, pushing each is quicker than `str::from_utf8` and `push_str`.
#[inline]
pub(crate) fn push_ascii(out: &mut String, bytes: &[u8]) {
    for byte in bytes {
        // The mask shows the optimiser that no character needs encoding.
        out.push(char::from(byte & 0x7f));
    }
}

/// Appends a signed integer as `spec` says. Returns false if the verb does not suit an integer.
#[inline]
pub(crate) fn signed(out: &mut String, value: i64, spec: &Spec) -> bool {
    integer(out, value < 0, value.unsigned_abs(), spec)
}

/// Appends an unsigned integer as `spec` says. Returns false if the verb does not suit an integer.
#[inline]
pub(crate) fn unsigned(out: &mut String, value: u64, spec: &Spec) -> bool {
    if spec.go_syntax && spec.verb == 'v' {
        return integer(out, false, value, &Spec { verb: 'x', alternate: true, ..*spec });
    }
    integer(out, false, value, spec)
}

/// `%d` of a value known only by its text, such as an integer wider than Go's. Returns false for anything else.
pub(crate) fn from_text(out: &mut String, text: &str, spec: &Spec) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    let suited = spec.verb == 'd' && !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    if suited {
        lay_out(out, pad::sign(digits.len() < text.len(), spec), "", digits.as_bytes(), spec);
    }
    suited
}

fn integer(out: &mut String, negative: bool, magnitude: u64, spec: &Spec) -> bool {
    let optional = |prefix| if spec.alternate { prefix } else { "" };
    let mut digits = Digits::new();
    let (prefix, digits) = match spec.verb {
        'd' | 'v' => ("", digits.prepend_decimal(magnitude, 1)),
        'x' => (optional("0x"), digits.prepend_binary(magnitude, 4, LOWER_DIGITS)),
        'X' => (optional("0X"), digits.prepend_binary(magnitude, 4, UPPER_DIGITS)),
        'b' => (optional("0b"), digits.prepend_binary(magnitude, 1, LOWER_DIGITS)),
        'o' => ("", digits.prepend_binary(magnitude, 3, LOWER_DIGITS)),
        'O' => ("0o", digits.prepend_binary(magnitude, 3, LOWER_DIGITS)),
        'c' | 'q' | 'U' => {
            character(out, if negative { magnitude.wrapping_neg() } else { magnitude }, spec);
            return true;
        }
        _ => return false,
    };
    if magnitude == 0 && spec.precision == Some(0) {
        pad::spaces(out, spec.width as usize);
    } else {
        lay_out(out, pad::sign(negative, spec), prefix, digits.as_bytes(), spec);
    }
    true
}

/// Appends a number's parts, with the zeros and spaces that its precision and width ask for.
#[inline]
pub(crate) fn lay_out(out: &mut String, sign: &str, prefix: &str, digits: &[u8], spec: &Spec) {
    let mut zeros = match spec.precision {
        Some(precision) => (precision as usize).saturating_sub(digits.len()),
        // Go leaves the prefix out of this count, so `%#06x` is eight wide.
        None if spec.zeros && !spec.left => pad::shortfall(sign.len() + digits.len(), spec),
        None => 0,
    };
    if spec.alternate && matches!(spec.verb, 'o' | 'O') && digits != b"0" {
        zeros = zeros.max(1);
    }
    let spaces = pad::shortfall(sign.len() + prefix.len() + zeros + digits.len(), spec);
    let (before, after) = if spec.left { (0, spaces) } else { (spaces, 0) };
    pad::spaces(out, before);
    push_ascii(out, sign.as_bytes());
    push_ascii(out, prefix.as_bytes());
    pad::zeros(out, zeros);
    push_ascii(out, digits);
    pad::spaces(out, after);
}

/// `%c`, `%q` and `%U`.
fn character(out: &mut String, code: u64, spec: &Spec) {
    let valid = u32::try_from(code).ok().and_then(char::from_u32);
    let character = valid.unwrap_or(char::REPLACEMENT_CHARACTER);
    match spec.verb {
        'c' => pad::text(out, character.encode_utf8(&mut [0; 4]), spec),
        'q' => pad::around(out, spec, |out| quote::character(out, character, spec.plus)),
        _ => pad::around(out, &Spec { zeros: false, ..*spec }, |out| {
            let mut digits = Digits::new();
            digits.prepend_binary(code, 4, UPPER_DIGITS);
            out.push_str("U+");
            pad::zeros(out, (spec.precision.unwrap_or(0).max(4) as usize).saturating_sub(digits.as_bytes().len()));
            push_ascii(out, digits.as_bytes());
            if spec.alternate && valid.is_some_and(is_printable) {
                out.extend([' ', '\'', character, '\'']);
            }
        }),
    }
}
