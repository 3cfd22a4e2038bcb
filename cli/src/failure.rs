//! Errors and warnings, and how they look on standard error.

use std::fmt::Display;
use std::io::Write;

use clap::builder::styling::{AnsiColor, Style};
use precast::{Diagnostic, Severity};

const ERROR: Style = AnsiColor::Red.on_default().bold();
const WARNING: Style = AnsiColor::Yellow.on_default().bold();
const MARGIN: Style = AnsiColor::Blue.on_default().bold();
const HELP: Style = AnsiColor::Cyan.on_default().bold();

pub type Outcome<T> = Result<T, Failure>;

/// The errors that are yet to be printed. Each is a message, perhaps with a source line and advice under it.
#[derive(Default)]
pub struct Failure(Vec<String>);

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::new(error)
    }
}

impl Failure {
    pub fn new(error: impl Display) -> Self {
        Self(vec![format!("{error:#}")])
    }

    /// Adds an error unless it is already listed, since two templates may reach the same mistake.
    pub fn add(&mut self, error: impl Display) {
        let text = format!("{error:#}");
        if !self.0.contains(&text) {
            self.0.push(text);
        }
    }

    /// Gives each error the advice that `help` has for its first line, in place of its own.
    pub fn with_help(mut self, help: impl Fn(&str) -> Option<&'static str>) -> Self {
        for error in &mut self.0 {
            if let Some(help) = error.lines().next().and_then(&help) {
                *error = format!("{}\nhelp: {help}", error.split("\nhelp: ").next().unwrap_or_default());
            }
        }
        self
    }

    /// Adds the errors of `other`.
    pub fn append(&mut self, mut other: Self) {
        self.0.append(&mut other.0);
    }

    /// Fails if there is any error.
    pub fn into_outcome(self) -> Outcome<()> {
        if self.0.is_empty() { Ok(()) } else { Err(self) }
    }

    /// Prints the errors, in colour if that is wanted.
    pub fn report(&self) {
        let errors: Vec<String> = self.0.iter().map(|error| painted(ERROR, "error", error) + "\n").collect();
        // If standard error is closed, the exit status is all that is left.
        _ = write!(anstream::stderr(), "{}", errors.join("\n"));
    }
}

/// Prints warnings, which do not make the command fail.
pub fn warn(warnings: &[String]) {
    for warning in warnings {
        _ = writeln!(anstream::stderr(), "{}\n", painted(WARNING, "warning", warning));
    }
}

/// Prints a finding. Its code comes last, so that it can be copied into a comment that allows it.
pub fn show(finding: &Diagnostic) {
    let style = if finding.severity() == Severity::Error { ERROR } else { WARNING };
    let text = format!("{finding:#}\ncode: {}", finding.code());
    _ = writeln!(anstream::stderr(), "{}\n", painted(style, &finding.severity().to_string(), &text));
}

fn painted(style: Style, level: &str, message: &str) -> String {
    let mut lines = message.lines();
    let headline = format!("{style}{level}:{style:#} {}", lines.next().unwrap_or_default());
    lines.fold(headline, |text, line| text + "\n" + &painted_line(line))
}

fn painted_line(line: &str) -> String {
    if let Some(position) = line.strip_prefix("-->") {
        return format!("{MARGIN}-->{MARGIN:#}{position}");
    }
    if let Some((label @ ("help" | "note" | "code"), advice)) = line.split_once(':') {
        return format!("{HELP}{label}:{HELP:#}{advice}");
    }
    match line.split_once(" |") {
        Some((margin, carets)) if margin.trim().is_empty() => format!("{MARGIN}{margin} |{ERROR}{carets}{ERROR:#}"),
        Some((number, source)) if number.trim_start().parse::<usize>().is_ok() => {
            format!("{MARGIN}{number} |{MARGIN:#}{source}")
        }
        _ => line.to_owned(),
    }
}
