//! Cuts a source into text and the tokens of its tags. It drops comments and trimmed white space.

use precast_common::Span;

use super::Parsed;
use crate::{Code, Diagnostic, Source};

const DEFAULT_DELIMITERS: [&str; 6] = ["{{", "}}", "{%", "%}", "{#", "#}"];
const SPACE: [char; 4] = [' ', '\t', '\r', '\n'];
const KEYWORDS: [&str; 13] =
    ["if", "not", "else", "endif", "for", "in", "endfor", "with", "as", "endwith", "include", "true", "false"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TokenKind {
    Text,
    OpenPrint,
    OpenBlock,
    Close,
    End,
    Name,
    Keyword(&'static str),
    Index,
    Number,
    String,
    /// `?.`
    OptionalDot,
    Symbol(char),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tag {
    Print,
    Block,
    Comment,
}

/// One spelling of a delimiter.
struct Delimiter {
    text: String,
    tag: Tag,
    opens: bool,
    trims: bool,
}

/// A delimiter in the source.
#[derive(Clone, Copy)]
struct Mark {
    span: Span,
    tag: Tag,
    opens: bool,
    trims: bool,
}

pub(super) struct Lexer<'s> {
    source: &'s Source,
    delimiters: Vec<Delimiter>,
    /// For each byte, whether a delimiter starts with it.
    starts_delimiter: Box<[bool; 256]>,
    at: usize,
    /// The delimiter that opened the tag being read.
    open: Option<Mark>,
    /// Whether the last token was `.` or `?.`, after which digits are an index.
    after_dot: bool,
}

impl<'s> Lexer<'s> {
    pub fn new(source: &'s Source, custom: &[String]) -> Parsed<Self> {
        if !matches!(custom.len(), 0 | 4 | 6) {
            let message = format!("upon takes four or six delimiters, but is given {}", custom.len());
            let help = "give the pairs for expressions, blocks and, if there are to be any, comments".to_owned();
            return Err(Box::new(Diagnostic::new(Code::Syntax, message).with_help(help)));
        }
        let (mut delimiters, mut starts_delimiter) = (Vec::new(), Box::new([false; 256]));
        let count = if custom.is_empty() { DEFAULT_DELIMITERS.len() } else { custom.len() };
        for (index, default) in DEFAULT_DELIMITERS.into_iter().enumerate().take(count) {
            let plain = custom.get(index).map(String::as_str).filter(|text| !text.is_empty()).unwrap_or(default);
            let (tag, opens) = ([Tag::Print, Tag::Block, Tag::Comment][index / 2], index % 2 == 0);
            let trimming = if opens { format!("{plain}-") } else { format!("-{plain}") };
            for (text, trims) in [(plain.to_owned(), false), (trimming, true)] {
                starts_delimiter[usize::from(text.as_bytes()[0])] = true;
                delimiters.push(Delimiter { text, tag, opens, trims });
            }
        }
        Ok(Self { source, delimiters, starts_delimiter, at: 0, open: None, after_dot: false })
    }

    pub fn next(&mut self) -> Parsed<Token> {
        let token = match self.open {
            Some(open) => self.inside_tag(open)?,
            None => self.outside_tag()?,
        };
        self.after_dot = matches!(token.kind, TokenKind::Symbol('.') | TokenKind::OptionalDot);
        Ok(token)
    }

    fn rest(&self) -> &'s str {
        &self.source.text[self.at..]
    }

    fn take(&mut self, kind: TokenKind, length: usize) -> Token {
        self.at += length;
        Token { kind, span: Span::new(self.at - length, self.at) }
    }

    fn take_while(&mut self, kind: TokenKind, belongs: impl Fn(char) -> bool) -> Token {
        self.take(kind, self.rest().len() - self.rest().trim_start_matches(belongs).len())
    }

    /// The longest delimiter at `at`. If several are as long, it prefers the one that closes the tag that we are
    /// `inside`, or outside a tag one that opens.
    fn mark_at(&self, at: usize, inside: Option<Tag>) -> Option<Mark> {
        let rest = &self.source.text.as_bytes()[at..];
        if !self.starts_delimiter[usize::from(*rest.first()?)] {
            return None;
        }
        let fits = |found: &Delimiter| inside.map_or(found.opens, |tag| !found.opens && found.tag == tag);
        let found = self.delimiters.iter().filter(|delimiter| rest.starts_with(delimiter.text.as_bytes()));
        let &Delimiter { ref text, tag, opens, trims } = found.max_by_key(|found| (found.text.len(), fits(found)))?;
        Some(Mark { span: Span::new(at, at + text.len()), tag, opens, trims })
    }

    fn next_mark(&self, inside: Option<Tag>) -> Option<Mark> {
        (self.at..self.source.text.len()).find_map(|at| self.mark_at(at, inside))
    }

    fn outside_tag(&mut self) -> Parsed<Token> {
        loop {
            let Some(mark) = self.next_mark(None) else {
                let length = self.rest().len();
                return Ok(self.take(if length == 0 { TokenKind::End } else { TokenKind::Text }, length));
            };
            if !mark.opens {
                return Err(self.stray_closer(mark));
            }
            let text = &self.source.text[self.at..mark.span.start as usize];
            let text = if mark.trims { text.trim_end() } else { text };
            if !text.is_empty() {
                return Ok(self.take(TokenKind::Text, text.len()));
            }
            self.at = mark.span.end as usize;
            let kind = match mark.tag {
                Tag::Print => TokenKind::OpenPrint,
                Tag::Block => TokenKind::OpenBlock,
                Tag::Comment => {
                    self.skip_comment(mark)?;
                    continue;
                }
            };
            self.open = Some(mark);
            return Ok(Token { kind, span: mark.span });
        }
    }

    fn stray_closer(&self, mark: Mark) -> Box<Diagnostic> {
        let (text, [left, right]) = (self.source.slice(mark.span), self.pair(Tag::Print));
        let mut error = self.source.syntax_error(mark.span, format!("this `{text}` closes no tag"));
        error.help = Some(format!("to write it as text, print it as a string: `{left} \"{text}\" {right}`"));
        error
    }

    fn skip_comment(&mut self, open: Mark) -> Parsed<()> {
        let mark = self.next_mark(Some(Tag::Comment)).ok_or_else(|| self.unclosed(open))?;
        let close = self.close(open, mark)?;
        if close.span.start == open.span.end {
            return Err(self.source.syntax_error(open.span.to(close.span), "a comment cannot be empty"));
        }
        Ok(())
    }

    /// Takes `mark`, which must end the tag that `open` began, and the space that it trims.
    fn close(&mut self, open: Mark, mark: Mark) -> Parsed<Token> {
        if mark.opens || mark.tag != open.tag {
            let (expected, found) = (self.pair(open.tag)[1], self.source.slice(mark.span));
            let mut error = self.source.syntax_error(mark.span, format!("expected `{expected}`, found `{found}`"));
            error.help = match (open.tag, found) {
                (Tag::Comment, _) => Some("a comment cannot hold another delimiter".to_owned()),
                (_, "}}") => Some("to close two maps, write `} }`".to_owned()),
                _ => None,
            };
            return Err(error);
        }
        self.at = mark.span.end as usize;
        if mark.trims {
            self.take_while(TokenKind::Text, char::is_whitespace);
        }
        self.open = None;
        Ok(Token { kind: TokenKind::Close, span: mark.span })
    }

    fn pair(&self, tag: Tag) -> [&str; 2] {
        let plain = |opens| self.delimiters.iter().find(|it| it.tag == tag && it.opens == opens && !it.trims);
        [true, false].map(|opens| plain(opens).map_or("", |delimiter| &delimiter.text))
    }

    fn unclosed(&self, open: Mark) -> Box<Diagnostic> {
        let what = if open.tag == Tag::Comment { "comment" } else { "tag" };
        self.source.syntax_error(open.span, format!("this {what} is never closed with `{}`", self.pair(open.tag)[1]))
    }

    fn inside_tag(&mut self, open: Mark) -> Parsed<Token> {
        loop {
            if let Some(mark) = self.mark_at(self.at, Some(open.tag)) {
                return self.close(open, mark);
            }
            match self.rest().chars().next() {
                None => return Err(self.unclosed(open)),
                Some(space) if SPACE.contains(&space) => self.at += 1,
                Some(first) => return self.token(first),
            }
        }
    }

    fn token(&mut self, first: char) -> Parsed<Token> {
        Ok(match first {
            '"' => self.string()?,
            '?' if self.rest().starts_with("?.") => self.take(TokenKind::OptionalDot, 2),
            '0'..='9' if self.after_dot => self.take_while(TokenKind::Index, |next| next.is_ascii_digit()),
            '0'..='9' => {
                self.take_while(TokenKind::Number, |next| next.is_ascii_alphanumeric() || "_.+-".contains(next))
            }
            _ if first == '_' || unicode_ident::is_xid_start(first) => {
                let name = self.take_while(TokenKind::Name, unicode_ident::is_xid_continue);
                let keyword = KEYWORDS.into_iter().find(|&keyword| keyword == self.source.slice(name.span));
                Token { kind: keyword.map_or(TokenKind::Name, TokenKind::Keyword), ..name }
            }
            _ => self.take(TokenKind::Symbol(first), first.len_utf8()),
        })
    }

    fn string(&mut self) -> Parsed<Token> {
        let mut escaped = false;
        for (offset, byte) in self.rest().bytes().enumerate().skip(1) {
            match byte {
                b'\r' | b'\n' => break,
                b'"' if !escaped => return Ok(self.take(TokenKind::String, offset + 1)),
                _ => escaped = byte == b'\\' && !escaped,
            }
        }
        Err(self.source.syntax_error(Span::new(self.at, self.at + 1), "this quote is never closed on its line"))
    }
}
