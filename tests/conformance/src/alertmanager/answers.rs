//! Go's outputs for Alertmanager's templates, and the comparison of a back end with them.

use std::io;
use std::path::Path;

use serde::Deserialize;

use super::Notification;
use crate::case::read_lines;

/// The templates' files, in the order of parsing.
pub const FILES: [&str; 2] = ["default.tmpl", "email.tmpl"];

/// The verdict on an output that equals Go's.
pub const MATCH: &str = "ok";

/// One way to run one template.
#[derive(Deserialize, PartialEq)]
pub struct Question {
    pub template: String,
    dot: String,
    escape: Option<String>,
}

impl Question {
    /// Whether the template takes the list of alerts, and not the whole notification.
    pub fn takes_alerts(&self) -> bool {
        self.dot == ".Alerts"
    }

    pub fn is_html(&self) -> bool {
        self.escape.is_some()
    }
}

#[derive(Deserialize)]
pub struct Answer {
    payload: String,
    #[serde(flatten)]
    pub question: Question,
    output: String,
}

pub fn read(folder: &Path) -> io::Result<Vec<Answer>> {
    read_lines(&folder.join("expected.jsonl"))
}

/// A line for each answer: [`MATCH`], or what `render` gave in its place.
pub fn compare(
    folder: &Path,
    render: impl Fn(&Question, &Notification) -> precast::Result<String>,
) -> io::Result<Vec<String>> {
    let verdict = |Answer { payload, question, output }: Answer| {
        let notification = serde_json::from_slice(&std::fs::read(folder.join(&payload))?)?;
        let problem = match render(&question, &notification) {
            Ok(text) if text == output => return Ok(MATCH.to_owned()),
            Ok(text) => difference(&output, &text),
            Err(error) => error.to_string(),
        };
        Ok(format!("`{}` on {payload}: {problem:?}", question.template))
    };
    read(folder)?.into_iter().map(verdict).collect()
}

fn difference(expected: &str, found: &str) -> String {
    let same = expected.chars().zip(found.chars()).take_while(|(left, right)| left == right).count();
    let rest = |text: &str| text.chars().skip(same).take(60).collect::<String>();
    format!("after {same} characters Go has `{}`, and precast `{}`", rest(expected), rest(found))
}
