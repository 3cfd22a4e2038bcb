//! Builds each check's message, and makes sure that one mistake gives only one message.

use std::collections::{HashMap, HashSet};

use precast_common::{Diagnostic, Level, Severity, Span};

use super::options::CURE;
use super::value::Identity;
use super::{Check, Checker, Evidence, FunctionTypes, Probes, Question, Site, SiteKey, Types};

/// A check is not reported if an earlier one with the same cause fails. Only this many earlier checks are consulted,
/// because consulting them all would take quadratic time.
const MOST_CONSULTED: usize = 2;
/// A message shows this many of the calls that lead to it.
const SHOWN_CALLS: usize = 3;
/// Further checks are dropped. Each one scans the source for its line, and adds to rustc's work.
const MOST_CHECKS: usize = 5000;
/// The same where the types are known, so that each check is a mistake.
const MOST_MISTAKES: usize = 200;

/// A single slip that may make several checks fail.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Cause {
    /// One operation. It gets one message, however many arguments are wrong and however many callers reach it.
    Operation(SiteKey),
    /// A value whose members a called template reads. If the caller passed the wrong value, every member is missing.
    Receiver(Identity),
    /// An `Option` that has no guard.
    Unguarded(Identity),
    /// A dict that lacks a key, or a call that passes no data.
    Gap(SiteKey),
}

pub(super) struct Report<'p> {
    pub site: Site<'p>,
    /// The calls that lead to `site`, outermost first.
    pub callers: Vec<Site<'p>>,
    pub causes: Vec<Cause>,
    pub question: Question,
    pub evidence: Evidence,
    /// Whether `none_is_absent` would cure the mistake.
    pub is_cured: Question,
    /// It has no location yet, since finding one reads the source.
    pub diagnostic: Diagnostic,
}

#[derive(Default)]
pub(super) struct Reports {
    pub checks: Vec<Check>,
    /// The checks so far, so that one repeated in several places is reported once. A check that needs no types also has
    /// its place here, and so is reported at each.
    asked: HashSet<(Question, String, Option<SiteKey>, Severity)>,
    consulted: HashMap<(Cause, Severity), Vec<Question>>,
    /// The causes that are certain to be reported already, so that later checks with one of them can be dropped.
    settled: HashSet<(Cause, Severity)>,
}

impl<'p, F: FunctionTypes> Checker<'p, F> {
    /// A report that points at `span`, in `operation`.
    pub(super) fn mistake(
        &self,
        span: Span,
        operation: Span,
        question: Question,
        mut diagnostic: Diagnostic,
    ) -> Report<'p> {
        // Where a build refuses such a mistake, it does so before this pass runs.
        let level = Some(diagnostic.code.level()).filter(|&level| level != Level::Error).unwrap_or(Level::Checked);
        diagnostic.severity = level.severity(self.request.strict && !self.excuses.apply() && !question.is_tentative());
        Report {
            site: self.site(span),
            callers: self.callers[self.callers.len().saturating_sub(SHOWN_CALLS)..].to_vec(),
            causes: vec![Cause::Operation(self.site(operation).key())],
            question,
            evidence: Evidence::None,
            is_cured: Question::No,
            diagnostic,
        }
    }

    /// Reports a mistake that is there whatever the types.
    pub(super) fn certain(&mut self, span: Span, operation: Span, diagnostic: Diagnostic) {
        self.report(self.mistake(span, operation, Question::Yes, diagnostic));
    }

    pub(super) fn report(&mut self, report: Report<'p>) {
        let most = if matches!(self.request.types, Types::Known(_)) { MOST_MISTAKES } else { MOST_CHECKS };
        if !self.in_trial
            && self.reports.checks.len() < most
            && !self.is_allowed(&report)
            && let Some(report) = self.answered(report)
        {
            self.reports.add(report, &self.probes);
        }
    }

    fn is_allowed(&self, report: &Report<'p>) -> bool {
        let covers = |Site(definition, span): &Site<'p>| {
            self.allowances.cover(report.diagnostic.code, &definition.source.label, span.start)
        };
        let is_refused = report.diagnostic.severity == Severity::Error && !self.request.strict;
        !is_refused && (covers(&report.site) || report.callers.iter().any(covers))
    }
}

impl Reports {
    fn add(&mut self, report: Report<'_>, probes: &Probes) {
        let Report { causes, question, diagnostic, .. } = &report;
        // An error makes a warning needless, but a warning must not hide an error.
        let (severity, is_certain) = (diagnostic.severity, *question == Question::Yes);
        let rivals = Vec::from_iter(causes.iter().flat_map(|&cause| [(cause, Severity::Error), (cause, severity)]));
        if rivals.iter().any(|rival| self.settled.contains(rival)) {
            return;
        }
        let mut earlier = Vec::new();
        for question in rivals.iter().filter_map(|rival| self.consulted.get(rival)).flatten() {
            earlier.extend((!earlier.contains(question)).then(|| question.clone()));
        }
        for &cause in causes {
            self.settled.extend(is_certain.then_some((cause, severity)));
            let consulted = self.consulted.entry((cause, severity)).or_default();
            if consulted.len() < MOST_CONSULTED && !consulted.contains(question) {
                consulted.push(question.clone());
            }
        }
        let key =
            |severity| (question.clone(), diagnostic.message.clone(), is_certain.then(|| report.site.key()), severity);
        if earlier.contains(question) || self.asked.contains(&key(Severity::Error)) || !self.asked.insert(key(severity))
        {
            return;
        }
        // Each one that is kept costs rustc time.
        earlier.retain(|earlier| !probes.rules_out(earlier, question));
        let unless = earlier.into_iter().fold(Question::No, Question::or);
        let (diagnostic, Report { question, evidence, is_cured, .. }) = (report.located(), report);
        let check = Check { question, unless, evidence, diagnostic };
        if is_cured != Question::No {
            let (question, diagnostic) = (check.question.clone().and(is_cured.clone()), check.diagnostic.clone());
            self.checks.push(Check { question, diagnostic: diagnostic.with_help(CURE.to_owned()), ..check.clone() });
        }
        if is_cured != Question::Yes {
            self.checks.push(Check { unless: check.unless.or(is_cured), ..check });
        }
    }
}

impl Report<'_> {
    fn located(&self) -> Diagnostic {
        let calls = self.callers.iter().rev().map(|Site(caller, span)| caller.source.locate(*span)).collect();
        let mut diagnostic = self.diagnostic.clone().at(&self.site.0.source, self.site.1);
        diagnostic.calls = calls;
        diagnostic
    }
}
