use std::error::Error as StdError;
use std::{fmt, io};

pub use precast_common::ErrorKind;
use precast_common::{Code, Diagnostic, Location, Span};

/// The start and end of the template text that an operation stands for.
pub type Site = (u32, u32);

pub(crate) type Cause = Box<dyn StdError + Send + Sync>;

/// A result whose error is precast's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a template could not be read, parsed or rendered.
///
/// It displays as one line. With `{:#}` it also shows the template's line, a caret and any advice.
///
/// ```
/// let error = precast::render!(&[1, 2], source = "{{index . 5}}").unwrap_err();
/// assert_eq!(error.kind(), precast::ErrorKind::Execute);
/// assert_eq!((error.line(), error.column()), (Some(1), Some(3)));
/// ```
pub struct Error(Box<Details>);

struct Details {
    diagnostic: Diagnostic,
    /// The offsets of the failing expression, which is all that the failing code knows. The template around it has the
    /// source, and turns them into the diagnostic's location.
    site: Option<Site>,
    cause: Option<Cause>,
    /// The direct calls of `include` that led to that location, innermost first. Each is an error at the call, whose
    /// message is the name of the template.
    includes: Vec<Error>,
}

impl Error {
    /// An error of kind [`ErrorKind::Execute`], for functions and argument types to return.
    #[cold]
    pub fn new(message: impl Into<String>) -> Self {
        Self::of_profile(ErrorKind::Execute, message)
    }

    #[cold]
    pub(crate) fn of_profile(kind: ErrorKind, message: impl Into<String>) -> Self {
        let code = match kind {
            ErrorKind::Read => Code::Unreadable,
            ErrorKind::Limit => Code::Limit,
            _ => Code::Failed,
        };
        let mut diagnostic = Diagnostic::new(code, message);
        diagnostic.kind = kind;
        Self::from_diagnostic(diagnostic)
    }

    #[cold]
    pub(crate) fn from_diagnostic(diagnostic: Diagnostic) -> Self {
        Self(Box::new(Details { diagnostic, site: None, cause: None, includes: Vec::new() }))
    }

    #[cold]
    pub(crate) fn from_writer(cause: impl StdError + Send + Sync + 'static) -> Self {
        let mut error = Self::of_profile(ErrorKind::Write, format!("cannot write the output: {cause}"));
        error.0.cause = Some(Box::new(cause));
        error
    }

    /// Wraps the error that a custom function returned. A precast error is kept as it is, so that a limit exceeded
    /// inside a function is still reported as a limit.
    #[cold]
    pub(crate) fn from_function(cause: Cause) -> Self {
        cause.downcast::<Self>().map(|own| *own).unwrap_or_else(|cause| {
            let mut error = Self::new(cause.to_string());
            error.0.cause = Some(cause);
            error
        })
    }

    #[cold]
    pub(crate) fn in_argument(mut self, number: usize) -> Self {
        self.0.diagnostic.message = format!("argument {number}: {}", self.0.diagnostic.message);
        self
    }

    pub(crate) fn with_help(mut self, help: impl Into<Option<String>>) -> Self {
        self.0.diagnostic.help = help.into();
        self
    }

    /// This error at the same position, with another message and no advice.
    #[cold]
    pub(crate) fn reworded(mut self, message: &str) -> Self {
        (self.0.diagnostic.message, self.0.diagnostic.help) = (message.to_owned(), None);
        self
    }

    /// A copy of this error. Its cause cannot be cloned.
    #[cold]
    pub(crate) fn without_cause(&self) -> Self {
        Self(Box::new(Details { site: self.0.site, ..*Self::from_diagnostic(self.0.diagnostic.clone()).0 }))
    }

    /// Notes where it happened, unless a more exact place is known.
    #[cold]
    pub(crate) fn at(mut self, site: Site) -> Self {
        self.0.site.get_or_insert(site);
        self
    }

    /// Turns the noted site into a line and column. A site's offsets run through all of `sources` in order, as if
    /// their texts were joined with one byte between them. Each source is given as its name, its label and its text.
    #[cold]
    pub(crate) fn locate<'s>(mut self, sources: impl Iterator<Item = [&'s str; 3]>) -> Self {
        if let Some(include) = self.0.includes.pop() {
            self.0.includes.push(include.locate(sources));
            return self;
        }
        let (None, Some((start, end))) = (&self.0.diagnostic.location, self.0.site) else { return self };
        let (mut start, length) = (start as usize, end.saturating_sub(start) as usize);
        for [name, label, text] in sources {
            if start <= text.len() {
                self.0.diagnostic.location =
                    Some(Box::new(Location::new(name, label, text, Span::new(start, start + length))));
                break;
            }
            start -= text.len() + 1;
        }
        self
    }

    /// The error as a finding, with its code, range and advice.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.0.diagnostic
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.diagnostic.kind
    }

    /// What went wrong, without the position.
    pub fn message(&self) -> &str {
        &self.0.diagnostic.message
    }

    /// The name of the file or source that holds the failing text.
    pub fn template(&self) -> Option<&str> {
        self.0.diagnostic.location.as_ref().map(|location| location.template.as_str())
    }

    /// The line, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.diagnostic.location.as_ref().map(|location| location.line)
    }

    /// The column in characters, counted from 1.
    pub fn column(&self) -> Option<usize> {
        self.0.diagnostic.location.as_ref().map(|location| location.column)
    }
}

#[cfg(feature = "dynamic")]
impl Error {
    /// Notes the call at `site` that includes `name`, if the error comes from inside that template. One that comes from
    /// the call's argument has not left the caller, so it or its last call still lacks a location.
    #[cold]
    pub(crate) fn included(mut self, name: &str, site: Site) -> Self {
        if self.0.includes.last().unwrap_or(&self).line().is_some() {
            self.0.includes.push(Self::new(name).at(site));
        }
        self
    }

    /// The calls of `include` with a constant name that led here, innermost first, each as that name and its place.
    #[doc(hidden)]
    pub fn includes(&self) -> impl DoubleEndedIterator<Item = (&str, &Location)> {
        self.0.includes.iter().filter_map(|call| Some((call.message(), call.0.diagnostic.location.as_deref()?)))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Diagnostic { message, help, location, .. } = &self.0.diagnostic;
        let Some(location) = location.as_ref().filter(|_| self.0.site.is_some() && !f.alternate()) else {
            return fmt::Display::fmt(&self.0.diagnostic, f);
        };
        write!(f, "{}: at `{}`: {message}", location.position(), location.expression)?;
        help.iter().try_for_each(|help| write!(f, " ({help})"))
    }
}

/// Shows the long form with the template's line, because `unwrap` and a failing `main` print with `Debug`.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {self:#}", self.0.diagnostic.kind)
    }
}

impl StdError for Error {
    fn source(&self) -> Option<&(dyn StdError + 'static)> {
        self.0.cause.as_deref().map(|cause| cause as _)
    }
}

/// Gives back the writer's own error, if that is what stopped the render.
impl From<Error> for io::Error {
    fn from(mut error: Error) -> Self {
        let from_writer = error.0.diagnostic.kind == ErrorKind::Write;
        let cause = error.0.cause.take_if(|cause| from_writer && cause.is::<Self>());
        match cause.map(|cause| cause.downcast::<Self>()) {
            Some(Ok(original)) => *original,
            _ => Self::other(error),
        }
    }
}

/// Lets `?` end a `Display` that writes a template.
impl From<Error> for fmt::Error {
    fn from(_: Error) -> Self {
        Self
    }
}

/// Adds `site` to the error in `result`, if there is one.
#[inline(always)]
pub fn at<T>(result: Result<T>, site: Site) -> Result<T> {
    match result {
        Ok(value) => Ok(value),
        Err(error) => Err(error.at(site)),
    }
}

/// The error for a mistake that the parser found, but that Go reports only if the template reaches it.
#[cold]
pub fn fail<T>(message: &str, help: Option<&str>, site: Site) -> Result<T> {
    Err(Error::new(message).with_help(help.map(str::to_owned)).at(site))
}
