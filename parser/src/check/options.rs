//! What `strict` asks of values that may be `None`: a guard before they are used, and care when they are tested.

use precast_common::{Code, Diagnostic, Need, Span};

use super::needs::Operand;
use super::report::{Cause, Report};
use super::type_tests::Inspection;
use super::value::{Case, Value};
use super::{Checker, Evidence, FunctionTypes, ProbeId, Question};

const GUARD: &str = "guard it with `if`, `with` or `and`";
/// The help for an `Option` that an operation does not look through.
pub(super) const CURE: &str =
    "mark the field `#[data(none_is_absent)]`, so that templates see what the `Option` holds, or else no value";

impl<'p, F: FunctionTypes> Checker<'p, F> {
    /// Checks that a guard keeps `value` from being `None`, or from being absent or unset where `need` refuses that.
    pub(super) fn require_some(&mut self, value: &Value<'p>, need: Need, operand: Operand<'_>) {
        let help = match need {
            Need::Range | Need::RangeWithKey => format!("{GUARD}, or mark the field `#[data(none_is_absent)]`"),
            _ => GUARD.to_owned(),
        };
        let fails = |probe| Question::Refuses(Need::Present, probe).or(Question::Vacant(need, probe));
        self.guard(value, operand, &fails, &|name| unguarded(name).with_help(help.clone()));
    }

    /// Checks that a guard keeps `value` from being a `None` for which `fails` holds.
    pub(super) fn require_guard(
        &mut self,
        value: &Value<'p>,
        operand: Operand<'_>,
        fails: &dyn Fn(ProbeId) -> Question,
    ) {
        self.guard(value, operand, fails, &|name| unguarded(name).with_help(GUARD.to_owned()));
    }

    /// Checks that `value`, which is printed at `span`, is not printed as `<nil>`.
    pub(super) fn require_shown(&mut self, value: &Value<'p>, span: Span) {
        // Where `and` stops at a `None`, the template has tested it.
        let untested = value.alternatives.iter().copied().filter(|alternative| alternative.1.is_none()).collect();
        let finding = |_| {
            let help = "guard it with `with` or `or`, or mark the field `#[data(none_is_absent)]`".to_owned();
            Diagnostic::new(Code::PrintedOption, "this prints `<nil>` if it is `None`").with_help(help)
        };
        let fails = |probe| Question::Refuses(Need::Present, probe).or(Question::Vacant(Need::Present, probe));
        let value = Value { alternatives: untested, ..value.clone() };
        self.guard(&value, Operand::new(span, span, &String::new), &fails, &finding);
    }

    /// Checks that `value`, whose truth is taken at `span`, is no `Option<bool>`.
    pub(super) fn require_plain_flag(&mut self, value: &Value<'p>, span: Span) {
        for case in value.cases() {
            let (Case::Typed(probe), true) = (case, self.request.strict) else { continue };
            let followed = self.probes.followed(probe);
            let question = Question::Refuses(Need::Present, probe).and(Question::Refuses(Need::NoBool, followed));
            let diagnostic =
                Diagnostic::new(Code::OptionalFlag, "an `Option<bool>` counts as true even if it is `Some(false)`")
                    .with_help(
                        "mark the field `#[data(none_is_absent)]`, or test for `Some` with `ne` and `nil`".to_owned(),
                    );
            self.report(Report {
                evidence: Evidence::MayBeNone(probe),
                ..self.mistake(span, span, question, diagnostic)
            });
        }
    }

    fn guard(
        &mut self,
        value: &Value<'p>,
        operand: Operand<'_>,
        fails: &dyn Fn(ProbeId) -> Question,
        finding: &dyn Fn(String) -> Diagnostic,
    ) {
        if !self.request.strict || self.is_inspected(value, Inspection::Presence) {
            return;
        }
        for &(case, truth) in &value.alternatives {
            if let (Case::Typed(probe), None | Some(false)) = (case, truth) {
                let mut report = self.mistake_in(operand, value, fails(probe), finding((operand.name)()));
                report.causes.push(Cause::Unguarded(value.identity));
                self.report(Report { evidence: Evidence::MayBeNone(probe), ..report });
            }
        }
    }
}

fn unguarded(name: String) -> Diagnostic {
    Diagnostic::new(Code::UnguardedOption, name + " may be `None`")
}
