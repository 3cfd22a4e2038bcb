//! Writes a source that has no mistakes with regular spacing.

use std::ops::Range;

use precast_common::Span;

use super::style::{Style, indentation, width};
use crate::go::syntax::{Action, Statement, Syntax, Token, TokenKind};
use crate::{Settings, Source};

/// No line is aligned with one that is indented further, so that the result cannot be much larger than the source.
const WIDEST_INDENTATION: usize = 400;

pub(super) fn print(source: &Source, syntax: &Syntax, settings: &Settings) -> String {
    let (style, delimiters) = (Style::of(source, syntax, settings), settings.go_delimiters());
    let out = Output { text: String::with_capacity(source.text.len()), line: 0 };
    let has_lines = |token: &Token| token.kind == TokenKind::Text && source.slice(token.span).contains('\n');
    let texts = syntax.tokens.iter().filter(|token| has_lines(token)).map(|token| token.span.start).collect();
    let mut printer = Printer { source, syntax, style, delimiters, texts, out, blocks: Vec::new(), shift: None };
    let mut next = 0;
    for action in &syntax.actions {
        printer.between(next..action.tokens.start, Some(action));
        printer.action(action);
        next = action.tokens.end;
    }
    printer.between(next..syntax.tokens.len(), None);
    printer.out.text
}

struct Printer<'s> {
    source: &'s Source,
    syntax: &'s Syntax,
    style: Style,
    delimiters: (&'s str, &'s str),
    /// Where each text starts that holds a line break.
    texts: Vec<u32>,
    out: Output,
    blocks: Vec<OpenBlock>,
    /// The old and the new indentation of the next action, if it has been moved.
    shift: Option<(&'s str, String)>,
}

struct OpenBlock {
    /// That of the line on which it opens, unless that is too wide.
    indentation: Option<String>,
    /// Whether it writes lines of text, with which the author may have aligned its actions.
    has_lines: bool,
}

struct Output {
    text: String,
    /// Where the last line starts.
    line: usize,
}

impl Output {
    fn push(&mut self, text: &str) {
        self.line = text.rfind('\n').map_or(self.line, |at| self.text.len() + at + 1);
        self.text.push_str(text);
    }

    /// Writes the line breaks of some white space, and gives what follows the last. `None` if it has none.
    fn push_breaks<'t>(&mut self, space: &'t str) -> Option<&'t str> {
        let (lines, last) = space.rsplit_once('\n')?;
        lines.split('\n').for_each(|line| self.push(if line.ends_with('\r') { "\r\n" } else { "\n" }));
        Some(last)
    }

    fn indentation(&self) -> Option<String> {
        let line = &self.text[self.line..];
        let found = indentation(&line[..line.floor_char_boundary(WIDEST_INDENTATION)]);
        (found.len() < WIDEST_INDENTATION - 4).then(|| found.to_owned())
    }
}

impl<'s> Printer<'s> {
    /// Writes what stands before the action `next`, or else before the end.
    fn between(&mut self, tokens: Range<usize>, next: Option<&Action>) {
        for &Token { kind, span } in &self.syntax.tokens[tokens] {
            let text = self.source.slice(span);
            let is_space = kind == TokenKind::Trimmed && text.trim_ascii().is_empty();
            let last_line = if is_space { self.out.push_breaks(text) } else { None };
            match (last_line, next.filter(|next| next.span.start == span.end)) {
                (Some(own), Some(action)) => {
                    let wanted = self.indentation_of(action, own).unwrap_or_else(|| own.to_owned());
                    self.out.push(&wanted);
                    self.shift = Some((own, wanted));
                }
                _ => self.out.push(last_line.unwrap_or(text)),
            }
        }
    }

    /// The indentation for an action that starts a line with `own`, if that is to change.
    fn indentation_of(&self, action: &Action, own: &str) -> Option<String> {
        let block = self.blocks.last()?;
        let outer = block.indentation.clone()?;
        if matches!(action.statement, Statement::ElseIf | Statement::Else | Statement::End) {
            return Some(outer);
        }
        let inner = outer + self.style.unit;
        (!block.has_lines || width(own) < width(&inner)).then_some(inner)
    }

    fn action(&mut self, action: &Action) {
        if let Some(end) = action.end {
            let first_text = self.texts.get(self.texts.partition_point(|&start| start < action.span.end));
            let has_lines = first_text.is_some_and(|&start| start < self.syntax.actions[end].span.start);
            self.blocks.push(OpenBlock { indentation: self.out.indentation(), has_lines });
        } else if action.statement == Statement::End {
            self.blocks.pop();
        }
        let shift = self.shift.take();
        if action.statement == Statement::Comment {
            return self.out.push(self.source.slice(action.span));
        }
        let mut previous: Option<Token> = None;
        for token in self.syntax.tokens_of(action) {
            let token = self.without_space(token);
            if let Some(previous) = previous {
                self.space(previous, token, shift.as_ref());
            }
            self.out.push(self.source.slice(token.span));
            previous = Some(token);
        }
    }

    fn has_trim_marker(&self, Token { kind, span }: Token) -> bool {
        (kind == TokenKind::Open && span.range().len() > self.delimiters.0.len())
            || (kind == TokenKind::Close && span.range().len() > self.delimiters.1.len())
    }

    /// `token` without the space that belongs to its trim marker, if it has one.
    fn without_space(&self, token: Token) -> Token {
        let Span { start, end } = token.span;
        let span = match token.kind {
            _ if !self.has_trim_marker(token) => token.span,
            TokenKind::Open => Span { start, end: end - 1 },
            _ => Span { start: start + 1, end },
        };
        Token { span, ..token }
    }

    /// Writes what goes between two tokens. Line breaks stay, and the lines after them move with the action.
    fn space(&mut self, left: Token, right: Token, shift: Option<&(&str, String)>) {
        let space = self.source.slice(Span { start: left.span.end, end: right.span.start });
        if let Some(own) = self.out.push_breaks(space) {
            let moved = shift.and_then(|(old, new)| Some([new.as_str(), own.strip_prefix(old)?]));
            return moved.unwrap_or([own, ""]).into_iter().for_each(|part| self.out.push(part));
        }
        let is_spaced = match (left.kind, right.kind) {
            (TokenKind::Open, _) => self.style.is_padded || self.has_trim_marker(left),
            (_, TokenKind::Close) => self.style.is_padded || self.has_trim_marker(right),
            (TokenKind::LeftParen, _) | (_, TokenKind::RightParen | TokenKind::Comma | TokenKind::Member) => false,
            _ => true,
        };
        self.out.push(if is_spaced { " " } else { "" });
    }
}
