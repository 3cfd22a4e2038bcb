//! What is wrong with a document. `fromYaml` returns the message as data, so it is worded as Helm words it.

use std::borrow::Cow;
use std::fmt;

use super::cursor::line_breaks;
use crate::yaml::style::is_break;

pub(super) type Result<T, E = Fault> = std::result::Result<T, E>;

pub(super) enum Fault {
    Invalid(Box<Error>),
    /// The render's budget ran out.
    Limit(precast::Error),
}

/// The part of Helm's reader that would notice a fault. Each reports the line in its own way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    Token,
    Grammar,
    /// As `Grammar`, but at the very end of a text that has no final line break.
    UnfinishedLine,
    Value,
    Json,
}

impl Fault {
    /// Characters that make no token.
    pub fn token(offset: usize, message: &'static str) -> Self {
        Self::new(Stage::Token, offset, message.into())
    }

    /// A token that cannot come here.
    pub fn grammar(offset: usize, message: &'static str) -> Self {
        Self::new(Stage::Grammar, offset, message.into())
    }

    /// A well-formed node that stands for no value.
    pub fn value(offset: usize, message: impl Into<Cow<'static, str>>) -> Self {
        Self::new(Stage::Value, offset, message.into())
    }

    /// A value that JSON cannot hold.
    pub fn json(offset: usize, message: String) -> Self {
        Self::new(Stage::Json, offset, message.into())
    }

    #[cold]
    fn new(stage: Stage, offset: usize, message: Cow<'static, str>) -> Self {
        Self::Invalid(Box::new(Error { stage, message, offset, line: 1 }))
    }

    pub fn located(self, text: &str) -> Error {
        let error = match self {
            Self::Invalid(error) => *error,
            Self::Limit(error) => Error { stage: Stage::Value, message: error.to_string().into(), offset: 0, line: 1 },
        };
        let is_unfinished = error.offset == text.len() && !text.ends_with(is_break);
        let stage = if error.stage == Stage::Grammar && is_unfinished { Stage::UnfinishedLine } else { error.stage };
        Error { stage, line: 1 + line_breaks(&text[..text.floor_char_boundary(error.offset)]), ..error }
    }
}

impl From<precast::Error> for Fault {
    fn from(error: precast::Error) -> Self {
        Self::Limit(error)
    }
}

/// Why a text could not be read as YAML, and where.
///
/// It displays as Helm's own message, whose line is often absent or one too low. [`line`](Self::line) is exact.
#[derive(Clone, Debug)]
pub struct Error {
    stage: Stage,
    message: Cow<'static, str>,
    offset: usize,
    line: usize,
}

impl Error {
    /// What is wrong, without the position.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Where in the text it is, in bytes.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The line that it is on, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.stage, self.line) {
            (Stage::Json, _) => {}
            (Stage::Value, _) | (Stage::Token | Stage::Grammar, 1) => f.write_str("yaml: ")?,
            (Stage::Token | Stage::UnfinishedLine, line) => write!(f, "yaml: line {line}: ")?,
            (Stage::Grammar, line) => write!(f, "yaml: line {}: ", line - 1)?,
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
