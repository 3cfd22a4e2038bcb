//! The syntax of Go's `printf` formats, as far as it does not depend on the arguments.
//!
//! The runtime uses this module to read a format while it prints, and the macro to read a constant format in advance.

use crate::Escaper;

/// The largest width or precision that Go takes from an argument. For a number written in the format, Go gives up once
/// the digits read so far exceed this.
pub const LARGEST_NUMBER: u32 = 1_000_000;

/// How to print one value: a directive such as `%-8.2f`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spec {
    /// The last character.
    pub verb: char,
    /// The least number of characters.
    pub width: u32,
    /// The number after the `.`.
    pub precision: Option<u32>,
    /// `-`: pads on the right.
    pub left: bool,
    /// `0`: pads with zeros, if on the left.
    pub zeros: bool,
    /// `+`: always signs a number, and quotes in ASCII.
    pub plus: bool,
    /// ` `: leaves room for a sign, and spaces hexadecimal bytes.
    pub space: bool,
    /// `#`: the verb's other form.
    pub alternate: bool,
    /// `%+v` or `%#v`: names the fields of a struct.
    pub field_names: bool,
    /// `%#v`: writes Go source.
    pub go_syntax: bool,
}

impl Spec {
    /// `%v`.
    pub const DEFAULT: Self = Self {
        verb: 'v',
        width: 0,
        precision: None,
        left: false,
        zeros: false,
        plus: false,
        space: false,
        alternate: false,
        field_names: false,
        go_syntax: false,
    };

    /// Takes the flags from the start of `rest`.
    #[inline]
    pub const fn take_flags(rest: &mut &[u8]) -> Self {
        let mut spec = Self::DEFAULT;
        while let [flag, after @ ..] = *rest {
            match flag {
                b'-' => spec.left = true,
                b'0' => spec.zeros = true,
                b'+' => spec.plus = true,
                b' ' => spec.space = true,
                b'#' => spec.alternate = true,
                _ => break,
            }
            *rest = after;
        }
        spec
    }

    /// Completes a directive. Before `v` and `w`, the flags `+` and `#` have meanings of their own.
    #[inline]
    pub const fn with_verb(mut self, verb: char) -> Self {
        self.verb = verb;
        if matches!(verb, 'v' | 'w') {
            (self.field_names, self.go_syntax) = (self.plus || self.alternate, self.alternate);
            (self.plus, self.alternate) = (false, false);
        }
        self
    }

    /// Reads a directive that [`Spec::read_plain`] is known to accept, for constants in generated code.
    pub const fn plain(directive: &str) -> Self {
        if let Some((spec, _)) = Self::read_plain(directive) { spec } else { Self::DEFAULT }
    }

    /// Reads the directive that follows a `%`, and its length, if it is plain: it has no `*` or
    /// `[n]`, and ends in a letter. Such a directive prints the next argument and nothing else.
    #[inline]
    pub const fn read_plain(directive: &str) -> Option<(Self, usize)> {
        let mut rest = directive.as_bytes();
        let mut spec = Self::take_flags(&mut rest);
        if let Some(width) = take_number(&mut rest) {
            spec.width = width;
        }
        if let [b'.', after @ ..] = rest {
            rest = after;
            spec.precision = match take_number(&mut rest) {
                None => Some(0),
                precision => precision,
            };
        }
        match rest {
            [verb, after @ ..] if verb.is_ascii_alphabetic() => {
                Some((spec.with_verb(*verb as char), directive.len() - after.len()))
            }
            _ => None,
        }
    }
}

/// A part of a format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece<'f> {
    /// Printed as it is.
    Text(&'f str),
    /// A plain directive: its text after the `%`, and what that text means.
    Directive(&'f str, Spec),
}

/// Whether escaping `text` as markup leaves it as it is.
#[inline]
pub fn is_inert_markup(text: &str) -> bool {
    !text.bytes().any(|byte| matches!(byte, 0 | b'"' | b'&' | b'\'' | b'+' | b'<' | b'>'))
}

/// The parts of `format`, if its directives are all plain and pair up with that many `arguments`.
///
/// The parts will go through `chain` one by one. That equals escaping the whole text only if the chain treats each
/// byte by itself and would not change the format's own text, so any other chain gives `None`.
pub fn pieces<'f>(mut format: &'f str, arguments: usize, chain: &[Escaper]) -> Option<Vec<Piece<'f>>> {
    match chain {
        [] => {}
        [escaper] if escaper.is_markup() && is_inert_markup(format) => {}
        _ => return None,
    }
    let (mut pieces, mut directives) = (Vec::with_capacity(2 * arguments + 1), 0);
    while let Some(percent) = format.find('%') {
        let rest = &format[percent + 1..];
        if let Some(after) = rest.strip_prefix('%') {
            pieces.push(Piece::Text(&format[..=percent]));
            format = after;
            continue;
        }
        let (spec, length) = Spec::read_plain(rest)?;
        pieces.extend([Piece::Text(&format[..percent]), Piece::Directive(&rest[..length], spec)]);
        (format, directives) = (&rest[length..], directives + 1);
    }
    pieces.push(Piece::Text(format));
    pieces.retain(|piece| *piece != Piece::Text(""));
    (directives == arguments).then_some(pieces)
}

/// Takes the decimal number from the start of `rest`. As in Go, a number that is too large uses up the rest of the
/// format.
#[inline]
pub const fn take_number(rest: &mut &[u8]) -> Option<u32> {
    let mut number = None;
    while let [digit @ b'0'..=b'9', after @ ..] = *rest {
        let so_far = if let Some(number) = number { number } else { 0 };
        if so_far > LARGEST_NUMBER {
            *rest = &[];
            return None;
        }
        number = Some(so_far * 10 + (*digit - b'0') as u32);
        *rest = after;
    }
    number
}
