//! Who answers the pass's questions about types, and what the pass does where it can have the answers at once.

use std::sync::Arc;

use precast_common::{Class, Severity, Span};

use super::report::{Cause, Report};
use super::value::{Case, Value};
use super::{Checker, Evidence, FunctionTypes, Probe, ProbeId, Probes, Question};
use crate::{Diagnostic, Source};

/// Where the answers come from.
#[derive(Clone, Copy)]
pub enum Types<'p> {
    /// Nowhere, so only the mistakes that need no types are reported.
    Unknown,
    /// From rustc, after the pass has ended. Each open question becomes a check.
    AskedLater,
    /// From data, as each question comes up. Every check that is left is then a mistake.
    Known(&'p dyn Answers),
}

/// Types that the pass can ask about. It is a trait so that a build without schemas need not compile them.
pub trait Answers {
    /// The answer to `question`.
    fn holds(&self, probes: &Probes, question: &Question) -> bool;
    /// Whether it holds without anything that is tentative, so that `strict` makes an error of it.
    fn holds_firmly(&self, probes: &Probes, question: &Question) -> bool;
    /// What a message calls a value of the type.
    fn noun(&self, probes: &Probes, probe: ProbeId) -> String;
    /// `finding`, for a `question` that holds, with its `evidence` in words.
    fn explain(&self, probes: &Probes, question: &Question, evidence: &Evidence, finding: Diagnostic) -> Diagnostic;
    /// Whether compiled code takes the type and all on the way to it as they are, so that rustc refuses a missing member.
    fn is_closed(&self, probes: &Probes, probe: ProbeId) -> bool;
    /// The finding for using the value without a guard, if it is a key that may not be there.
    fn doubt(&self, probes: &Probes, probe: ProbeId) -> Option<Diagnostic>;
}

/// One `.Member` or constant key, as one caller reaches it.
#[derive(Debug)]
pub struct Read {
    /// The text that `span` points into.
    pub source: Arc<Source>,
    /// The member with its receiver, or the key.
    pub span: Span,
    /// The member's name.
    pub name: String,
    /// The types that the receiver can have.
    pub receivers: Vec<ProbeId>,
    /// The keys of the dicts that the receiver can be.
    pub keys: Vec<String>,
    /// Whether a test has shown that the receiver is there.
    pub is_guarded: bool,
    /// Whether it fails on a nil receiver, as `.a.b` does and `(.a).b` does not.
    pub fails_on_nil: bool,
    /// The members and keys that tests have shown to be true here.
    pub guards: Vec<ProbeId>,
    /// The types that it can give.
    pub values: Vec<ProbeId>,
}

impl<'p, F: FunctionTypes> Checker<'p, F> {
    pub(super) fn knows_types(&self) -> bool {
        matches!(self.request.types, Types::Known(_))
    }

    /// The probe from which to read a key of `case`, if that may be a map.
    pub(super) fn probe_of_map(&mut self, case: Case<'p>) -> Option<ProbeId> {
        match case {
            Case::Typed(probe) => Some(probe),
            Case::Unknown | Case::Known(Class::Map) if self.knows_types() => self.probes.add(Probe::Unknown),
            _ => None,
        }
    }

    /// What a message calls a value of the type at `probe`, unless only rustc can say.
    pub(super) fn noun(&self, probe: ProbeId) -> Option<String> {
        match (self.probes.class(probe), self.request.types) {
            (Some(class), _) => Some(class.noun().to_owned()),
            (None, Types::Known(types)) => Some(types.noun(&self.probes, probe)),
            (None, _) => None,
        }
    }

    /// `report`, with its question answered if that can be done now. It is `None` if there is nothing to report.
    pub(super) fn answered(&self, mut report: Report<'p>) -> Option<Report<'p>> {
        match (&report.question, self.request.types) {
            (Question::No, _) => None,
            (Question::Yes, _) | (_, Types::AskedLater) => Some(report),
            (question, Types::Known(types)) if types.holds(&self.probes, question) => {
                if self.request.strict && !types.holds_firmly(&self.probes, question) {
                    report.diagnostic.severity = Severity::Warning;
                }
                report.is_cured = types.holds(&self.probes, &report.is_cured).into();
                report.diagnostic = types.explain(&self.probes, question, &report.evidence, report.diagnostic);
                // A misspelling is a mistake of its own, and no sign that the caller passed the wrong value.
                report.causes.retain(|it| report.diagnostic.respelling.is_none() || !matches!(it, Cause::Receiver(_)));
                Some(Report { question: Question::Yes, ..report })
            }
            _ => None,
        }
    }

    /// The severity of a member that `receiver` lacks, if a build refuses it before any check runs.
    pub(super) fn refusal(&self, receiver: &Value<'p>) -> Option<Severity> {
        let (Types::Known(types), Some(Case::Typed(probe))) = (self.request.types, receiver.only()) else {
            return None;
        };
        (receiver.is_static && types.is_closed(&self.probes, probe)).then_some(Severity::Error)
    }

    /// Checks that `value`, which is used at `span`, is no key that may be absent.
    pub(super) fn require_listed(&mut self, value: &Value<'p>, span: Span) {
        if let (Types::Known(types), &[(Case::Typed(probe), None)]) = (self.request.types, &value.alternatives[..])
            && let Some(finding) = types.doubt(&self.probes, probe)
        {
            let mut report = self.mistake(span, span, Question::Yes, finding);
            report.causes.push(Cause::Unguarded(value.identity));
            self.report(report);
        }
    }

    pub(super) fn note_read(
        &mut self,
        name: &str,
        span: Span,
        receiver: &Value<'p>,
        value: &Value<'p>,
        fails_on_nil: bool,
    ) {
        if self.in_trial || !self.knows_types() {
            return;
        }
        let mut probes = |value: &Value<'p>| {
            let cases = value.cases().filter(|case| !case.is_nil());
            Vec::from_iter(cases.flat_map(|case| self.probes_of(&[case]).unwrap_or_default()))
        };
        let (receivers, values) = (probes(receiver), probes(value));
        let dicts = receiver.cases().filter_map(|case| if let Case::Dict(dict) = case { Some(dict) } else { None });
        let keys = Vec::from_iter(dicts.flat_map(|it| &self.values.dicts[it].entries).map(|entry| entry.0.to_owned()));
        self.read_values.extend(values.last().map(|&probe| (value.identity, probe)));
        let guards = Vec::from_iter(
            self.state
                .truths
                .iter()
                .filter(|truth| truth.1)
                .filter_map(|truth| self.read_values.get(&truth.0).copied()),
        );
        self.spend((keys.len() + guards.len()) / 8);
        self.reads.push(Read {
            source: Arc::clone(&self.frame.definition.source),
            span,
            name: name.to_owned(),
            receivers,
            keys: if self.steps_left > 0 { keys } else { Vec::new() },
            is_guarded: receiver.alternatives.iter().all(|alternative| alternative.1 == Some(true)),
            fails_on_nil,
            guards,
            values,
        });
    }
}
