//! Checks `eq`, `ne`, `lt`, `le`, `gt` and `ge`, and works out the result where both sides are constants.

use std::cmp::Ordering;

use precast_common::{Class, Code, Diagnostic, Need};

use super::exprs::Call;
use super::needs::Operand;
use super::report::Report;
use super::type_tests::Inspection;
use super::value::{Case, Value};
use super::{Checker, Evidence, FunctionTypes, ProbeId, Question};
use crate::tree::Builtin;

impl<'p, F: FunctionTypes> Checker<'p, F> {
    /// Checks a call of `eq` or `ne`.
    pub(super) fn equality(&mut self, builtin: Builtin, call: Call<'_, 'p>) -> Value<'p> {
        let (left, others) = (&call.values[0], &call.values[1..]);
        call.values.iter().for_each(|value| self.gaps.note_test(value));
        for (index, right) in call.values.iter().enumerate().skip(1) {
            call.with_operand(name(builtin), index, |operand| {
                self.require_alike(builtin, left, right, operand);
                for (enums, text) in [(left, right), (right, left)] {
                    if self.is_inspected(enums, Inspection::Surface) {
                        continue;
                    }
                    let enums = Vec::from_iter(enums.cases().filter(|case| !case.is_nil()));
                    let enums = self.probes_of(&enums).unwrap_or_default();
                    self.require_variant(&enums, text, operand);
                }
                if let Some(class) = right.only().and_then(Case::class).filter(|&class| class != Class::Nil) {
                    call.with_operand(name(builtin), 0, |operand| {
                        self.require_guard(left, operand, &|probe| Question::Vacant(class.equal(), probe));
                    });
                }
            });
        }
        let outcomes = others.iter().map(|right| are_equal(left.only()?, right.only()?));
        let equal = match (outcomes.collect::<Option<Vec<bool>>>(), call.values) {
            (Some(outcomes), _) => self.values.single(Case::Bool(outcomes.contains(&true))),
            // `eq .X nil` guards later uses of `.X` just as `not .X` does.
            (None, [value, nil] | [nil, value]) if nil.only() == Some(Case::NIL) => self.test_for_nil(value),
            _ => self.values.known(Class::Bool),
        };
        if equal.truth().is_none() {
            self.test_variant(&equal, call.values);
        }
        if builtin == Builtin::Eq { equal } else { self.negation(&equal) }
    }

    fn test_for_nil(&mut self, value: &Value<'p>) -> Value<'p> {
        if value.cases().all(|case| matches!(case, Case::Typed(_)) || case.is_nil()) {
            self.negation(value)
        } else {
            self.values.known(Class::Bool)
        }
    }

    /// Checks a call of `lt`, `le`, `gt` or `ge`.
    pub(super) fn order(&mut self, builtin: Builtin, call: Call<'_, 'p>) -> Value<'p> {
        let (left, right) = (&call.values[0], &call.values[1]);
        for index in 0..2 {
            self.require_argument(name(builtin), call, index, Need::Ordered, false);
        }
        call.with_operand(name(builtin), 1, |operand| self.require_alike(builtin, left, right, operand));
        let (Some(Case::Int(left)), Some(Case::Int(right))) = (left.only(), right.only()) else {
            return self.values.known(Class::Bool);
        };
        let holds = match builtin {
            Builtin::Lt => Ordering::is_lt,
            Builtin::Le => Ordering::is_le,
            Builtin::Gt => Ordering::is_gt,
            _ => Ordering::is_ge,
        };
        self.values.single(Case::Bool(holds(left.cmp(&right))))
    }

    fn require_alike(&mut self, builtin: Builtin, left: &Value<'p>, right: &Value<'p>, operand: Operand<'_>) {
        for lefts in self.case_groups(left) {
            for rights in self.case_groups(right) {
                let (Some(lefts), Some(rights)) = (self.probes_of(&lefts), self.probes_of(&rights)) else { continue };
                let question = self.all_unlike(&lefts, &rights);
                if question == Question::No {
                    continue;
                }
                // An `Option` in an ordering has been reported as such.
                let is_cured = match builtin {
                    Builtin::Eq | Builtin::Ne => self.cure(&question, &[&lefts[..], &rights].concat(), |this, held| {
                        this.all_unlike(&held[..lefts.len()], &held[lefts.len()..])
                    }),
                    _ => Question::No,
                };
                let is_plain = [lefts[0], rights[0]].iter().all(|&probe| self.probes.class(probe).is_some());
                let evidence = if is_plain { Evidence::None } else { Evidence::Incomparable(lefts[0], rights[0]) };
                let what = match [lefts[0], rights[0]].map(|probe| self.noun(probe)) {
                    [Some(left), Some(right)] => format!("{left} with {right}"),
                    [Some(known), None] | [None, Some(known)] => format!("this type with {known}"),
                    [None, None] => "these two types".to_owned(),
                };
                let diagnostic =
                    Diagnostic::new(Code::Incomparable, format!("`{}` cannot compare {what}", name(builtin)));
                self.report(Report {
                    evidence,
                    is_cured,
                    ..self.mistake(operand.operation, operand.operation, question, diagnostic)
                });
            }
        }
    }

    /// Whether none of `lefts` compares with any of `rights`.
    pub(super) fn all_unlike(&self, lefts: &[ProbeId], rights: &[ProbeId]) -> Question {
        let with = |&left: &ProbeId| Question::all(rights.iter().map(|&right| self.probes.unlike(left, right)));
        Question::all(lefts.iter().map(with))
    }

    /// If `text` is a constant and all of `enums` are enums, checks that one has a variant of that name.
    pub(super) fn require_variant(&mut self, enums: &[ProbeId], text: &Value<'p>, operand: Operand<'_>) {
        let (Some(Case::Text(name)), [first, ..]) = (text.only(), enums) else { return };
        if enums.iter().all(|&probe| self.probes.class(probe).is_none()) {
            let question = Question::all(enums.iter().map(|&probe| Question::LacksVariant(probe, name.to_owned())));
            let diagnostic =
                Diagnostic::new(Code::UnknownVariant, format!("no variant of this enum is the string {name:?}"));
            self.report(Report {
                evidence: Evidence::NoSuchVariant(*first),
                ..self.mistake_in(operand, text, question, diagnostic)
            });
        }
    }
}

fn name(builtin: Builtin) -> &'static str {
    match builtin {
        Builtin::Eq => "eq",
        Builtin::Ne => "ne",
        Builtin::Lt => "lt",
        Builtin::Le => "le",
        Builtin::Gt => "gt",
        _ => "ge",
    }
}

fn are_equal(left: Case<'_>, right: Case<'_>) -> Option<bool> {
    match (left, right) {
        (Case::Bool(left), Case::Bool(right)) => Some(left == right),
        (Case::Int(left), Case::Int(right)) => Some(left == right),
        (Case::Text(left), Case::Text(right)) => Some(left == right),
        _ if left.is_nil() || right.is_nil() => Some(left.class()? == right.class()?),
        _ => None,
    }
}
