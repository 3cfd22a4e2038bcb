//! Traces the output to the template lines that wrote it.
//!
//! The interpreter marks where each text and action starts to write, and nothing is put into the output itself, so
//! checksums and `fromYaml` see what they always do. [`tracer`] follows the output of `include` and `tpl` to the action
//! that prints it. The result is a [`Trace`] for each file, which gives an [`Origin`] for any offset.

mod origin;
mod tracer;

pub use origin::Origin;
pub(crate) use tracer::{Tracer, funcs};

use crate::render::NO_VALUE;

/// The parts of a text in order, each with the offset at which it starts. None goes past the end of a line.
#[derive(Default)]
pub struct Trace(Vec<(usize, Origin)>);

impl Trace {
    /// What wrote the byte at `offset`.
    pub fn at(&self, offset: usize) -> Option<Origin> {
        let (start, origin) = self.0[..self.0.partition_point(|part| part.0 <= offset)].last()?;
        Some(origin.advanced(offset - start))
    }

    /// Each line of `text`, which starts at `offset`, with what wrote its first character that is not white space.
    pub fn lines<'t>(&self, text: &'t str, offset: usize) -> impl Iterator<Item = (&'t str, Option<Origin>)> {
        lines(text).map(move |(start, line)| {
            let indent = line.find(|it: char| !it.is_whitespace()).unwrap_or(line.len() - 1);
            (line, self.at(offset + start + indent))
        })
    }

    /// The trace of what is left of `text` once each `<no value>` is deleted.
    pub fn without_no_value(mut self, text: &str) -> Self {
        let deleted = Vec::from_iter(text.match_indices(NO_VALUE).map(|(start, _)| start));
        for (start, _) in &mut self.0 {
            let earlier = &deleted[..deleted.partition_point(|it| it < start)];
            if let Some((last, others)) = earlier.split_last() {
                *start -= others.len() * NO_VALUE.len() + NO_VALUE.len().min(*start - last);
            }
        }
        self
    }
}

/// The lines of `text` with their line breaks, each with its offset.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split_inclusive('\n').scan(0, |next, line| Some((std::mem::replace(next, *next + line.len()), line)))
}
