//! The place in a template that wrote some output.

use std::sync::Arc;
use std::{fmt, iter};

use precast_common::{Location, Span};
use precast_parser::Source;

/// The line of a template that wrote a line of a [`Manifest`](crate::Manifest).
///
/// It displays with the helpers that the line came from, as in `web/templates/a.yaml:4 > web/templates/_labels.tpl:2`.
///
/// ```
/// use precast_helm::{Chart, Release};
///
/// let chart = Chart::from_files([
///     ("Chart.yaml", "{apiVersion: v2, name: web, version: 1.0.0}"),
///     ("templates/_labels.tpl", "{{ define `labels` -}}\napp: web\n{{- end }}"),
///     ("templates/pod.yaml", "kind: Pod\nlabels: {{- include `labels` . | nindent 2 }}"),
/// ])?;
/// let rendered = chart.render(&Release::new("shop").trace(true))?;
///
/// let origin = rendered.manifests()[0].origin(3).unwrap();
/// assert_eq!((origin.file(), origin.line()), ("web/templates/pod.yaml", 2));
/// assert_eq!(origin.helper().unwrap().to_string(), "web/templates/_labels.tpl:2");
/// # Ok::<(), precast_helm::Error>(())
/// ```
#[derive(Clone)]
pub struct Origin {
    pub(super) source: Arc<Source>,
    pub(super) span: Span,
    pub(super) line: usize,
    /// Whether `span` is text that is written as it stands, and not an action.
    pub(super) is_text: bool,
    pub(super) helper: Option<Arc<Origin>>,
}

impl Origin {
    /// The template's file, such as `web/templates/a.yaml`. A string that `tpl` ran is called `<source 1>` or the like.
    pub fn file(&self) -> &str {
        &self.source.label
    }

    /// The line in that file, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// Where the line was written, if this place only prints the result of `include` or `tpl`.
    pub fn helper(&self) -> Option<&Self> {
        self.helper.as_deref()
    }

    /// This origin, and then each helper inside the last.
    pub(crate) fn chain(&self) -> impl Iterator<Item = &Self> {
        iter::successors(Some(self), |origin| origin.helper())
    }

    pub(crate) fn location(&self) -> Location {
        self.source.locate(self.span)
    }

    /// The origin of the output that comes `bytes` later on the same line.
    pub(super) fn advanced(&self, bytes: usize) -> Self {
        let start = (self.span.start as usize + bytes).min(self.span.end as usize);
        Self { span: if self.is_text { Span::new(start, start) } else { self.span }, ..self.clone() }
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file(), self.line)?;
        self.chain().skip(1).try_for_each(|helper| write!(f, " > {}:{}", helper.file(), helper.line))
    }
}

impl fmt::Debug for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl PartialEq for Origin {
    fn eq(&self, other: &Self) -> bool {
        self.chain().map(|it| (it.file(), it.line)).eq(other.chain().map(|it| (it.file(), it.line)))
    }
}

impl Eq for Origin {}
