//! Cuts a source into text and actions. It drops the white space around an action that is alone on its line.

use precast_common::Span;

use super::Parsed;
use crate::{Code, Diagnostic, Source};

const SPACE: [char; 4] = [' ', '\t', '\r', '\n'];
const SPACE_IN_LINE: [char; 3] = [' ', '\t', '\r'];

pub(super) enum Token {
    Text(Span),
    /// The whole action, and the words after its `!`.
    Insert(Span, Vec<Span>),
    /// The word that starts with `.`, and those after it.
    Directive(Span, Vec<Span>),
    End,
}

pub(super) struct Lexer<'s> {
    source: &'s Source,
    pub left: &'s str,
    pub right: &'s str,
    at: usize,
    /// The action that follows the text last returned.
    waiting: Option<Token>,
}

impl<'s> Lexer<'s> {
    pub fn new(source: &'s Source, delimiters: &'s [String]) -> Parsed<Self> {
        let is_usable = |delimiter: &str| !delimiter.is_empty() && !delimiter.contains(SPACE);
        let (left, right) = match delimiters {
            [] => ("{", "}"),
            [left, right] if is_usable(left) && is_usable(right) => (left.as_str(), right.as_str()),
            _ => {
                let message =
                    format!("mtemplate takes two delimiters, neither empty nor with space, not {delimiters:?}");
                return Err(Box::new(Diagnostic::new(Code::Syntax, message)));
            }
        };
        Ok(Self { source, left, right, at: 0, waiting: None })
    }

    pub fn next(&mut self) -> Parsed<Token> {
        loop {
            if let Some(action) = self.waiting.take() {
                return Ok(action);
            }
            let (start, mut end) = (self.at, self.source.text.len());
            match self.next_action() {
                Some(action) => end = self.take_action(action)?,
                None if start == end => return Ok(Token::End),
                None => self.at = end,
            }
            if end > start {
                return Ok(Token::Text(Span::new(start, end)));
            }
        }
    }

    /// Where the next action starts.
    fn next_action(&self) -> Option<usize> {
        let (rest, first) = (&self.source.text[self.at..], self.left.chars().next()?);
        let opens = |text: &str| text.strip_prefix(self.left).is_some_and(|after| after.starts_with(['!', '.', '#']));
        rest.match_indices(first).find(|&(offset, _)| opens(&rest[offset..])).map(|(offset, _)| self.at + offset)
    }

    /// Moves past the action at `start`, and keeps it as the next token unless it is a comment. Returns where the
    /// text before it ends.
    fn take_action(&mut self, start: usize) -> Parsed<usize> {
        let (text, sigil) = (self.source.text.as_str(), start + self.left.len());
        let inside = text[sigil + 1..].split_once(self.right).map(|(inside, _)| inside);
        let Some(inside) = inside.filter(|inside| !inside.contains('\n')) else {
            let message = format!("this action is not closed with `{}` on its line", self.right);
            return Err(self.source.syntax_error(Span::new(start, sigil + 1), message));
        };
        let end = sigil + 1 + inside.len();
        self.at = end + self.right.len();
        match text.as_bytes()[sigil] {
            b'!' => {
                self.waiting = Some(Token::Insert(Span::new(start, self.at), self.words(Span::new(sigil + 1, end))));
                return Ok(start);
            }
            b'.' => {
                let mut words = self.words(Span::new(sigil, end));
                self.waiting = Some(Token::Directive(words.remove(0), words));
            }
            _ => {}
        }
        let before = text[..start].trim_end_matches(SPACE_IN_LINE);
        match text[self.at..].trim_start_matches(SPACE_IN_LINE).strip_prefix('\n') {
            Some(next_line) if before.is_empty() || before.ends_with('\n') => {
                self.at = text.len() - next_line.len();
                Ok(before.len())
            }
            _ => Ok(start),
        }
    }

    fn words(&self, span: Span) -> Vec<Span> {
        split(self.source, span, &SPACE).filter(|word| word.start < word.end).collect()
    }
}

/// The parts of `span` between any of `separators`, which are ASCII.
pub(super) fn split(source: &Source, span: Span, separators: &[char]) -> impl Iterator<Item = Span> {
    source.slice(span).split(separators).scan(span.start as usize, |start, part| {
        let span = Span::new(*start, *start + part.len());
        *start += part.len() + 1;
        Some(span)
    })
}
