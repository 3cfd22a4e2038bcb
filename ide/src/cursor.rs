//! What is being typed at an offset. It reads the action's text, since an action in the making seldom parses.

use std::mem;
use std::ops::Range;

use precast_parser::syntax::{Action, Statement, TokenKind};

use crate::File;

pub(crate) struct Cursor<'f> {
    pub action: &'f Action,
    /// The operands of the command that come before the one at the cursor, with any keyword.
    pub command: Vec<&'f str>,
    /// Whether that command is the first thing in its action.
    pub is_first: bool,
    pub typing: Typing<'f>,
    /// The name around the cursor, or the inside of the string.
    pub name: Range<usize>,
}

#[derive(Clone, Copy)]
pub(crate) enum Typing<'f> {
    /// A member of this operand, which is empty for dot.
    Member(&'f str),
    /// Its name includes the `$`.
    Variable,
    String,
    /// A function or a keyword, or nothing yet.
    Word,
}

/// One pipeline, as far as it has been read.
#[derive(Default)]
struct Level<'f> {
    command: Vec<&'f str>,
    /// Where the unfinished operand starts.
    operand: Option<usize>,
    has_earlier: bool,
}

impl File<'_> {
    /// `None` outside an action, and in a comment.
    pub(crate) fn cursor(&self, offset: usize) -> Option<Cursor<'_>> {
        let actions = &self.syntax.actions;
        let action = actions[..actions.partition_point(|it| (it.span.start as usize) < offset)].last()?;
        let (open, last) = (self.syntax.tokens_of(action).next()?, self.syntax.tokens_of(action).next_back()?);
        let (text, start) = (self.text(), open.span.end as usize);
        // The space of a trim marker is inside the action.
        let end = match last.kind {
            TokenKind::Close => last.span.end as usize - self.slice(last.span).trim_start().len(),
            _ => last.span.end as usize,
        };
        if action.statement == Statement::Comment || offset > end {
            return None;
        }

        let (mut level, mut outer, mut string) = (Level::default(), Vec::new(), None);
        let mut characters = text.get(start..offset)?.char_indices().map(|(at, character)| (start + at, character));
        while let Some((at, character)) = characters.next() {
            match (string, character) {
                (Some((_, '"' | '\'')), '\\') => _ = characters.next(),
                (Some((_, quote)), _) => string = string.filter(|_| character != quote),
                (None, ')') => level = outer.pop().unwrap_or(level),
                (None, '|' | '=') => level = Level { has_earlier: true, ..Level::default() },
                (None, ' ' | '\t' | '\r' | '\n' | ',' | ':') => {
                    level.command.extend(level.operand.take().map(|operand| &text[operand..at]));
                }
                (None, _) => {
                    level.operand.get_or_insert(at);
                    match character {
                        '(' => outer.push(mem::take(&mut level)),
                        '"' | '`' | '\'' => string = Some((at + 1, character)),
                        _ => {}
                    }
                }
            }
        }

        let is_name = |character: char| character.is_alphanumeric() || character == '_';
        let operand_start = level.operand.unwrap_or(offset);
        let before_name = text[operand_start..offset].trim_end_matches(is_name);
        let name = operand_start + before_name.len()..end - text[offset..end].trim_start_matches(is_name).len();
        let (typing, name) = match (string, before_name.strip_suffix('.')) {
            (Some((inside, quote)), _) => {
                // A string that is not closed yet has no more than what was typed.
                let rest = text[offset..end].split('\n').next().and_then(|line| line.find(quote));
                (Typing::String, inside..offset + rest.unwrap_or(0))
            }
            (None, Some(receiver)) => (Typing::Member(receiver), name),
            (None, None) if before_name == "$" => (Typing::Variable, operand_start..name.end),
            (None, None) if before_name.is_empty() => (Typing::Word, name),
            (None, None) => return None,
        };
        let is_first = outer.is_empty() && !level.has_earlier;
        Some(Cursor { action, command: level.command, is_first, typing, name })
    }
}

impl<'f> Cursor<'f> {
    /// The operands before the cursor, without the keywords that a pipeline follows.
    pub fn operands(&self) -> &[&'f str] {
        let keywords = self.command.iter().take_while(|word| ["if", "else", "with", "range"].contains(word));
        &self.command[keywords.count()..]
    }
}
