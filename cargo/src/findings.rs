//! Checks all of a crate's calls, and gives each finding once, in the file where it can be mended.

use std::path::Path;

use precast_common::{Check, Code, Severity};
use precast_parser::Diagnostic;
use precast_parser::check::schema::Origin;

use crate::literal::RustText;
use crate::{BuildError, Call, Description};

impl Description {
    /// The findings of all calls, by file and in the order of the source, after an error if the crate does not compile.
    /// `strict` raises the calls that have `check = warn`. `label` gives what a finding calls a file.
    pub fn findings(&self, strict: bool, label: impl Fn(&Path) -> String) -> Vec<Diagnostic> {
        let mut findings = Vec::from_iter(self.calls.iter().flat_map(|call| call.findings(strict, &label)));
        // Pages that share a file each find its mistakes, and name their own types in the message.
        findings.sort_by_cached_key(|finding| (identity(finding), finding.severity != Severity::Error));
        findings.dedup_by(|one, other| identity(one) == identity(other));
        findings.splice(..0, self.errors.first().map(|first| broken(first, self.errors.len() - 1, &label)));
        findings
    }
}

/// What makes two findings the same, in the order of the source. One that has no text to point at is told by its words.
fn identity(finding: &Diagnostic) -> impl Ord + use<> {
    let range = finding.range().unwrap_or_default();
    let words = range.is_empty().then(|| finding.message.clone());
    (finding.file().map(str::to_owned), range.start, range.end, finding.code(), words)
}

fn broken(first: &BuildError, others: usize, label: impl Fn(&Path) -> String) -> Diagnostic {
    let (headline, details) = first.message.split_once('\n').unwrap_or((&first.message, ""));
    let more = match others {
        0 => String::new(),
        1 => ", and 1 more error".to_owned(),
        _ => format!(", and {others} more errors"),
    };
    let help = format!("until `cargo check --all-targets` passes, its templates are checked without types\n{details}");
    let finding = Diagnostic::new(Code::BrokenCrate, format!("the crate does not compile: {headline}{more}"));
    placed(finding.with_help(help.trim_end().to_owned()), first.origin.as_ref(), label)
}

/// `finding`, pointing at `origin` unless it has a place of its own.
fn placed(mut finding: Diagnostic, origin: Option<&Origin>, label: impl Fn(&Path) -> String) -> Diagnostic {
    if finding.location.is_none() {
        finding.location = origin.and_then(|origin| RustText::at(origin, label)).map(|text| Box::new(text.start()));
    }
    finding
}

impl Call {
    fn findings(&self, strict: bool, label: &impl Fn(&Path) -> String) -> Vec<Diagnostic> {
        let mut literals = Vec::new();
        let loaded = self.load(|source, origin| match (&source.path, origin) {
            (Some(path), _) => source.label = label(path),
            (None, Some(origin)) => {
                source.label = format!("{}:{}:{}", label(&origin.path), origin.line, origin.column);
                literals.push((source.clone(), origin.clone()));
            }
            (None, None) => {}
        });
        let check = if strict && self.check() == Check::Warn { Check::Strict } else { self.check() };
        let mut findings = self.examine(&loaded, check).diagnostics;
        for finding in &mut findings {
            for location in finding.location.as_deref_mut().into_iter().chain(&mut finding.calls) {
                if let Some((source, origin)) = literals.iter().find(|literal| literal.0.label == location.label)
                    && let Some(text) = RustText::at(origin, label)
                {
                    *location = text.within_literal(&source.text, location.span).unwrap_or_else(|| text.start());
                }
            }
        }
        let unread = loaded.unread.into_iter().map(|(finding, origin)| placed(finding, origin.as_ref(), label));
        unread.chain(findings.into_iter().map(|finding| placed(finding, self.origin(), label))).collect()
    }
}
