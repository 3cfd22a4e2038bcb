//! One template file, as it is at the moment.

use std::ops::Range;
use std::path::{Path, PathBuf};

use precast_common::{Dialect, Span};
use precast_parser::syntax::{Syntax, Token, TokenKind};
use precast_parser::{Diagnostic, Settings, Source};

use crate::Workspace;
use crate::project::Project;

/// A template, with what it belongs to. An offset counts bytes, and is at the start of a character.
pub struct File<'w> {
    pub(crate) workspace: &'w Workspace,
    pub(crate) project: Box<dyn Project + 'w>,
    pub(crate) source: Source,
    pub(crate) settings: Settings,
    /// Empty unless the dialect is one of Go's.
    pub(crate) syntax: Syntax,
}

/// Some bytes of a file in any language.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FileRange {
    /// The file.
    pub path: PathBuf,
    /// The bytes.
    pub range: Range<usize>,
}

impl<'w> File<'w> {
    pub(crate) fn new(workspace: &'w Workspace, source: Source, project: Box<dyn Project + 'w>) -> Self {
        let settings = project.settings();
        let syntax = if is_go(&settings) { Syntax::new(&source, &settings) } else { Syntax::default() };
        Self { workspace, project, source, settings, syntax }
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        self.source.path.as_deref().unwrap_or(Path::new(""))
    }

    /// What is wrong in it, for any page that it is part of, in the order of the text.
    ///
    /// For a file that many pages share this takes too long for a keystroke. So after the likeliest few, it goes on only
    /// while `goes_on` says so, and also tells whether it got to the end.
    pub fn findings(&self, mut goes_on: impl FnMut() -> bool) -> (Vec<Diagnostic>, bool) {
        let mut batches = self.project.findings(&self.source);
        let mut findings = batches.next().unwrap_or_default();
        while batches.len() > 0 && goes_on() {
            findings.extend(batches.next().unwrap_or_default());
        }
        findings.retain(|finding| finding.file() == Some(&self.source.label));
        findings.sort_by_key(|it| (it.range().map(|range| (range.start, range.end)), it.code(), it.severity() as u8));
        findings.dedup_by_key(|it| (it.range(), it.code()));
        (findings, batches.len() == 0)
    }

    /// Its text with regular spacing, unless it has a syntax error.
    pub fn formatted(&self) -> Option<String> {
        is_go(&self.settings).then(|| precast_parser::format(&self.source, &self.settings).ok())?
    }

    /// What its chart writes for it, with the default values.
    ///
    /// # Errors
    ///
    /// If it is no template of a chart, or the chart fails to render.
    pub fn rendered(&self) -> Result<String, String> {
        self.project.rendered(&self.source)
    }

    pub(crate) fn text(&self) -> &str {
        &self.source.text
    }

    pub(crate) fn slice(&self, span: Span) -> &str {
        self.source.slice(span)
    }

    /// The tokens that end after `offset`.
    pub(crate) fn tokens_from(&self, offset: usize) -> &[Token] {
        &self.syntax.tokens[self.syntax.tokens.partition_point(|token| token.span.end as usize <= offset)..]
    }

    /// The name or dot at `offset`, or else the one that ends there.
    pub(crate) fn token_at(&self, offset: usize) -> Option<Token> {
        use TokenKind::{Dot, Field, Member, Target, Variable, Word};
        let candidates = [offset, offset.saturating_sub(1)].map(|offset| self.tokens_from(offset).first().copied());
        candidates.into_iter().flatten().find(|it| matches!(it.kind, Dot | Field | Member | Variable | Target | Word))
    }
}

fn is_go(settings: &Settings) -> bool {
    matches!(settings.dialect, Dialect::Go | Dialect::GoLegacy)
}
