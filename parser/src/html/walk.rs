//! Carries a context along every path through one definition.
//!
//! A loop's body must also be safe when it starts where its first iteration ended. Unless that is
//! where it started, the body is walked a second time. This is called a trial: it records no edits,
//! and only has to end in a context that agrees with the first. A loop inside a trial is walked
//! once for each context that it starts in, so nested loops do not double the work at each level.

use std::collections::HashMap;
use std::mem;
use std::ops::Range;

use precast_common::html::{Markup, Place};
use precast_common::{Escape, Span};

use super::context::{Context, Language, Script};
use super::libraries::{self, Claim};
use super::outline::Step;
use super::problem::{Meeting, Problem};
use super::{chain, text, xml};
use crate::plan::Edit;
use crate::tree::{Expr, ExprKind};
use crate::{Diagnostic, Settings, Source};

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
    /// The claim on the attribute that it is in, if the context does not honour that.
    ignored: Option<Claim>,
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
    settings: &'p Settings,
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
    /// The values and calls that are in an attribute whose claim is ignored.
    pub exposed: Vec<(Span, Claim)>,
}

impl<'p> Walk<'p> {
    /// A walk along the `steps` of a definition in `source`, which starts in `context`.
    pub fn new(source: &'p Source, settings: &'p Settings, steps: Range<usize>, context: Context) -> Self {
        Self {
            source,
            settings,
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
            exposed: Vec::new(),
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
                    let tidied =
                        point.read(text, span, self.settings).map_err(|(span, problem)| self.report(problem, span))?;
                    self.record(span, tidied.map_or(Edit::Keep, Edit::Text));
                }
                (Step::Print(value), Some(point)) => {
                    if !matches!(value.kind, ExprKind::Constant(_)) {
                        self.exposed.extend(point.exposure(value.span));
                    }
                    let edit =
                        point.print(value, self.settings).map_err(|(span, problem)| self.report(problem, span))?;
                    self.record(value.span, edit);
                }
                (Step::Call(name, span), Some(point)) => {
                    self.exposed.extend(point.exposure(span));
                    return Ok(Stop::Call(name, span, point.context.clone()));
                }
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
            if point.context.markup != context.markup || point.context.is_text() {
                (point.tag, point.ignored) = (span, None);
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
    fn read(&mut self, text: &str, span: Span, settings: &Settings) -> Result<Option<String>, (Span, Problem)> {
        let character_at = |offset: usize| {
            let start = span.start as usize + offset;
            // A front end may have changed the text, and then an offset in it does not match the source.
            let is_verbatim = span.start as usize + text.len() == span.end as usize;
            if is_verbatim { Span::new(start, start + 1) } else { span }
        };
        let reading = match settings.escape {
            Some(Escape::Xml) => xml::read(&mut self.context, text),
            _ => text::read(&mut self.context, text, &settings.attributes),
        };
        let reading = reading.map_err(|(at, problem)| (character_at(at), problem))?;
        self.tag = reading.last_tag.map_or(self.tag, character_at);
        self.literal = reading.last_literal.map_or(self.literal, character_at);
        let Markup { place, attribute, .. } = self.context.markup;
        self.ignored = match (place, reading.last_attribute) {
            (Place::Text | Place::Tag | Place::Body | Place::Comment, _) => None,
            (_, None) => self.ignored,
            (_, Some(name)) => libraries::claim(text[name].trim_ascii_start()).filter(|claim| {
                claim.is_certain && claim.holds != attribute && !settings.attributes.contains(&claim.library)
            }),
        };
        Ok(reading.tidied)
    }

    /// Moves over `value`, and gives the edit that escapes it.
    fn print(&mut self, value: &Expr, settings: &Settings) -> Result<Edit, (Span, Problem)> {
        if settings.escape == Some(Escape::Xml) {
            let escapers = xml::escapers(&self.context).map_err(|problem| (value.span, problem))?;
            return Ok(chain::xml_edit_for(value, escapers));
        }
        chain::choose(&mut self.context, value).map(|chain| chain::edit_for(value, chain))
    }

    /// The entry of [`Walk::exposed`] for what is written here from `span`, if it needs one.
    fn exposure(&self, span: Span) -> Option<(Span, Claim)> {
        let is_in_value = matches!(self.context.markup.place, Place::BeforeValue | Place::Value(_));
        self.ignored.filter(|_| is_in_value).map(|claim| (span, claim))
    }
}
