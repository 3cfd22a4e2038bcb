//! Carries a context along every path through one definition.
//!
//! A loop's body is walked a second time, on trial, from where the first turn ended: that changes
//! nothing, but must end in a context that agrees. A loop inside a trial is walked once for each
//! context that it starts in, which keeps nested loops from doubling the work at each level.

use std::collections::HashMap;
use std::mem;

use precast_common::Span;

use super::context::{Context, Language, Script};
use super::outline::Step;
use super::problem::{Meeting, Problem};
use super::rewrite::Edit;
use super::{chain, text};
use crate::tree::Invoke;
use crate::{Diagnostic, Source};

/// Why a walk has stopped.
pub(super) enum Stop<'p> {
    /// It needs to be told where this call ends, with [`Walk::returned`].
    Call(&'p Invoke, Context),
    /// A trial is over. This is the bookmark from when it began.
    TrialEnded(usize),
    End(Context),
}

/// A context, with where to point if it is never closed.
#[derive(Clone, Default)]
struct Point {
    context: Context,
    tag: Span,
    literal: Span,
}

/// No path leads to what follows a `break` or `continue`.
type Path = Option<Point>;

struct OpenLoop {
    /// The index of its [`Step::Loop`].
    head: usize,
    start: Path,
    jumps: Vec<(Point, Span)>,
    /// During the second turn, the end of the first, and the caller's bookmark.
    trial: Option<(Path, usize)>,
}

pub(super) struct Walk<'p> {
    source: &'p Source,
    steps: &'p [Step<'p>],
    next: usize,
    path: Path,
    /// The paths set aside by each open fork and diversion.
    waiting: Vec<Path>,
    loops: Vec<OpenLoop>,
    trials: usize,
    /// Where the loops inside trials have ended, by head and starting context.
    tried: HashMap<(usize, Context), Path>,
    edits: Vec<Edit>,
}

impl<'p> Walk<'p> {
    pub fn new(source: &'p Source, steps: &'p [Step<'p>], context: Context) -> Self {
        let path = Some(Point { context, ..Point::default() });
        let (waiting, loops, tried, edits) = Default::default();
        Self { source, steps, next: 0, path, waiting, loops, trials: 0, tried, edits }
    }

    pub fn is_on_trial(&self) -> bool {
        self.trials > 0
    }

    pub fn into_edits(self) -> Vec<Edit> {
        self.edits
    }

    pub fn report(&self, problem: Problem, span: Span) -> Diagnostic {
        let diagnostic = problem.at(self.source, span);
        match self.is_on_trial() {
            true => Diagnostic { message: format!("on a loop's second turn, {}", diagnostic.message), ..diagnostic },
            false => diagnostic,
        }
    }

    /// Goes on to the next stop. A trial that begins on the way keeps `bookmark`.
    pub fn proceed(&mut self, bookmark: usize) -> Result<Stop<'p>, Diagnostic> {
        while let Some(&step) = self.steps.get(self.next) {
            self.next += 1;
            match (step, &mut self.path) {
                (Step::Text(..) | Step::Print(_) | Step::Call(_), None) => self.record(Edit::Unreachable),
                (Step::Text(text, span), Some(point)) => {
                    let tidied = point.read(text, span).map_err(|(span, problem)| self.report(problem, span))?;
                    self.record(Edit::Text(tidied));
                }
                (Step::Print(value), Some(point)) => {
                    let chain = chain::choose(&mut point.context, value);
                    let chain = chain.map_err(|(span, problem)| self.report(problem, span))?;
                    self.record(Edit::Print(chain));
                }
                (Step::Call(invoke), Some(point)) => return Ok(Stop::Call(invoke, point.context.clone())),
                (Step::Fork, path) => self.waiting.push(path.clone()),
                (Step::Otherwise, path) => self.waiting.last_mut().into_iter().for_each(|start| mem::swap(start, path)),
                (Step::Join(span), _) => {
                    let (first, second) = (self.waiting.pop().flatten(), self.path.take());
                    self.path = self.meet(first, second, Meeting::Branches, span)?;
                }
                (Step::Loop(repeat), _) => self.enter_loop(repeat),
                (Step::Repeat(span), _) => {
                    if let Some(bookmark) = self.end_turn(span, bookmark)? {
                        return Ok(Stop::TrialEnded(bookmark));
                    }
                }
                (Step::Jump(span), path) => {
                    if let (Some(point), Some(innermost)) = (path.take(), self.loops.last_mut()) {
                        innermost.jumps.push((point, span));
                    }
                }
                (Step::Divert, path) => self.waiting.push(path.as_mut().map(mem::take)),
                (Step::Resume, _) => {
                    self.expect_text()?;
                    self.path = self.waiting.pop().flatten();
                }
            }
        }
        Ok(Stop::End(self.path.clone().unwrap_or_default().context))
    }

    /// Answers a [`Stop::Call`].
    pub fn returned(&mut self, instance: usize, context: Context) {
        if let (Some(point), Step::Call(invoke)) = (&mut self.path, self.steps[self.next - 1]) {
            if point.context.markup != context.markup {
                point.tag = invoke.span;
            }
            if point.context.language != context.language {
                point.literal = invoke.span;
            }
            point.context = context;
        }
        self.record(Edit::Call(instance));
    }

    /// Checks that nothing is open, as at the end of a page.
    pub fn expect_text(&self) -> Result<(), Diagnostic> {
        let Some(point) = self.path.as_ref().filter(|point| !point.context.is_text()) else { return Ok(()) };
        let in_literal = matches!(point.context.language, Language::Script(script) if script != Script::Code);
        Err(self.report(Problem::Unfinished(point.context.clone()), if in_literal { point.literal } else { point.tag }))
    }

    fn record(&mut self, edit: Edit) {
        if !self.is_on_trial() {
            self.edits.push(edit);
        }
    }

    fn meet(&self, first: Path, second: Path, meeting: Meeting, span: Span) -> Result<Path, Diagnostic> {
        match (first, second) {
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
            _ if !self.is_on_trial() => None,
            Some(start) => self.tried.get(&(head, start.context.clone())).cloned(),
            None => Some(None),
        };
        match known {
            Some(end) => (self.path, self.next) = (end, repeat + 1),
            None => self.loops.push(OpenLoop { head, start: self.path.clone(), jumps: Vec::new(), trial: None }),
        }
    }

    /// Starts the innermost loop's trial, or ends it and gives its bookmark.
    fn end_turn(&mut self, span: Span, bookmark: usize) -> Result<Option<usize>, Diagnostic> {
        let Some(mut open) = self.loops.pop() else { return Ok(None) };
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
        } else if let Some(start) = open.start.filter(|_| self.is_on_trial()) {
            self.tried.insert((open.head, start.context), end);
        }
        Ok(ended_trial.map(|(_, bookmark)| bookmark))
    }
}

impl Point {
    /// Moves over `text`, and gives what to write for it.
    fn read(&mut self, text: &str, span: Span) -> Result<String, (Span, Problem)> {
        let character_at = |offset: usize| {
            let start = span.start as usize + offset;
            // A front end may have changed the text, and then only its start is known.
            let is_verbatim = span.start as usize + text.len() == span.end as usize;
            if is_verbatim { Span::new(start, start + 1) } else { span }
        };
        let reading = text::read(&mut self.context, text).map_err(|(at, problem)| (character_at(at), problem))?;
        self.tag = reading.last_tag.map_or(self.tag, character_at);
        self.literal = reading.last_literal.map_or(self.literal, character_at);
        Ok(reading.tidied)
    }
}
