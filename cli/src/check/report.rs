//! Prints findings, for people or for programs.

use clap::ValueEnum;
use precast::{Diagnostic, Severity};
use serde_json::{Value, json};

use crate::failure::{Failure, Outcome, show};
use crate::output;

#[derive(Clone, Copy, ValueEnum)]
pub enum MessageFormat {
    /// With source lines, on standard error
    Human,
    /// One object a line, on standard output
    Json,
}

/// Prints `findings`, and fails if any is an error. `subject` stands for the file of one that concerns a whole set.
pub fn report(findings: &[Diagnostic], format: MessageFormat, subject: &str) -> Outcome<()> {
    match format {
        MessageFormat::Human => findings.iter().for_each(show),
        MessageFormat::Json => output::to_stdout(|stdout| {
            findings.iter().try_for_each(|finding| writeln!(stdout, "{}", object(finding, subject)))
        })?,
    }
    if findings.iter().any(|finding| finding.severity() == Severity::Error) { Err(Failure::default()) } else { Ok(()) }
}

fn object(finding: &Diagnostic, subject: &str) -> Value {
    let range = finding.range().unwrap_or_default();
    let calls = finding.calls.iter().map(|call| json!({"file": call.label, "line": call.line, "column": call.column}));
    let replacement =
        finding.replacement().map(|(range, text)| json!({"start": range.start, "end": range.end, "text": text}));
    json!({
        "file": finding.file().unwrap_or(subject),
        "line": finding.line().max(1),
        "column": finding.column().max(1),
        "start": range.start,
        "end": range.end,
        "severity": finding.severity().to_string(),
        "code": finding.code(),
        "message": finding.message(),
        "help": finding.help(),
        "replacement": replacement,
        "calls": Vec::from_iter(calls),
    })
}
