//! Builds each check's message, and makes sure that one mistake gives only one message.

use std::collections::{HashMap, HashSet};

use precast_common::Span;

use super::value::Identity;
use super::{Check, Checker, Evidence, Place, Question, Site};

/// A check is not reported if an earlier one with the same cause fails. Only this many earlier checks are consulted,
/// because consulting them all would take quadratic time.
const MOST_CONSULTED: usize = 2;
/// A message shows this many of the calls that lead to it.
const SHOWN_CALLS: usize = 3;
/// Further checks are dropped. Each one scans the source for its line, and adds to rustc's work.
const MOST_CHECKS: usize = 5000;

/// A single slip that may make several checks fail.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Cause {
    /// One operation. It gets one message, however many arguments are wrong and however many callers reach it.
    Operation(Place),
    /// A value whose members a called template reads. If the caller passed the wrong value, every member is missing.
    Receiver(Identity),
    /// An `Option` that has no guard.
    Unguarded(Identity),
    /// A dict that lacks a key, or a call that passes no data.
    Gap(Place),
}

pub(super) struct Report<'p> {
    pub site: Site<'p>,
    /// The calls that lead to `site`, outermost first.
    pub callers: Vec<Site<'p>>,
    pub causes: Vec<Cause>,
    pub question: Question,
    pub evidence: Evidence,
    pub message: String,
    pub help: Option<String>,
}

#[derive(Default)]
pub(super) struct Reports {
    pub checks: Vec<Check>,
    /// The checks so far, so that one repeated in several places is reported once. A check that needs no types also has
    /// its place here, and so is reported at each.
    asked: HashSet<(Question, String, Option<Place>)>,
    consulted: HashMap<Cause, Vec<Question>>,
    /// The causes that are certain to be reported already, so that later checks with one of them can be dropped.
    settled: HashSet<Cause>,
}

impl<'p> Checker<'p> {
    /// A report that points at `span`, in `operation`.
    pub(super) fn mistake(&self, span: Span, operation: Span, question: Question, message: String) -> Report<'p> {
        Report {
            site: self.site(span),
            callers: self.callers[self.callers.len().saturating_sub(SHOWN_CALLS)..].to_vec(),
            causes: vec![Cause::Operation(self.site(operation).place())],
            question,
            evidence: Evidence::None,
            message,
            help: None,
        }
    }

    /// Reports a mistake that is there whatever the types.
    pub(super) fn certain(&mut self, span: Span, operation: Span, message: String) {
        self.report(self.mistake(span, operation, Question::Yes, message));
    }

    pub(super) fn report(&mut self, report: Report<'p>) {
        let is_open = self.request.has_types && report.question != Question::No;
        if !self.in_trial && (is_open || report.question == Question::Yes) {
            self.reports.add(report);
        }
    }
}

impl Reports {
    fn add(&mut self, report: Report<'_>) {
        if self.checks.len() >= MOST_CHECKS || report.causes.iter().any(|cause| self.settled.contains(cause)) {
            return;
        }
        let is_certain = report.question == Question::Yes;
        let mut earlier = Vec::new();
        for &cause in &report.causes {
            self.settled.extend(is_certain.then_some(cause));
            let consulted = self.consulted.entry(cause).or_default();
            earlier.extend(consulted.iter().filter(|&it| !earlier.contains(it)).cloned().collect::<Vec<_>>());
            if consulted.len() < MOST_CONSULTED && !consulted.contains(&report.question) {
                consulted.push(report.question.clone());
            }
        }
        let place = is_certain.then(|| report.site.place());
        if earlier.contains(&report.question)
            || !self.asked.insert((report.question.clone(), report.message.clone(), place))
        {
            return;
        }
        self.checks.push(Check {
            message: report.text(),
            label: report.site.0.source.label.clone(),
            question: report.question,
            unless: earlier.into_iter().fold(Question::No, Question::or),
            evidence: report.evidence,
        });
    }
}

impl Report<'_> {
    fn text(&self) -> String {
        let excerpt = |Site(definition, span): &Site<'_>| definition.source.locate(*span).to_string();
        let mut lines = vec![self.message.clone(), excerpt(&self.site)];
        lines.extend(self.callers.iter().rev().map(|caller| format!("called from\n{}", excerpt(caller))));
        lines.extend(self.help.iter().map(|help| format!("help: {help}")));
        lines.join("\n")
    }
}
