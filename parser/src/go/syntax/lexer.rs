//! Cuts a source into text and tokens.

use precast_common::{Dialect, Span};

use super::scan::{
    IN_ASCII_NAME, find, is_name_character, is_space, name_length, number_length, quoted_length, starts_with,
};
use super::{Token, TokenKind};
use crate::{Diagnostic, Settings, Source};

const SPACE: [char; 4] = [' ', '\t', '\r', '\n'];

/// The error is boxed to keep a result as small as a token.
pub(super) type Lexed<T> = Result<T, Box<Diagnostic>>;

/// A place in a source. The parser looks ahead by cloning it.
#[derive(Clone)]
pub(super) struct Lexer<'s> {
    source: &'s Source,
    pub left: &'s str,
    pub right: &'s str,
    /// Whether a backslash after an action drops the line breaks that follow.
    elides: bool,
    at: usize,
    /// The left delimiter of the latest action.
    pub open: Span,
}

impl<'s> Lexer<'s> {
    pub fn new(source: &'s Source, settings: &'s Settings) -> Self {
        let ((left, right), elides) = (settings.go_delimiters(), settings.dialect == Dialect::GoLegacy);
        Self { source, left, right, elides, at: 0, open: Span::default() }
    }

    /// Whether the next token may be `:=`, `=` or `,`. Looking at one byte is cheaper than reading that token twice.
    pub fn may_declare(&self) -> bool {
        matches!(self.bytes().trim_ascii_start(), [b':' | b'=' | b',', ..])
    }

    pub fn at_comment(&self) -> bool {
        matches!(self.bytes(), [b'/', b'*', ..])
    }

    fn rest(&self) -> &'s str {
        &self.source.text[self.at..]
    }

    #[inline(always)]
    fn bytes(&self) -> &'s [u8] {
        &self.source.text.as_bytes()[self.at..]
    }

    fn skip_space(&mut self) {
        let text = self.source.text.as_bytes();
        while self.at < text.len() && is_space(text[self.at]) {
            self.at += 1;
        }
    }

    /// Takes the next `length` bytes as a token. The source is shorter than 4 GiB, so its offsets fit in a span.
    #[inline(always)]
    fn take(&mut self, kind: TokenKind, length: usize) -> Token {
        self.at += length;
        Token { kind, span: Span { start: (self.at - length) as u32, end: self.at as u32 } }
    }

    /// Takes the text before the next action, which may be empty, and that action's left delimiter if there is one.
    #[inline]
    pub fn text_and_open(&mut self) -> (Token, Option<Token>) {
        let rest = self.bytes();
        let Some(length) = find(rest, self.left) else { return (self.take(TokenKind::Text, rest.len()), None) };
        let trims = matches!(rest[length + self.left.len()..], [b'-', space, ..] if is_space(space));
        let mut kept = length;
        while trims && kept > 0 && is_space(rest[kept - 1]) {
            kept -= 1;
        }
        let text = self.take(TokenKind::Text, kept);
        self.at += length - kept;
        let open = self.take(TokenKind::Open, self.left.len() + if trims { 2 } else { 0 });
        self.open = open.span;
        (text, Some(open))
    }

    /// Takes a comment and the right delimiter after it.
    pub fn comment(&mut self) -> Lexed<[Token; 2]> {
        let (tokens, trims) = self.comment_after(self.open)?;
        if trims {
            self.skip_space();
        }
        Ok(tokens)
    }

    /// Also tells whether the delimiter trims the space that follows.
    fn comment_after(&mut self, open: Span) -> Lexed<([Token; 2], bool)> {
        let opener = self.take(TokenKind::Comment, 2).span;
        let unclosed = || self.source.syntax_error(open.to(opener), "this comment is never closed");
        self.at += self.rest().find("*/").ok_or_else(unclosed)?;
        let closer = self.take(TokenKind::Comment, 2).span;
        let misplaced = |right| format!("`{right}` must come right after a comment");
        let (close, trims) = self.close().ok_or_else(|| self.source.syntax_error(closer, misplaced(self.right)))?;
        Ok(([Token { kind: TokenKind::Comment, span: opener.to(closer) }, close], trims))
    }

    /// Goes back to `from` and skips the rest of an action that has a mistake. Returns what it skipped, and the right
    /// delimiter unless another action or the end of the source comes first.
    pub fn skip_action(&mut self, from: u32) -> (Token, Option<Token>) {
        self.at = from as usize;
        if self.at_comment() {
            self.at += self.rest().find("*/").unwrap_or_default();
        }
        loop {
            let skipped = Token { kind: TokenKind::Unparsed, span: Span::new(from as usize, self.at) };
            if let Some((close, trims)) = self.close() {
                if trims {
                    self.skip_space();
                }
                return (skipped, Some(close));
            }
            self.at += match self.bytes() {
                rest if rest.is_empty() || starts_with(rest, self.left) => return (skipped, None),
                // A string may hold a delimiter. A quote without a space before it is more likely to be in the text.
                [b' ', quoted @ ..] if matches!(quoted, [b'"' | b'`', ..]) => 1 + quoted_length(quoted).unwrap_or(0),
                _ => self.rest().chars().next().map_or(1, char::len_utf8),
            };
        }
    }

    /// Takes the right delimiter if it is next, and tells whether it has a trim marker.
    #[inline(always)]
    fn close(&mut self) -> Option<(Token, bool)> {
        let rest = self.bytes();
        let trims = matches!(rest, [b' ' | b'\t' | b'\r' | b'\n', b'-', after @ ..] if starts_with(after, self.right));
        if !trims && !starts_with(rest, self.right) {
            return None;
        }
        let token = self.take(TokenKind::Close, self.right.len() + if trims { 2 } else { 0 });
        Some((token, trims))
    }

    /// Drops a backslash, the comments after it, and the line breaks that start the text after those.
    /// Returns whether one of the comments trims that text.
    fn elide(&mut self) -> Lexed<bool> {
        let (backslash, mut trims) = (self.take(TokenKind::Trimmed, 1).span, false);
        while let Some(inside) = self.rest().strip_prefix(self.left)
            && let comment = after_trim_marker(inside).unwrap_or(inside)
            && comment.starts_with("/*")
        {
            let open = self.take(TokenKind::Open, self.rest().len() - comment.len());
            trims |= self.comment_after(open.span)?.1;
        }
        if self.rest().is_empty() || self.rest().starts_with(self.left) {
            let mut error = self.source.syntax_error(backslash, "text must follow a `\\` that comes after an action");
            error.help = Some("to write a backslash here, double it".to_owned());
            return Err(error);
        }
        self.at = self.source.text.len() - self.rest().trim_start_matches(['\r', '\n']).len();
        Ok(trims)
    }

    /// Takes the next token inside an action.
    pub fn next(&mut self) -> Lexed<Token> {
        let (text, closer) = (self.source.text.as_bytes(), self.right.as_bytes()[0]);
        while self.at < text.len() {
            let first = text[self.at];
            let is_space = is_space(first);
            let may_close = first == closer || (is_space && self.at + 1 < text.len() && text[self.at + 1] == b'-');
            if may_close && let Some((close, mut trims)) = self.close() {
                if self.elides && self.rest().starts_with('\\') {
                    trims |= self.elide()?;
                }
                if trims {
                    self.skip_space();
                }
                return Ok(close);
            }
            if !is_space {
                let (kind, length) = self.token(&text[self.at..])?;
                return Ok(self.take(kind, length));
            }
            self.at += 1;
        }
        Err(self.unclosed_action())
    }

    #[cold]
    fn unclosed_action(&self) -> Box<Diagnostic> {
        self.source.syntax_error(self.open, format!("this action is never closed with `{}`", self.right))
    }

    /// The kind and length of the token at the start of `rest`.
    #[inline(always)]
    fn token(&self, rest: &[u8]) -> Lexed<(TokenKind, usize)> {
        let (kind, sigil) = match rest {
            [b'.', b'0'..=b'9', ..] | [b'+' | b'-' | b'0'..=b'9', ..] => return self.number(),
            [b'.', ..] => (TokenKind::Field, 1),
            [b'$', ..] => (TokenKind::Variable, 1),
            [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => (TokenKind::Word, 0),
            [b':', b'=', ..] => return Ok((TokenKind::Declare, 2)),
            [b'=', ..] => return Ok((TokenKind::Assign, 1)),
            [b'|', ..] => return Ok((TokenKind::Pipe, 1)),
            [b',', ..] => return Ok((TokenKind::Comma, 1)),
            [b'(', ..] => return Ok((TokenKind::LeftParen, 1)),
            [b')', ..] => return Ok((TokenKind::RightParen, 1)),
            [b'"' | b'`', ..] => return self.quoted(TokenKind::String, rest),
            [b'\'', ..] => return self.quoted(TokenKind::Character, rest),
            _ => match self.rest().chars().next() {
                Some(first) if is_name_character(first) => (TokenKind::Word, 0),
                first => return Ok((TokenKind::Unparsed, first.map_or(0, char::len_utf8))),
            },
        };
        self.name(kind, sigil, rest)
    }

    fn quoted(&self, kind: TokenKind, rest: &[u8]) -> Lexed<(TokenKind, usize)> {
        let unclosed = || self.source.syntax_error(Span::new(self.at, self.at + 1), "this quote is never closed");
        Ok((kind, quoted_length(rest).ok_or_else(unclosed)?))
    }

    /// A name at the start of `rest`, after `sigil` bytes of `.` or `$`.
    #[inline(always)]
    fn name(&self, kind: TokenKind, sigil: usize, rest: &[u8]) -> Lexed<(TokenKind, usize)> {
        let mut end = sigil;
        // A right delimiter made of letters may follow a lone `.` or `$`.
        if sigil == 0 || !starts_with(&rest[sigil..], self.right) {
            while end < rest.len() && IN_ASCII_NAME[rest[end] as usize] {
                end += 1;
            }
            if end < rest.len() && rest[end] >= 0x80 {
                end += name_length(&self.rest()[end..]);
            }
        }
        let kind = if end == 1 && matches!(kind, TokenKind::Field) { TokenKind::Dot } else { kind };
        match &rest[end..] {
            [] | [b' ' | b'\t' | b'\r' | b'\n' | b'.' | b',' | b'|' | b':' | b'(' | b')', ..] => Ok((kind, end)),
            after if starts_with(after, self.right) => Ok((kind, end)),
            _ => Err(self.bad_name(self.at + end)),
        }
    }

    #[cold]
    fn bad_name(&self, end: usize) -> Box<Diagnostic> {
        let next = self.source.text[end..].chars().next().unwrap_or_default();
        let span = Span::new(end, end + next.len_utf8());
        self.source.syntax_error(span, format!("`{}` cannot be part of a name", next.escape_debug()))
    }

    /// Takes whatever looks like a number. The module `literal` decides later whether it is valid.
    fn number(&self) -> Lexed<(TokenKind, usize)> {
        let rest = self.rest();
        let mut length = number_length(rest.as_bytes());
        if rest[length..].starts_with(['+', '-']) {
            length += number_length(&rest.as_bytes()[length..]);
        }
        let trailing = name_length(&rest[length..]);
        if trailing > 0 {
            let span = Span::new(self.at, self.at + length + trailing);
            return Err(self.source.syntax_error(span, format!("`{}` is not a number", self.source.slice(span))));
        }
        Ok((TokenKind::Number, length))
    }
}

/// The text after the trim marker `- `, if `inside`, the inside of an action, starts with one.
fn after_trim_marker(inside: &str) -> Option<&str> {
    inside.strip_prefix('-')?.strip_prefix(SPACE)
}
