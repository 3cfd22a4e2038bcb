//! The error of this crate. [`excerpt`] shows a place in a YAML or JSON text, [`template`] one in a template, and
//! [`output`] one in what a template wrote.

mod excerpt;
mod output;
mod template;

use std::fmt;

pub(crate) use excerpt::{Position, visible};
use precast::Diagnostic;
use precast_common::{Code, Location};
pub(crate) use template::Call;

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a chart could not be loaded or rendered.
///
/// It displays as one line. With `{:#}` it also shows the lines at fault, a caret, and the calls that led there.
pub struct Error(Box<Details>);

struct Details {
    kind: ErrorKind,
    message: String,
    /// A file, and a line in it.
    position: Option<(String, usize)>,
    /// The lines that `{:#}` prints under the message.
    explanation: String,
    /// The `{:#}` form of a template's error. It starts with the message, so it is printed in place of `message`.
    template_error: Option<String>,
    cause: Option<precast::Error>,
    output: Option<String>,
    /// The place in a YAML or JSON file, as a finding has it.
    location: Option<Location>,
}

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file could not be read, or an archive is damaged or reaches outside the chart.
    Read,
    /// The chart breaks one of Helm's rules, for example in `Chart.yaml`.
    Chart,
    /// The release's name or Kubernetes version is malformed, or does not suit the chart.
    Release,
    /// Values are malformed.
    Values,
    /// The values do not satisfy a chart's schema, or the schema cannot be used.
    Schema,
    /// A template did not parse or failed. Its `precast::Error` is the `source`.
    Template,
    /// A rendered document is no manifest, or no document is the one that was asked for.
    Manifest,
    /// A limit on loading or rendering was passed.
    Limit,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let (message, (position, explanation, template_error, cause, output, location)) =
            (message.into(), Default::default());
        Self(Box::new(Details { kind, message, position, explanation, template_error, cause, output, location }))
    }

    /// Points at `place`, and shows the lines around it.
    pub(crate) fn at(mut self, place: &Position<'_>) -> Self {
        self.0.position = Some((place.file.to_owned(), place.line));
        self.0.location = Some(place.location());
        self.with_line(place)
    }

    pub(crate) fn with_line(mut self, line: impl fmt::Display) -> Self {
        self.0.explanation += &format!("\n{line}");
        self
    }

    pub(crate) fn with_help(self, help: &str) -> Self {
        self.with_line(format_args!("help: {help}"))
    }

    pub(crate) fn with_output(mut self, output: String) -> Self {
        self.0.output = Some(output);
        self
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What went wrong, without the position.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The file that holds the fault, if the error points at a line.
    pub fn file(&self) -> Option<&str> {
        self.0.position.as_ref().map(|(file, _)| file.as_str())
    }

    /// The line, counted from 1. For [`ErrorKind::Manifest`] it is the template's line that wrote the fault.
    pub fn line(&self) -> Option<usize> {
        self.0.position.as_ref().map(|&(_, line)| line)
    }

    /// All that the templates wrote, file by file, if a document in it is no manifest. `--debug` prints this.
    pub fn output(&self) -> Option<&str> {
        self.0.output.as_deref()
    }

    /// The error of loading or checking the chart at `path`, as a finding.
    #[doc(hidden)]
    pub fn finding(&self, path: &str) -> Diagnostic {
        let code = match self.0.kind {
            ErrorKind::Read => Code::Unreadable,
            ErrorKind::Limit => Code::Limit,
            _ => Code::InvalidChart,
        };
        let mut finding = Diagnostic::new(code, visible(&self.0.message));
        finding.location = self.0.location.clone().map(|mut location| {
            location.label = std::path::Path::new(path).join(&location.label).to_string_lossy().into_owned();
            Box::new(location)
        });
        finding.with_help(self.0.explanation.lines().find_map(|line| line.strip_prefix("help: ")).map(visible))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { message, position, explanation, template_error, .. } = &*self.0;
        // Names and messages come from the chart, so they may hold escape sequences that a terminal would obey.
        f.write_str(&visible(&match position {
            _ if f.alternate() => format!("{}{explanation}", template_error.as_ref().unwrap_or(message)),
            Some((file, line)) => format!("{file}:{line}: {message}"),
            None => message.clone(),
        }))
    }
}

/// Shows the long form, since that is what `unwrap` and a failing `main` print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {self:#}", self.0.kind)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.cause.as_ref().map(|cause| cause as _)
    }
}
