//! Checks `.Member`, and finds what it gives.

use precast_common::{Class, Code, Diagnostic, MissingKey, Need, Span};

use super::exprs::Call;
use super::needs::Operand;
use super::report::{Cause, Report};
use super::value::{Case, Implication, Value, alternative};
use super::variants::is_variant;
use super::{Callee, Checker, Evidence, FunctionTypes, Probe, ProbeId, Question, Selection};
use crate::tree::Member;

impl<'p, F: FunctionTypes> Checker<'p, F> {
    pub(super) fn member(&mut self, member: &'p Member, span: Span) -> Value<'p> {
        let is_tested = self.tested == Some(span);
        self.tested = is_tested.then_some(member.receiver.span);
        let receiver = self.expr(&member.receiver);
        self.require_listed(&receiver, member.receiver.span);
        // A member of an absent field is just missing, which is no mistake where it is only tested.
        let need = if is_tested && member.missing_key != MissingKey::Error { Need::Present } else { Need::Nothing };
        let value = self.member_of(&receiver, member, need, span);
        if is_variant(member) && value.truth().is_none() {
            self.values.implications.entry(value.identity).or_insert(Implication::VariantOf(receiver.identity));
        }
        self.note_read(&member.name, span, &receiver, &value, !member.nil_is_missing);
        value
    }

    fn member_of(&mut self, receiver: &Value<'p>, member: &'p Member, need: Need, span: Span) -> Value<'p> {
        let arguments = self.arguments(&member.arguments);
        self.values.lose_track_of_all(&arguments);
        for cases in self.case_groups(receiver) {
            self.require_member(member, span, receiver, &cases);
        }
        let narrowed = if is_variant(member) { None } else { self.within_variant(receiver) };
        if let Some((narrowed, selection)) = &narrowed {
            self.require_in_variant(member, span, narrowed, selection);
        }
        let opened = narrowed.as_ref().map_or(receiver, |narrowed| &narrowed.0);
        for cases in self.case_groups(opened) {
            self.method_arguments(member, Call { span, arguments: &member.arguments, values: &arguments }, &cases);
        }
        self.require_some(receiver, need, Operand::new(span, span, &|| format!("the value before `.{}`", member.name)));

        let mut alternatives = Vec::new();
        for case in opened.cases() {
            if let Case::Dict(dict) = case
                && let Some(entry) = self.values.dicts[dict].get(&member.name).cloned()
            {
                self.fill_gap(span);
                if receiver.only().is_some() {
                    return entry;
                }
                alternatives.extend(entry.alternatives);
                continue;
            }
            let found = match case {
                Case::Typed(probe) => self.member_probe(probe, member).map_or(Case::Unknown, Case::Typed),
                Case::Dict(dict) if receiver.only().is_some() => {
                    self.absent_key(dict, &member.name, member.missing_key, span)
                }
                Case::NoData(call) if receiver.only().is_some() => self.absent_data(call, member, span),
                Case::Dict(_) | Case::NoData(_) | Case::Known(Class::Nil) => Case::NIL,
                Case::Absent(_) => case,
                _ => self
                    .probe_of_map(case)
                    .and_then(|map| self.member_probe(map, member))
                    .map_or(Case::Unknown, Case::Typed),
            };
            if !found.is_nil() {
                self.fill_gap(span);
            }
            alternatives.push(alternative(found));
        }
        Value {
            identity: self.values.part(Some(receiver), &member.name, &arguments),
            is_static: receiver.is_static,
            ..self.values.any_of(alternatives)
        }
    }

    fn member_probe(&mut self, receiver: ProbeId, member: &Member) -> Option<ProbeId> {
        self.probes.add(Probe::Member(receiver, member.name.clone(), member.arguments.values.len()))
    }

    fn require_member(&mut self, member: &Member, span: Span, receiver: &Value<'p>, cases: &[Case<'p>]) {
        // A member of a missing value is normally just missing, so the nil cases say nothing about whether the name is
        // right.
        let fails_on_nil = self.request.strict && member.missing_key == MissingKey::Error;
        let cases =
            Vec::from_iter(cases.iter().copied().filter(|&case| !case.is_nil() || (fails_on_nil && case == Case::NIL)));
        let Some(probes) = self.probes_of(&cases) else { return };
        let (name, count) = (&member.name, member.arguments.values.len());
        let question = Question::all(probes.iter().map(|&probe| match self.probes.class(probe) {
            Some(class) => Question::from(class != Class::Map || count > 0),
            None => self.member_probe(probe, member).map_or(Question::No, Question::Lacks),
        }));
        if question == Question::No {
            return;
        }
        let followed = self.probes.followed(probes[0]);
        let subject = self.noun(followed).unwrap_or_else(|| "this type".to_owned());
        let evidence = self.probes.class(probes[0]).map_or(Evidence::NoSuchMember(probes[0]), |_| Evidence::None);
        let message = match count {
            0 => format!("{subject} has no field or method `{name}`"),
            1 => format!("{subject} has no method `{name}` that takes 1 argument"),
            _ => format!("{subject} has no method `{name}` that takes {count} arguments"),
        };
        let mut report =
            Report { evidence, ..self.mistake(span, span, question, Diagnostic::new(Code::UnknownMember, message)) };
        report.diagnostic.severity = self.refusal(receiver).unwrap_or(report.diagnostic.severity);
        report.causes.extend((!self.callers.is_empty()).then_some(Cause::Receiver(receiver.identity)));
        self.report(report);
    }

    /// Checks that the variants in `selection`, which is all that `narrowed` can be, have `member`.
    fn require_in_variant(&mut self, member: &Member, span: Span, narrowed: &Value<'p>, selection: &Selection) {
        let Some(Case::Typed(probe)) = narrowed.only() else { return };
        let (Some(whole), Some(found)) = (self.probes.get(probe).start(), self.member_probe(probe, member)) else {
            return;
        };
        let message = format!("this is {} here, which has no field or method `{}`", selection.words(), member.name);
        let report = self.mistake(span, span, Question::Lacks(found), Diagnostic::new(Code::OtherVariant, message));
        self.report(Report { evidence: Evidence::NoSuchMember(whole), ..report });
    }

    fn method_arguments(&mut self, member: &Member, call: Call<'_, 'p>, receivers: &[Case<'p>]) {
        if call.values.is_empty() {
            return;
        }
        let method = |case: &Case<'p>| match *case {
            Case::Typed(receiver) => self.member_probe(receiver, member).map(Callee::Method),
            _ => None,
        };
        let Some(methods) = receivers.iter().filter(|case| !case.is_nil()).map(method).collect::<Option<Vec<_>>>()
        else {
            return;
        };
        for index in 0..call.values.len() {
            self.ask_parameter(&member.name, &methods, call, index, index);
        }
    }
}
