//! A position in the text, and what starts there.

use super::{Fault, Result};

/// What the next characters start.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Token {
    End,
    /// `---`
    DocumentStart,
    /// `...`
    DocumentEnd,
    Directive,
    /// `-`
    Item,
    /// `?`
    Key,
    /// `:`
    Value,
    Comma,
    /// `[` or `{`
    Open,
    /// `]` or `}`
    Close,
    Alias,
    /// An anchor or a tag.
    Property,
    BlockScalar,
    Quoted,
    Plain,
}

impl Token {
    pub fn ends_document(self) -> bool {
        matches!(self, Self::End | Self::DocumentStart | Self::DocumentEnd | Self::Directive)
    }
}

#[derive(Clone, Copy)]
pub struct Cursor<'t> {
    pub text: &'t str,
    pub offset: usize,
    /// The offset at which the current line starts.
    pub line_start: usize,
    /// How many flow collections are open.
    pub flow_depth: usize,
    /// Whether only indentation and the marks `-`, `?` and `:` precede on this line, so that a block collection can start.
    pub in_margin: bool,
}

impl<'t> Cursor<'t> {
    pub fn new(text: &'t str) -> Result<Self> {
        let is_forbidden = |character| match character {
            ' '..='~' | '\t' | '\n' | '\r' | '\u{85}' => false,
            _ => character < '\u{a0}' || matches!(character, '\u{fffe}' | '\u{ffff}'),
        };
        // This test has no early exit, which lets the compiler vectorize it.
        let is_simple = text.bytes().fold(true, |simple, byte| simple & matches!(byte, b' '..=b'~' | b'\n'));
        if !is_simple && let Some(offset) = text.find(is_forbidden) {
            return Err(Fault::value(offset, "control characters are not allowed"));
        }
        let offset = text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len();
        Ok(Self { text, offset, line_start: offset, flow_depth: 0, in_margin: true })
    }

    /// The byte that is `ahead` of the cursor, or zero past the end. `new` has refused any text that holds a zero byte.
    #[inline]
    pub fn byte(&self, ahead: usize) -> u8 {
        self.text.as_bytes().get(self.offset + ahead).copied().unwrap_or(0)
    }

    pub fn column(&self) -> isize {
        (self.offset - self.line_start) as isize
    }

    pub fn since(&self, start: usize) -> &'t str {
        &self.text[start..self.offset]
    }

    pub fn eat(&mut self, byte: u8) -> bool {
        let found = self.byte(0) == byte;
        self.offset += usize::from(found);
        found
    }

    /// Moves past the ASCII characters that pass `test`, and gives them.
    #[inline]
    pub fn take_while(&mut self, test: impl Fn(u8) -> bool) -> &'t str {
        let start = self.offset;
        while test(self.byte(0)) {
            self.offset += 1;
        }
        self.since(start)
    }

    pub fn take_blanks(&mut self) -> &'t str {
        self.take_while(|byte| matches!(byte, b' ' | b'\t'))
    }

    /// The length of the line break that is `ahead`, or zero.
    #[inline]
    fn break_length(&self, ahead: usize) -> usize {
        match self.byte(ahead) {
            b'\n' => 1,
            b'\r' => 1 + usize::from(self.byte(ahead + 1) == b'\n'),
            0xc2 if self.byte(ahead + 1) == 0x85 => 2,
            0xe2 if self.byte(ahead + 1) == 0x80 && matches!(self.byte(ahead + 2), 0xa8 | 0xa9) => 3,
            _ => 0,
        }
    }

    #[inline]
    pub fn at_line_end(&self) -> bool {
        self.byte(0) == 0 || self.break_length(0) > 0
    }

    /// Whether a blank, a line break or the end is `ahead`.
    #[inline]
    pub fn is_gap(&self, ahead: usize) -> bool {
        matches!(self.byte(ahead), b' ' | b'\t' | 0) || self.break_length(ahead) > 0
    }

    /// Moves past a line break, and gives what it stands for in a scalar.
    #[inline]
    pub fn take_break(&mut self) -> Option<&'t str> {
        let (start, length) = (self.offset, self.break_length(0));
        if length == 0 {
            return None;
        }
        self.offset += length;
        self.line_start = self.offset;
        // Unicode's line and paragraph separators are kept as they are.
        Some(if length == 3 { self.since(start) } else { "\n" })
    }

    /// Moves to the end of the line, and gives what it passed.
    pub fn take_line(&mut self) -> &'t str {
        let start = self.offset;
        loop {
            let rest = &self.text.as_bytes()[self.offset..];
            self.offset +=
                rest.iter().position(|byte| matches!(byte, b'\n' | b'\r' | 0xc2 | 0xe2)).unwrap_or(rest.len());
            if self.at_line_end() {
                return self.since(start);
            }
            self.offset += 1;
        }
    }

    /// Moves past blanks and a comment, and says whether the line ends there.
    pub fn finish_line(&mut self) -> bool {
        self.take_blanks();
        if self.byte(0) == b'#' {
            self.take_line();
        }
        self.at_line_end()
    }

    pub fn at_document_marker(&self) -> bool {
        self.offset == self.line_start
            && matches!(self.text.as_bytes()[self.offset..], [b'-', b'-', b'-', ..] | [b'.', b'.', b'.', ..])
            && self.is_gap(3)
    }

    /// Moves past white space and comments, and says what comes next.
    pub fn peek(&mut self) -> Result<Token> {
        loop {
            match self.byte(0) {
                b' ' => self.offset += 1,
                b'\t' if self.flow_depth > 0 || !self.in_margin => self.offset += 1,
                b'#' => _ = self.take_line(),
                _ if self.take_break().is_some() => self.in_margin = true,
                _ => return self.token(),
            }
        }
    }

    fn token(&self) -> Result<Token> {
        let in_flow = self.flow_depth > 0;
        Ok(match self.byte(0) {
            0 => Token::End,
            b'%' if self.column() == 0 => Token::Directive,
            b'-' if self.at_document_marker() => Token::DocumentStart,
            b'.' if self.at_document_marker() => Token::DocumentEnd,
            b'-' if self.is_gap(1) => Token::Item,
            b'?' if in_flow || self.is_gap(1) => Token::Key,
            b':' if in_flow || self.is_gap(1) => Token::Value,
            b',' => Token::Comma,
            b'[' | b'{' => Token::Open,
            b']' | b'}' => Token::Close,
            b'*' => Token::Alias,
            b'&' | b'!' => Token::Property,
            b'|' | b'>' if !in_flow => Token::BlockScalar,
            b'\'' | b'"' => Token::Quoted,
            b'|' | b'>' | b'%' | b'@' | b'`' | b'\t' => {
                return Err(self.malformed("found character that cannot start any token"));
            }
            _ => Token::Plain,
        })
    }

    /// Whether the `:` at the cursor makes a key of the node that began at `start`. A key without a `?` must fit on one
    /// line and in 1,024 characters.
    pub fn ends_key_from(&self, start: usize) -> bool {
        const LONGEST_KEY: usize = 1024;
        start >= self.line_start
            && (self.offset - start <= LONGEST_KEY || self.since(start).chars().nth(LONGEST_KEY).is_none())
    }

    pub fn malformed(&self, message: &'static str) -> Fault {
        Fault::token(self.offset, message)
    }
}

/// How many line breaks `text` holds.
pub fn line_breaks(text: &str) -> usize {
    text.matches(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}']).count() - text.matches("\r\n").count()
}
