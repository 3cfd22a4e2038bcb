//! Turns the interpreter's marks into a [`Trace`].
//!
//! What a helper writes goes through functions such as `nindent`, `trim` or `fromYaml | toYaml` before an action prints
//! it. They move lines and change their indentation, so a printed line is recognised by its content.

use std::cell::RefCell;
use std::collections::{HashMap, VecDeque};
use std::sync::Arc;

use precast::__private::{Mark, Marks};
use precast_common::Span;
use precast_parser::Source;

use super::{Origin, Trace, lines};
use crate::render::without_no_value;

/// The state of a traced render.
#[derive(Default)]
pub struct Tracer {
    pub marks: Marks,
    /// The captures of the templates that are still running.
    captures: RefCell<Vec<Capture>>,
    line_breaks: RefCell<LineBreaks>,
}

/// The offsets of the line breaks in each source, by its address. Holding the source keeps that address its own.
type LineBreaks = HashMap<*const Source, (Arc<Source>, Vec<usize>)>;

/// The result of one call of `include` or `tpl`.
struct Capture {
    /// The number of marks before the call. The last of them is that of the action which holds it, if one does.
    marks: usize,
    /// The [`content`] and the origin of each line that is not blank.
    lines: Vec<(String, Origin)>,
}

/// The origins of captured lines, by their content. Equal lines are in the order in which they were written.
type Pool<'c> = HashMap<&'c str, VecDeque<&'c Origin>>;

impl Tracer {
    /// Runs `render`, and gives its text with the trace of it.
    pub fn trace<T: std::ops::Deref<Target = str>, E>(
        &self,
        render: impl FnOnce() -> Result<T, E>,
    ) -> Result<(T, Trace), E> {
        let (first_mark, first_capture) = (self.marks.0.borrow().len(), self.captures.borrow().len());
        let text = render();
        let marks = self.marks.0.borrow_mut().split_off(first_mark);
        let mut captures = self.captures.borrow_mut().split_off(first_capture);
        captures.iter_mut().for_each(|capture| capture.marks -= first_mark);
        text.map(|text| {
            let trace = self.assemble(&text, &marks, &captures);
            (text, trace)
        })
    }

    /// Runs `render` for a function, and keeps its trace until the caller's is put together.
    fn capture<T: std::ops::Deref<Target = str>, E>(&self, render: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
        let (text, trace) = self.trace(render)?;
        let lines = trace.lines(&text, 0).filter_map(|(line, origin)| content(line).zip(origin)).collect();
        self.captures.borrow_mut().push(Capture { marks: self.marks.0.borrow().len(), lines });
        Ok(text)
    }

    fn assemble(&self, text: &str, marks: &[Mark], mut captures: &[Capture]) -> Trace {
        // A capture that its own action does not print may be printed later, from a variable. It must then match as a
        // whole, since one equal line is no evidence.
        let (mut trace, mut kept) = (Trace::default(), HashMap::new());
        for (index, mark) in marks.iter().enumerate() {
            let end = marks.get(index + 1).map_or(text.len(), |next| next.position);
            let written = text.get(mark.position..end).unwrap_or_default();
            let is_text = mark.source.text.get(mark.span.start as usize..mark.span.end as usize) == Some(written);
            let made;
            (made, captures) = captures.split_at(captures.partition_point(|capture| capture.marks <= index + 1));
            let is_printed = |capture: &&Capture| capture.marks == index + 1 && !is_text;
            for capture in made.iter().filter(|capture| !is_printed(capture)) {
                kept.insert(Vec::from_iter(capture.lines.iter().map(|line| line.0.clone())), capture);
            }
            if is_text {
                self.add_text(&mut trace, mark, written);
                continue;
            }
            let stored = kept.get(&Vec::from_iter(written.lines().filter_map(content)));
            let stored = stored.copied().filter(|_| reads_variable(mark));
            let mut pool = Pool::new();
            for (line, origin) in made.iter().filter(is_printed).chain(stored).flat_map(|capture| &capture.lines) {
                pool.entry(line).or_default().push_back(origin);
            }
            self.add_action(&mut trace, mark, written, pool);
        }
        trace
    }

    fn add_text(&self, trace: &mut Trace, mark: &Mark, written: &str) {
        for (start, line) in lines(written) {
            let offset = mark.span.start as usize + start;
            let origin = self.origin(&mark.source, Span::new(offset, offset + line.len()));
            trace.0.push((mark.position + start, Origin { is_text: true, ..origin }));
        }
    }

    fn add_action(&self, trace: &mut Trace, mark: &Mark, written: &str, mut pool: Pool<'_>) {
        let action = self.origin(&mark.source, mark.span);
        for (start, line) in lines(written) {
            let helper = content(line).and_then(|line| pool.get_mut(line.as_str())?.pop_front());
            trace.0.push((mark.position + start, Origin { helper: helper.cloned().map(Arc::new), ..action.clone() }));
        }
    }

    fn origin(&self, source: &Arc<Source>, span: Span) -> Origin {
        let mut known = self.line_breaks.borrow_mut();
        let (_, breaks) = known.entry(Arc::as_ptr(source)).or_insert_with(|| {
            (Arc::clone(source), source.text.match_indices('\n').map(|(offset, _)| offset).collect())
        });
        let line = 1 + breaks.partition_point(|&offset| offset < span.start as usize);
        Origin { source: Arc::clone(source), span, line, is_text: false, helper: None }
    }
}

/// Whether the action at `mark` names a variable or the dot, other than for one of its members.
fn reads_variable(mark: &Mark) -> bool {
    let action = mark.source.text.get(..mark.span.end as usize).and_then(|text| text.rsplit("{{").next());
    let mut words = action.unwrap_or_default().split(|it: char| it.is_whitespace() || "(|)".contains(it));
    words.any(|word| word == "." || (word.starts_with('$') && !word.contains('.')))
}

/// What is left of a line wherever it is printed, unless that is nothing.
fn content(line: &str) -> Option<String> {
    Some(without_no_value(line.to_owned()).trim().to_owned()).filter(|content| !content.is_empty())
}

/// The functions that capture output. This `include` has no role, so that the interpreter calls it for every name.
#[precast::funcs]
#[func(exact)]
pub mod funcs {
    use precast::{Any, Context, GoString};

    use super::Tracer;
    use crate::render::{Outcome, funcs as plain, run_source, without_no_value};

    pub fn include(context: Context<'_>, #[state] tracer: &Tracer, name: &str, data: Any<'_>) -> Outcome<GoString> {
        tracer.capture(|| plain::include(context, name, data))
    }

    pub fn tpl(context: Context<'_>, #[state] tracer: &Tracer, source: &str, data: Any<'_>) -> Outcome<String> {
        tracer.capture(|| run_source(context, source, &data)).map(without_no_value)
    }
}
