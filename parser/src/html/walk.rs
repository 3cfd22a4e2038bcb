//! Carries a context along every path through one definition.
//!
//! A loop's body must also be safe when it starts where its first iteration ended. Unless that is
//! where it started, the body is walked a second time. This is called a trial: it records no edits,
//! and only has to end in a context that agrees with the first. A loop inside a trial is walked
//! once for each context that it starts in, so nested loops do not double the work at each level.

use std::collections::HashMap;
use std::mem;
use std::ops::Range;

use precast_common::Span;

use super::context::{Context, Language, Script};
use super::outline::Step;
use super::problem::{Meeting, Problem};
use super::{chain, text};
use crate::plan::Edit;
use crate::tree::Expr;
use crate::{Diagnostic, Source};

/// Why a walk has stopped.
pub(super) enum Stop<'p> {
    /// It has reached a call, with this name, span and context. [`Walk::returned`] must tell it where the call ends.
    Call(&'p str, Span, Context),
    /// A trial is over. The number is the `bookmark` that [`Walk::proceed`] had been given when the trial began.
    TrialEnded(usize),
    End(Context),
}

/// A context, with the tag and the literal that an error points at if they are never closed.
#[derive(Clone, Default)]
struct Point {
    context: Context,
    tag: Span,
    literal: Span,
}

/// The point that the walk has reached. It is `None` after a `break` or `continue`, where nothing can run.
type Path = Option<Point>;

struct OpenLoop {
    /// The index of its [`Step::Loop`].
    head: usize,
    start: Path,
    jumps: Vec<(Point, Span)>,
    /// The value of [`Walk::context_changing_calls`] when it began.
    context_changing_calls: usize,
    /// During a trial, where the first iteration ended, and the bookmark to give back when the trial ends.
    trial: Option<(Path, usize)>,
}

pub(super) struct Walk<'p> {
    source: &'p Source,
    /// The index of the next step, and of the step after this definition's last.
    next: usize,
    end: usize,
    path: Path,
    /// The paths set aside by each open fork and capture.
    waiting: Vec<Path>,
    loops: Vec<OpenLoop>,
    trials: usize,
    /// Where the loops inside trials have ended, by head and starting context.
    tried: Option<HashMap<(usize, Context), Path>>,
    /// How many calls have ended in a different context than they started in. Such a call may end elsewhere the next
    /// time, so a loop that holds one needs a trial.
    context_changing_calls: usize,
    edits: Vec<(Span, Edit)>,
    /// The steps taken and the bytes of text read, including those of trials.
    pub read: usize,
}

impl<'p> Walk<'p> {
    /// A walk along the `steps` of a definition in `source`, which starts in `context`.
    pub fn new(source: &'p Source, steps: Range<usize>, context: Context) -> Self {
        Self {
            source,
            next: steps.start,
            end: steps.end,
            path: Some(Point { context, ..Point::default() }),
            waiting: Vec::new(),
            loops: Vec::new(),
            trials: 0,
            tried: None,
            context_changing_calls: 0,
            edits: Vec::with_capacity(steps.len()),
            read: 0,
        }
    }

    pub fn is_in_trial(&self) -> bool {
        self.trials > 0
    }

    pub fn take_edits(&mut self) -> Vec<(Span, Edit)> {
        mem::take(&mut self.edits)
    }

    pub fn report(&self, problem: Problem, span: Span) -> Diagnostic {
        let diagnostic = problem.at(self.source, span);
        match self.is_in_trial() {
            true => Diagnostic { message: format!("on a loop's second turn, {}", diagnostic.message), ..diagnostic },
            false => diagnostic,
        }
    }

    /// Goes on to the next stop. A trial that begins on the way keeps `bookmark`, and gives it back when it ends.
    pub fn proceed(&mut self, steps: &[Step<'p>], bookmark: usize) -> Result<Stop<'p>, Diagnostic> {
        while let Some(&step) = steps[..self.end].get(self.next) {
            self.next += 1;
            self.read += if let Step::Text(text, _) = step { 1 + text.len() } else { 1 };
            match (step, &mut self.path) {
                (Step::Text(_, span) | Step::Call(_, span) | Step::Print(&Expr { span, .. }), None) => {
                    self.record(span, Edit::Unreachable);
                }
                (Step::Text(text, span), Some(point)) => {
                    let tidied = point.read(text, span).map_err(|(span, problem)| self.report(problem, span))?;
                    self.record(span, tidied.map_or(Edit::Keep, Edit::Text));
                }
                (Step::Print(value), Some(point)) => {
                    let chain = chain::choose(&mut point.context, value);
                    let chain = chain.map_err(|(span, problem)| self.report(problem, span))?;
                    self.record(value.span, chain::edit_for(value, chain));
                }
                (Step::Call(name, span), Some(point)) => return Ok(Stop::Call(name, span, point.context.clone())),
                (Step::Fork, path) => self.waiting.push(path.clone()),
                (Step::Otherwise, path) => self.waiting.last_mut().into_iter().for_each(|start| mem::swap(start, path)),
                (Step::Join(span), _) => {
                    let (first, second) = (self.waiting.pop().flatten(), self.path.take());
                    self.path = self.meet(first, second, Meeting::Branches, span)?;
                }
                (Step::Loop(repeat), _) => self.enter_loop(repeat),
                (Step::Repeat(span), _) => {
                    if let Some(bookmark) = self.end_iteration(span, bookmark)? {
                        return Ok(Stop::TrialEnded(bookmark));
                    }
                }
                (Step::Jump(span), path) => {
                    if let (Some(point), Some(innermost)) = (path.take(), self.loops.last_mut()) {
                        innermost.jumps.push((point, span));
                    }
                }
                (Step::StartCapture, path) => self.waiting.push(path.as_mut().map(mem::take)),
                (Step::EndCapture, _) => {
                    self.expect_text()?;
                    self.path = self.waiting.pop().flatten();
                }
            }
        }
        Ok(Stop::End(self.path.clone().unwrap_or_default().context))
    }

    /// Answers the [`Stop::Call`] at `span`: it becomes `edit`, and ends in `context`.
    pub fn returned(&mut self, span: Span, edit: Edit, context: Context) {
        if let Some(point) = self.path.as_mut().filter(|point| point.context != context) {
            if point.context.markup != context.markup {
                point.tag = span;
            }
            if point.context.language != context.language {
                point.literal = span;
            }
            point.context = context;
            self.context_changing_calls += 1;
        }
        self.record(span, edit);
    }

    /// Checks that nothing is open, as at the end of a page.
    pub fn expect_text(&self) -> Result<(), Diagnostic> {
        let Some(point) = self.path.as_ref().filter(|point| !point.context.is_text()) else { return Ok(()) };
        let in_literal = matches!(point.context.language, Language::Script(script) if script != Script::Code);
        Err(self.report(Problem::Unfinished(point.context.clone()), if in_literal { point.literal } else { point.tag }))
    }

    fn record(&mut self, span: Span, edit: Edit) {
        if !self.is_in_trial() {
            self.edits.push((span, edit));
        }
    }

    fn meet(&self, first: Path, second: Path, meeting: Meeting, span: Span) -> Result<Path, Diagnostic> {
        match (first, second) {
            (Some(first), Some(second)) if first.context == second.context => Ok(Some(first)),
            (Some(first), Some(second)) => match first.context.merged(&second.context) {
                Some(context) => Ok(Some(Point { context, ..first })),
                None => Err(self.report(Problem::Diverging(meeting, Box::new([first.context, second.context])), span)),
            },
            (first, second) => Ok(first.or(second)),
        }
    }

    fn enter_loop(&mut self, repeat: usize) {
        let head = self.next - 1;
        let known = match &self.path {
            _ if !self.is_in_trial() => None,
            Some(start) => self.tried.as_ref().and_then(|tried| tried.get(&(head, start.context.clone()))).cloned(),
            None => Some(None),
        };
        match known {
            Some(end) => (self.path, self.next) = (end, repeat + 1),
            None => {
                let (start, context_changing_calls) = (self.path.clone(), self.context_changing_calls);
                self.loops.push(OpenLoop { head, start, jumps: Vec::new(), context_changing_calls, trial: None });
            }
        }
    }

    /// Starts the innermost loop's trial, or ends it and gives its bookmark.
    fn end_iteration(&mut self, span: Span, bookmark: usize) -> Result<Option<usize>, Diagnostic> {
        let Some(mut open) = self.loops.pop() else { return Ok(None) };
        if self.would_repeat_itself(&open) {
            return Ok(None);
        }
        let mut end = self.path.take();
        let ended_trial = open.trial.take();
        if let Some((first_end, _)) = &ended_trial {
            self.trials -= 1;
            end = self.meet(first_end.clone(), end, Meeting::Iterations, span)?;
        }
        for (point, span) in open.jumps.drain(..) {
            end = self.meet(end, Some(point), Meeting::Jump, span)?;
        }
        self.path = end.clone();
        if ended_trial.is_none() {
            self.trials += 1;
            self.next = open.head + 1;
            self.loops.push(OpenLoop { trial: Some((end, bookmark)), ..open });
        } else if let Some(start) = open.start.filter(|_| self.is_in_trial()) {
            self.tried.get_or_insert_default().insert((open.head, start.context), end);
        }
        Ok(ended_trial.map(|(_, bookmark)| bookmark))
    }

    /// Whether a trial of `open` would do exactly what its first iteration has just done.
    fn would_repeat_itself(&self, open: &OpenLoop) -> bool {
        let is_plain =
            open.trial.is_none() && open.jumps.is_empty() && open.context_changing_calls == self.context_changing_calls;
        is_plain && matches!((&open.start, &self.path), (Some(start), Some(end)) if start.context == end.context)
    }
}

impl Point {
    /// Moves over `text`, and gives what to write in its place if that differs.
    fn read(&mut self, text: &str, span: Span) -> Result<Option<String>, (Span, Problem)> {
        let character_at = |offset: usize| {
            let start = span.start as usize + offset;
            // A front end may have changed the text, and then an offset in it does not match the source.
            let is_verbatim = span.start as usize + text.len() == span.end as usize;
            if is_verbatim { Span::new(start, start + 1) } else { span }
        };
        let reading = text::read(&mut self.context, text).map_err(|(at, problem)| (character_at(at), problem))?;
        self.tag = reading.last_tag.map_or(self.tag, character_at);
        self.literal = reading.last_literal.map_or(self.literal, character_at);
        Ok(reading.tidied)
    }
}
