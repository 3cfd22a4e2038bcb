//! The error for a fault in what a template wrote.

use super::{Error, Position};
use crate::Origin;
use crate::manifest::Output;
use crate::pattern::base_name;

/// How many helpers are shown, from the innermost outwards.
const HELPERS_SHOWN: usize = 3;

impl Error {
    /// Points at the line of a template that wrote byte `offset` of the `output` of `file`, and shows that output.
    pub(crate) fn in_output(mut self, file: &str, output: &Output, offset: usize) -> Self {
        let place = Position::at(file, &output.text, offset);
        let traced = output.trace.as_ref().and_then(|trace| Some((trace, trace.at(offset)?)));
        // Where the output's lines are the template's own, the trace has nothing to add.
        let is_news = |origin: &Origin| (origin.file(), origin.line(), origin.helper()) != (file, place.line, None);
        let Some((trace, origin)) = traced.filter(|(_, origin)| is_news(origin)) else {
            return self.at(&place).with_line("note: these are the lines that the template gave, and not its own");
        };

        self.0.position = Some((origin.file().to_owned(), origin.line()));
        self = self.with_line(origin.location());
        if origin.file() != file {
            self = self.with_line(format_args!("note: while rendering {file}"));
        }
        let helpers = Vec::from_iter(origin.chain().skip(1));
        for helper in &helpers[helpers.len().saturating_sub(HELPERS_SHOWN)..] {
            self = self.with_line("note: which prints what this wrote").with_line(helper.location());
        }
        let origins = Vec::from_iter(trace.lines(&output.text, 0).map(|(_, origin)| origin));
        let margin = |line: usize| {
            let writer = origins.get(line - 1).and_then(|origin| origin.as_ref()?.chain().last());
            writer.map(|writer| format!("{}:{}", base_name(writer.file()), writer.line())).unwrap_or_default()
        };
        self.with_line(format_args!("note: this is the output, beside what wrote each line{}", place.excerpt(margin)))
    }
}
