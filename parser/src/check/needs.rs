//! Holds a value against what an operation accepts.

use precast_common::{Class, Need, Span};

use super::exprs::Call;
use super::report::{Cause, Report};
use super::value::{Case, Value};
use super::{Checker, Evidence, ProbeId, Question};

/// The part that a value plays in an operation.
#[derive(Clone, Copy)]
pub(super) struct Role<'r> {
    /// The value's own expression.
    pub span: Span,
    /// The whole operation, which gets one message at most.
    pub operation: Span,
    /// What a message calls the value.
    pub name: &'r dyn Fn() -> String,
}

impl<'r> Role<'r> {
    pub fn new(span: Span, operation: Span, name: &'r dyn Fn() -> String) -> Self {
        Self { span, operation, name }
    }
}

impl Call<'_, '_> {
    /// Runs `check` with the role of the argument at `index` of `callee`.
    pub fn with_role(&self, callee: &str, index: usize, check: impl FnOnce(Role<'_>)) {
        let name = || match self.values.len() {
            1 => format!("the argument of `{callee}`"),
            count if self.arguments.piped && index + 1 == count => format!("what is piped to `{callee}`"),
            _ => format!("argument {} of `{callee}`", index + 1),
        };
        check(Role::new(self.arguments.values[index].span, self.span, &name));
    }
}

impl<'p> Checker<'p> {
    /// The sets of cases that are each a mistake if all their members are: the whole value, or under `strict` each case.
    pub(super) fn suspects(&self, value: &Value<'p>) -> Vec<Vec<Case<'p>>> {
        if self.request.strict { value.cases().map(|case| vec![case]).collect() } else { vec![value.cases().collect()] }
    }

    /// The probe for each of `cases`, unless one is unknown. Those that only rustc can tell come first.
    pub(super) fn probes_of(&mut self, cases: &[Case<'p>]) -> Option<Vec<ProbeId>> {
        let probe = |case: &Case<'p>| match *case {
            Case::Typed(probe) => Some(probe),
            case => Some(self.probes.of(case.class()?)),
        };
        let mut probes = cases.iter().map(probe).collect::<Option<Vec<_>>>()?;
        probes.sort_by_key(|&probe| self.probes.class(probe).is_some());
        Some(probes)
    }

    pub(super) fn require_argument(
        &mut self,
        callee: &str,
        call: Call<'_, 'p>,
        index: usize,
        need: Need,
        follows: bool,
    ) {
        call.with_role(callee, index, |role| self.require(&call.values[index], need, follows, role));
    }

    /// Checks that `value` meets `need`. If the operation `follows` an `Option`, that is what the option holds.
    pub(super) fn require(&mut self, value: &Value<'p>, need: Need, follows: bool, role: Role<'_>) {
        if !need.accepts(Class::Nil) && self.use_gap(value, role.span, true) {
            return;
        }
        self.judge(value, role, need.words(), &mut |this, probe| {
            let probe = if follows { this.probes.followed(probe) } else { probe };
            this.probes.refuses(need, probe)
        });
        if follows && !need.accepts(Class::Pointer) {
            self.require_some(value, role);
        }
    }

    /// Reports that `value` must be what `words` say, where `is_wrong` holds of it.
    pub(super) fn judge(
        &mut self,
        value: &Value<'p>,
        role: Role<'_>,
        words: &str,
        is_wrong: &mut dyn FnMut(&mut Self, ProbeId) -> Question,
    ) {
        for cases in self.suspects(value) {
            let Some(probes) = self.probes_of(&cases) else { continue };
            let question = Question::all(probes.iter().map(|&probe| is_wrong(self, probe)));
            if question == Question::No {
                continue;
            }
            let wanted = format!("{} must be {words}", (role.name)());
            let (message, evidence) = match self.probes.class(probes[0]) {
                Some(class) => (format!("{wanted}, but {}", self.found(value, class, role.span)), Evidence::None),
                None => (wanted, Evidence::WrongType(probes[0])),
            };
            self.report(Report { evidence, ..self.at(role, value, question, message) });
        }
    }

    /// Says that `value`, which is written at `span`, is of `class`.
    pub(super) fn found(&self, value: &Value<'p>, class: Class, span: Span) -> String {
        match value.only() {
            _ if Need::Float.accepts(class) && class != Class::Float => {
                format!("is {}", self.frame.definition.source.slice(span))
            }
            Some(_) => format!("is {}", class.noun()),
            None => format!("can be {}", class.noun()),
        }
    }

    /// Under `strict`, checks that a guard keeps `value` from being `None`.
    pub(super) fn require_some(&mut self, value: &Value<'p>, role: Role<'_>) {
        self.require_guard(value, role, &|probe| Question::Refuses(Need::Present, probe));
    }

    pub(super) fn require_guard(&mut self, value: &Value<'p>, role: Role<'_>, fails: &dyn Fn(ProbeId) -> Question) {
        if !self.request.strict {
            return;
        }
        for &(case, truth) in &value.alternatives {
            if let (Case::Typed(probe), None | Some(false)) = (case, truth) {
                let mut report = self.at(role, value, fails(probe), format!("{} may be `None`", (role.name)()));
                report.causes.push(Cause::Unguarded(value.identity));
                let help = Some("guard it with `if`, `with` or `and`".to_owned());
                self.report(Report { evidence: Evidence::MayBeNone(probe), help, ..report });
            }
        }
    }

    /// A report about `value` in `role`.
    pub(super) fn at(&self, role: Role<'_>, value: &Value<'p>, question: Question, message: String) -> Report<'p> {
        let mut report = self.mistake(role.span, role.operation, question, message);
        report.causes.extend(value.cases().filter_map(|case| self.gaps.cause(case)).map(Cause::Gap));
        report
    }
}
