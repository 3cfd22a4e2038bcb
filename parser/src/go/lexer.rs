use precast_common::{Dialect, Span};

use super::Parsed;
use super::scan::{IN_ASCII_NAME, find, is_name_character, is_space, name_length, number_length, starts_with};
use crate::{Diagnostic, Settings, Source};

const SPACE: [char; 4] = [' ', '\t', '\r', '\n'];

/// The kind of a token. It fills a machine word, because copying a token with a one-byte kind stalls the processor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(usize)]
pub(super) enum TokenKind {
    Text,
    Open,
    Close,
    End,
    Word,
    Dot,
    Field,
    Variable,
    Number,
    Character,
    String,
    Declare,
    Assign,
    Pipe,
    Comma,
    LeftParen,
    RightParen,
    Stray,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: TokenKind,
    pub span: Span,
    /// Whether white space precedes it, which tells `.A .B` from `.A.B`.
    pub spaced: bool,
}

/// Cuts a source into text and tokens. The parser looks ahead by cloning it.
#[derive(Clone)]
pub(super) struct Lexer<'s> {
    source: &'s Source,
    left: &'s str,
    right: &'s str,
    /// Whether a backslash after an action drops the line breaks that follow.
    elides: bool,
    at: usize,
    /// The left delimiter of the action being read.
    action: Option<Span>,
}

impl<'s> Lexer<'s> {
    pub fn new(source: &'s Source, settings: &'s Settings) -> Self {
        let (delimiters, elides) = (&settings.delimiters, settings.dialect == Dialect::GoLegacy);
        let delimiter = |index: usize| delimiters.get(index).map(String::as_str).filter(|text| !text.is_empty());
        Self {
            source,
            left: delimiter(0).unwrap_or("{{"),
            right: delimiter(1).unwrap_or("}}"),
            elides,
            at: 0,
            action: None,
        }
    }

    pub fn next(&mut self) -> Parsed<Token> {
        match self.action {
            Some(open) => self.inside_action(open),
            None => self.outside_action(),
        }
    }

    /// Whether the next token may be `:=`, `=` or `,`. Looking at one byte is cheaper than reading that token twice.
    pub fn may_declare(&self) -> bool {
        matches!(self.bytes().trim_ascii_start(), [b':' | b'=' | b',', ..])
    }

    pub fn last_byte(&self) -> Span {
        Span::new(self.at - 1, self.at)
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
        Token { kind, span: Span { start: (self.at - length) as u32, end: self.at as u32 }, spaced: false }
    }

    fn outside_action(&mut self) -> Parsed<Token> {
        loop {
            let rest = self.bytes();
            let Some(length) = find(rest, self.left) else {
                return Ok(self.take(if rest.is_empty() { TokenKind::End } else { TokenKind::Text }, rest.len()));
            };
            let trims = matches!(rest[length + self.left.len()..], [b'-', space, ..] if is_space(space));
            let mut kept = length;
            while trims && kept > 0 && is_space(rest[kept - 1]) {
                kept -= 1;
            }
            if kept > 0 {
                let text = self.take(TokenKind::Text, kept);
                self.at += length - kept;
                return Ok(text);
            }
            self.at += length;
            let open = self.take(TokenKind::Open, self.left.len() + if trims { 2 } else { 0 });
            if !matches!(self.bytes(), [b'/', b'*', ..]) {
                self.action = Some(open.span);
                return Ok(open);
            }
            if self.skip_comment(open.span)? {
                self.skip_space();
            }
        }
    }

    /// Skips a comment, and tells whether its delimiter trims the space that follows.
    fn skip_comment(&mut self, open: Span) -> Parsed<bool> {
        let opener = open.to(self.take(TokenKind::Stray, 2).span);
        let length =
            self.rest().find("*/").ok_or_else(|| self.source.syntax_error(opener, "this comment is never closed"))?;
        self.at += length;
        let closer = self.take(TokenKind::Stray, 2).span;
        let misplaced = |right| format!("`{right}` must come right after a comment");
        let (_, trims) = self.close().ok_or_else(|| self.source.syntax_error(closer, misplaced(self.right)))?;
        Ok(trims)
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
        self.action = None;
        Some((token, trims))
    }

    /// Drops a backslash, the comments after it, and the line breaks that start the text after those.
    /// Returns whether one of the comments trims that text.
    fn elide(&mut self) -> Parsed<bool> {
        let (backslash, mut trims) = (self.take(TokenKind::Stray, 1).span, false);
        while let Some(inside) = self.rest().strip_prefix(self.left)
            && let comment = after_trim_marker(inside).unwrap_or(inside)
            && comment.starts_with("/*")
        {
            let open = self.take(TokenKind::Open, self.rest().len() - comment.len());
            trims |= self.skip_comment(open.span)?;
        }
        if self.rest().is_empty() || self.rest().starts_with(self.left) {
            let mut error = self.source.syntax_error(backslash, "text must follow a `\\` that comes after an action");
            error.help = Some("to write a backslash here, double it".to_owned());
            return Err(error);
        }
        self.at = self.source.text.len() - self.rest().trim_start_matches(['\r', '\n']).len();
        Ok(trims)
    }

    #[inline(always)]
    fn inside_action(&mut self, open: Span) -> Parsed<Token> {
        let (start, text, closer) = (self.at, self.source.text.as_bytes(), self.right.as_bytes()[0]);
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
                let spaced = self.at > start;
                let (kind, length) = self.token(&text[self.at..])?;
                return Ok(Token { spaced, ..self.take(kind, length) });
            }
            self.at += 1;
        }
        Err(self.unclosed_action(open))
    }

    #[cold]
    fn unclosed_action(&self, open: Span) -> Box<Diagnostic> {
        self.source.syntax_error(open, format!("this action is never closed with `{}`", self.right))
    }

    /// The kind and length of the token at the start of `rest`.
    #[inline(always)]
    fn token(&self, rest: &[u8]) -> Parsed<(TokenKind, usize)> {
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
                first => return Ok((TokenKind::Stray, first.map_or(0, char::len_utf8))),
            },
        };
        self.name(kind, sigil, rest)
    }

    fn quoted(&self, kind: TokenKind, rest: &[u8]) -> Parsed<(TokenKind, usize)> {
        let (quote, mut at) = (rest[0], 1);
        let raw = quote == b'`';
        while at < rest.len() && (raw || rest[at] != b'\n') {
            if rest[at] == quote {
                return Ok((kind, at + 1));
            }
            at += if rest[at] == b'\\' && !raw && rest.get(at + 1) != Some(&b'\n') { 2 } else { 1 };
        }
        Err(self.source.syntax_error(Span::new(self.at, self.at + 1), "this quote is never closed"))
    }

    /// A name at the start of `rest`, after `sigil` bytes of `.` or `$`.
    #[inline(always)]
    fn name(&self, kind: TokenKind, sigil: usize, rest: &[u8]) -> Parsed<(TokenKind, usize)> {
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
            _ => Err(self.bad_name(kind, Span::new(self.at, self.at + end))),
        }
    }

    #[cold]
    fn bad_name(&self, kind: TokenKind, name: Span) -> Box<Diagnostic> {
        let end = name.end as usize;
        let next = self.source.text[end..].chars().next().unwrap_or_default();
        let span = Span::new(end, end + next.len_utf8());
        let mut error = self.source.syntax_error(span, format!("`{}` cannot be part of a name", next.escape_debug()));
        error.help = (next == '-' && kind == TokenKind::Field).then(|| self.hyphen_advice(name));
        error
    }

    fn hyphen_advice(&self, field: Span) -> String {
        let (before, from_dot) = self.source.text.split_at(field.start as usize);
        let in_path = |character: char| is_name_character(character) || ".$".contains(character);
        let receiver = &before[before.trim_end_matches(in_path).len()..];
        let key = from_dot[1..].split(|character| !is_name_character(character) && character != '-').next();
        let receiver = if receiver.is_empty() { "." } else { receiver };
        format!("for a key with a hyphen, write `index {receiver} \"{}\"`", key.unwrap_or_default())
    }

    /// Takes whatever looks like a number. The module `literal` decides later whether it is valid.
    fn number(&self) -> Parsed<(TokenKind, usize)> {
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
