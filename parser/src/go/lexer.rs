use precast_common::{Dialect, Span};
use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};

use super::Parsed;
use crate::{Diagnostic, Settings, Source};

const SPACE: [char; 4] = [' ', '\t', '\r', '\n'];

/// A whole word, so that a token is read back as it was written, without stalling the processor.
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

/// Cloning it gives the parser its look-ahead.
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

    pub fn last_byte(&self) -> Span {
        Span::new(self.at - 1, self.at)
    }

    fn rest(&self) -> &'s str {
        &self.source.text[self.at..]
    }

    fn bytes(&self) -> &'s [u8] {
        &self.source.text.as_bytes()[self.at..]
    }

    fn skip_space(&mut self) {
        self.at = self.source.text.len() - self.rest().trim_start_matches(SPACE).len();
    }

    fn take(&mut self, kind: TokenKind, length: usize) -> Token {
        self.at += length;
        Token { kind, span: Span::new(self.at - length, self.at), spaced: false }
    }

    fn outside_action(&mut self) -> Parsed<Token> {
        loop {
            let rest = self.rest();
            let Some(length) = find(rest, self.left) else {
                return Ok(self.take(if rest.is_empty() { TokenKind::End } else { TokenKind::Text }, rest.len()));
            };
            let inside = &rest[length + self.left.len()..];
            let trims = after_trim_marker(inside).is_some();
            let text = if trims { rest[..length].trim_end_matches(SPACE) } else { &rest[..length] };
            if !text.is_empty() {
                return Ok(self.take(TokenKind::Text, text.len()));
            }
            self.at += length;
            let open = self.take(TokenKind::Open, self.left.len() + if trims { 2 } else { 0 });
            if !self.rest().starts_with("/*") {
                self.action = Some(open.span);
                return Ok(open);
            }
            if self.skip_comment(open.span)? {
                self.skip_space();
            }
        }
    }

    /// Returns whether it trims the space after it.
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

    fn inside_action(&mut self, open: Span) -> Parsed<Token> {
        let start = self.at;
        loop {
            if let Some((close, mut trims)) = self.close() {
                if self.elides && self.rest().starts_with('\\') {
                    trims |= self.elide()?;
                }
                if trims {
                    self.skip_space();
                }
                return Ok(close);
            }
            match self.rest().chars().next() {
                None => {
                    return Err(self
                        .source
                        .syntax_error(open, format!("this action is never closed with `{}`", self.right)));
                }
                Some(' ' | '\t' | '\r' | '\n') => self.at += 1,
                Some(first) => {
                    let spaced = self.at > start;
                    return Ok(Token { spaced, ..self.token(first)? });
                }
            }
        }
    }

    fn token(&mut self, first: char) -> Parsed<Token> {
        let after = &self.rest()[first.len_utf8()..];
        match first {
            ':' if after.starts_with('=') => Ok(self.take(TokenKind::Declare, 2)),
            '=' => Ok(self.take(TokenKind::Assign, 1)),
            '|' => Ok(self.take(TokenKind::Pipe, 1)),
            ',' => Ok(self.take(TokenKind::Comma, 1)),
            '(' => Ok(self.take(TokenKind::LeftParen, 1)),
            ')' => Ok(self.take(TokenKind::RightParen, 1)),
            '"' | '`' => self.quoted(TokenKind::String, first as u8),
            '\'' => self.quoted(TokenKind::Character, b'\''),
            '$' => self.name(TokenKind::Variable, 1),
            '.' if !after.starts_with(|next: char| next.is_ascii_digit()) => self.name(TokenKind::Field, 1),
            '.' | '+' | '-' | '0'..='9' => self.number(),
            _ if is_name_character(first) => self.name(TokenKind::Word, 0),
            _ => Ok(self.take(TokenKind::Stray, first.len_utf8())),
        }
    }

    fn quoted(&mut self, kind: TokenKind, quote: u8) -> Parsed<Token> {
        let raw = quote == b'`';
        let mut escaped = false;
        for (offset, byte) in self.rest().bytes().enumerate().skip(1) {
            if byte == b'\n' && !raw {
                break;
            }
            if byte == quote && !escaped {
                return Ok(self.take(kind, offset + 1));
            }
            escaped = byte == b'\\' && !escaped && !raw;
        }
        Err(self.source.syntax_error(Span::new(self.at, self.at + 1), "this quote is never closed"))
    }

    #[inline(always)]
    fn name(&mut self, kind: TokenKind, sigil: usize) -> Parsed<Token> {
        let body = &self.rest()[sigil..];
        // A right delimiter made of letters may follow a lone `.` or `$`.
        let length = if sigil > 0 && starts_with(body.as_bytes(), self.right) { 0 } else { name_length(body) };
        let kind = if kind == TokenKind::Field && length == 0 { TokenKind::Dot } else { kind };
        let token = self.take(kind, sigil + length);
        let rest = self.rest();
        match rest.chars().next() {
            Some(' ' | '\t' | '\r' | '\n' | '.' | ',' | '|' | ':' | '(' | ')') => Ok(token),
            Some(next) if !starts_with(rest.as_bytes(), self.right) => Err(self.bad_name(token, next)),
            _ => Ok(token),
        }
    }

    #[cold]
    fn bad_name(&self, token: Token, next: char) -> Box<Diagnostic> {
        let span = Span::new(self.at, self.at + next.len_utf8());
        let mut error = self.source.syntax_error(span, format!("`{}` cannot be part of a name", next.escape_debug()));
        error.help = (next == '-' && token.kind == TokenKind::Field).then(|| self.hyphen_advice(token.span));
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

    /// Takes whatever looks like a number; `literal` decides whether it is one.
    fn number(&mut self) -> Parsed<Token> {
        let rest = self.rest();
        let mut length = number_length(rest.as_bytes());
        if rest[length..].starts_with(['+', '-']) {
            length += number_length(&rest.as_bytes()[length..]);
        }
        let trailing = name_length(&rest[length..]);
        let token = self.take(TokenKind::Number, length + trailing);
        if trailing > 0 {
            return Err(self
                .source
                .syntax_error(token.span, format!("`{}` is not a number", &rest[..length + trailing])));
        }
        Ok(token)
    }
}

/// What follows the `- ` that starts `inside` an action, if one does.
fn after_trim_marker(inside: &str) -> Option<&str> {
    inside.strip_prefix('-')?.strip_prefix(SPACE)
}

/// `str::starts_with`, without a call for the few bytes of a delimiter.
#[inline]
fn starts_with(text: &[u8], delimiter: &str) -> bool {
    text.len() >= delimiter.len() && delimiter.bytes().zip(text).all(|(wanted, &found)| wanted == found)
}

/// `str::find`, without the set-up that it spends on a pattern of several characters.
fn find(text: &str, pattern: &str) -> Option<usize> {
    /// Most texts are short, and a plain loop ends one sooner than a search is set up.
    const NEAR: usize = 24;
    let is_at = |offset: &usize| starts_with(&text.as_bytes()[*offset..], pattern);
    let (near, first) = (text.floor_char_boundary(NEAR), *pattern.as_bytes().first()?);
    (0..near)
        .filter(|&offset| text.as_bytes()[offset] == first)
        .find(is_at)
        .or_else(|| text[near..].match_indices(pattern.chars().next()?).map(|(offset, _)| near + offset).find(is_at))
}

fn is_name_character(character: char) -> bool {
    if character.is_ascii() {
        return character == '_' || character.is_ascii_alphanumeric();
    }
    character.general_category_group() == GeneralCategoryGroup::Letter
        || character.general_category() == GeneralCategory::DecimalNumber
}

fn name_length(text: &str) -> usize {
    let ascii = text.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
    match text.as_bytes().get(ascii) {
        Some(0x80..) => text.len() - text[ascii..].trim_start_matches(is_name_character).len(),
        _ => ascii,
    }
}

fn number_length(text: &[u8]) -> usize {
    const DECIMAL: &[u8] = b"0123456789_";
    let one = |at: usize, set: &[u8]| at + usize::from(text.get(at).is_some_and(|byte| set.contains(byte)));
    let many = |at: usize, set: &[u8]| at + text[at..].iter().take_while(|byte| set.contains(byte)).count();
    let signed = one(0, b"+-");
    let (prefix, digits, exponent): (usize, &[u8], &[u8]) = match text[signed..] {
        [b'0', b'x' | b'X', ..] => (2, b"0123456789abcdefABCDEF_", b"pP"),
        [b'0', b'o' | b'O', ..] => (2, b"01234567_", b""),
        [b'0', b'b' | b'B', ..] => (2, b"01_", b""),
        _ => (0, DECIMAL, b"eE"),
    };
    let mut end = many(signed + prefix, digits);
    if one(end, b".") > end {
        end = many(end + 1, digits);
    }
    if one(end, exponent) > end {
        end = many(one(end + 1, b"+-"), DECIMAL);
    }
    one(end, b"i")
}
