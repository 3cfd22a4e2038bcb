//! Publishes what is wrong in the open files, and offers the quick fixes for it.

use std::ops::Range;

use precast_ide::{Diagnostic, File, FileRange, Severity};
use serde_json::{Value, json};

use crate::connection;
use crate::positions::Lines;
use crate::server::Server;

impl Server {
    /// Gives the most urgent of the stale files a quick check, or else one of the unfinished ones a full check. That is
    /// left off if an event comes.
    pub fn publish_next(&mut self) {
        let is_quick = !self.stale.is_empty();
        let Some(path) = self.stale.pop().or_else(|| self.unfinished.pop()) else { return };
        let (Some(file), Some(lines), Some(open)) =
            (self.workspace.file(&path), self.lines(&path), self.documents.get(&path))
        else {
            return;
        };
        let (findings, is_complete) = file.findings(|| !is_quick && self.events.is_quiet());
        self.unfinished.extend((!is_complete).then(|| path.clone()));
        // What is published for this text stays until there is something as good to replace it.
        if open.findings.as_ref().is_some_and(|published| !is_complete || *published == findings) {
            return;
        }
        let diagnostics = Vec::from_iter(findings.iter().map(|finding| self.diagnostic(finding, &lines)));
        let params = json!({ "uri": open.uri, "version": open.version, "diagnostics": diagnostics });
        connection::notify("textDocument/publishDiagnostics", params);
        drop(file);
        self.documents.entry(path).and_modify(|open| open.findings = Some(findings));
    }

    fn diagnostic(&self, finding: &Diagnostic, lines: &Lines) -> Value {
        let calls =
            finding.calls.iter().map(|call| FileRange { path: call.label.as_str().into(), range: call.span.range() });
        let calls =
            calls.filter_map(|call| Some(json!({ "location": self.location(call)?, "message": "called from here" })));
        let help = finding.help().map(|help| format!("\nhelp: {help}")).unwrap_or_default();
        json!({
            "range": lines.extent(finding.range().unwrap_or_default()),
            "severity": if finding.severity() == Severity::Error { 1 } else { 2 },
            "code": finding.code(),
            "source": "precast",
            "message": format!("{}{help}", finding.message()),
            "relatedInformation": Vec::from_iter(calls),
        })
    }

    /// An action for each finding that touches `range` and names what was probably meant.
    pub fn quick_fixes(&self, file: &File<'_>, lines: &Lines, range: Range<usize>) -> Value {
        let published = self.documents.get(file.path()).and_then(|open| open.findings.clone());
        let fix = |finding: Diagnostic| {
            finding.range().filter(|own| own.start <= range.end && range.start <= own.end)?;
            let (misspelt, meant) = finding.replacement()?;
            Some(json!({
                "title": format!("Change to `{meant}`"),
                "kind": "quickfix",
                "isPreferred": true,
                "diagnostics": [self.diagnostic(&finding, lines)],
                "edit": { "changes": { self.uri(file.path()): [{ "range": lines.extent(misspelt), "newText": meant }] } },
            }))
        };
        published.unwrap_or_else(|| file.findings(|| false).0).into_iter().filter_map(fix).collect()
    }
}
