use std::fmt;

use precast_common::{Location, Span};

use crate::Source;

/// The step that found a mistake.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// Finding, reading or decoding a file.
    Read,
    /// Parsing one source.
    Parse,
    /// Passing one of the [`Limits`](precast_common::Limits).
    Limit,
    /// Finding the entry.
    Link,
    /// The HTML pass.
    Escape,
}

/// A mistake in a template. `Display` shows it in full, with the source line.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// The step that found it.
    pub stage: Stage,
    /// What is wrong, in one line.
    pub message: String,
    /// Where, unless it concerns a whole file or set.
    pub location: Option<Box<Location>>,
    /// What to do about it.
    pub help: Option<String>,
}

impl Diagnostic {
    /// A mistake without a position.
    pub fn new(stage: Stage, message: impl Into<String>) -> Self {
        Self { stage, message: message.into(), location: None, help: None }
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
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        if let Some(location) = &self.location {
            write!(f, "\n{location}")?;
        }
        if let Some(help) = &self.help {
            write!(f, "\nhelp: {help}")?;
        }
        Ok(())
    }
}

impl std::error::Error for Diagnostic {}

/// Advice that names the closest of `candidates`.
pub(crate) fn did_you_mean<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
    precast_common::nearest(name, candidates).map(|nearest| format!("did you mean `{nearest}`?"))
}
