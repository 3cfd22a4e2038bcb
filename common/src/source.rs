use std::path::PathBuf;

use crate::{Code, Diagnostic, Location, Span};

/// The text of one template file or string.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    /// The name of the template that the text's top level defines.
    pub name: String,
    /// What errors call the source: its path, or its name if it is not a file.
    pub label: String,
    /// The text itself.
    pub text: String,
    /// The file that it was read from, if any.
    pub path: Option<PathBuf>,
}

impl Source {
    /// A source that is not a file.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let name = name.into();
        Self { label: name.clone(), name, text: text.into(), path: None }
    }

    /// The text at `span`.
    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    /// An error at `span`. It is boxed to keep the stack frames of the recursive parsers small.
    pub fn syntax_error(&self, span: Span, message: impl Into<String>) -> Box<Diagnostic> {
        Box::new(Diagnostic::new(Code::Syntax, message).at(self, span))
    }

    /// The error for nesting deeper than `limit` at `span`.
    pub fn too_deep(&self, span: Span, limit: usize) -> Box<Diagnostic> {
        let message = format!("this is past the limit on nesting, {limit} levels");
        Box::new(Diagnostic::new(Code::Limit, message).at(self, span))
    }

    /// Works out the line and column of `span`.
    pub fn locate(&self, span: Span) -> Location {
        Location::new(&self.name, &self.label, &self.text, span)
    }
}
