//! The one form of a finding, which the macros, `Error`, the command and the editor all present.

mod code;

use std::fmt;
use std::ops::Range;

pub use self::code::{Code, Example, Level};
use crate::{Location, Source, Span, nearest};

/// The broad cause of an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file could not be found, read or decoded.
    Read,
    /// A source has a syntax error, or names an unknown function or variable.
    Parse,
    /// A page cannot be escaped safely as HTML.
    Escape,
    /// An action failed. If a function or method returned an error, that is the `source`.
    Execute,
    /// One of the [`Limits`](crate::Limits) was passed.
    Limit,
    /// The writer failed. Its error is the `source`.
    Write,
}

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// It stops a build.
    Error,
    /// It does not, and `{{/* precast: allow */}}` silences it.
    Warning,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Error { "error" } else { "warning" })
    }
}

/// A mistake in a template.
///
/// It displays as one line. With `{:#}` it also shows the template's line, the calls that lead there and any advice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    #[doc(hidden)]
    pub code: Code,
    #[doc(hidden)]
    pub severity: Severity,
    /// What it is as an `Error`.
    #[doc(hidden)]
    pub kind: ErrorKind,
    #[doc(hidden)]
    pub message: String,
    /// Where, unless it concerns a whole file or set.
    #[doc(hidden)]
    pub location: Option<Box<Location>>,
    /// The calls that lead there, innermost first.
    #[doc(hidden)]
    pub calls: Box<[Location]>,
    #[doc(hidden)]
    pub help: Option<String>,
    /// A name as it is written, and the one that was probably meant.
    #[doc(hidden)]
    pub respelling: Option<Box<[String; 2]>>,
}

impl Diagnostic {
    /// What is wrong, in one line and without the position.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The name of this kind of mistake, such as `unknown-member`. It stays the same in later releases.
    pub fn code(&self) -> &'static str {
        self.code.name()
    }

    /// Whether it is an error or a warning.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// What to do about it.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// The path of the file that holds it, or the source's name if that is no file.
    pub fn file(&self) -> Option<&str> {
        self.location.as_ref().map(|location| location.label.as_str())
    }

    /// The line, counted from 1. It is 0 if the mistake concerns a whole set.
    pub fn line(&self) -> usize {
        self.location.as_ref().map_or(0, |location| location.line)
    }

    /// The column in characters, counted from 1. It is 0 if the mistake concerns a whole set.
    pub fn column(&self) -> usize {
        self.location.as_ref().map_or(0, |location| location.column)
    }

    /// The bytes of the source that it points at.
    pub fn range(&self) -> Option<Range<usize>> {
        self.location.as_ref().map(|location| location.span.range())
    }

    /// If a name is misspelt, its bytes in the source and the name that was probably meant.
    pub fn replacement(&self) -> Option<(Range<usize>, &str)> {
        let (location, [written, meant]) = (self.location.as_ref()?, self.respelling.as_deref()?);
        let start = location.span.start as usize + location.expression.rfind(written.as_str())?;
        Some((start..start + written.len(), meant))
    }
}

#[doc(hidden)]
impl Diagnostic {
    /// A mistake without a position.
    pub fn new(code: Code, message: impl Into<String>) -> Self {
        Self {
            code,
            severity: code.level().severity(false),
            kind: code.kind(),
            message: message.into(),
            location: None,
            calls: Box::default(),
            help: None,
            respelling: None,
        }
    }

    /// Points at `span` of `source`.
    #[must_use]
    pub fn at(mut self, source: &Source, span: Span) -> Self {
        self.location = Some(Box::new(source.locate(span)));
        self
    }

    /// Adds advice, if there is any.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<Option<String>>) -> Self {
        self.help = help.into();
        self
    }

    /// Advises the one of `candidates` that `written` is a misspelling of, in place of any other advice.
    #[must_use]
    pub fn with_nearest<'a>(self, written: &str, candidates: impl IntoIterator<Item = &'a str>) -> Self {
        match nearest(written, candidates) {
            Some(meant) => self.with_respelling(written, meant),
            None => self,
        }
    }

    /// Advises `meant` for `written`, in place of any other advice.
    #[must_use]
    pub fn with_respelling(mut self, written: &str, meant: &str) -> Self {
        self.respelling = Some(Box::new([written.to_owned(), meant.to_owned()]));
        self.with_help(format!("did you mean `{meant}`?"))
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { message, location, calls, help, .. } = self;
        match location {
            Some(location) if f.alternate() => write!(f, "{message}\n{location}")?,
            Some(location) => write!(f, "{}: {message}", location.position())?,
            None => f.write_str(message)?,
        }
        if f.alternate() {
            calls.iter().try_for_each(|call| write!(f, "\ncalled from\n{call}"))?;
        }
        match help {
            Some(help) if f.alternate() => write!(f, "\nhelp: {help}"),
            Some(help) => write!(f, " ({help})"),
            None => Ok(()),
        }
    }
}

impl std::error::Error for Diagnostic {}
