//! Checks a value against what an operation accepts.

use precast_common::{Class, Code, Diagnostic, Need, Severity, Span};

use super::exprs::Call;
use super::report::{Cause, Report};
use super::type_tests::Inspection;
use super::value::{Case, Value};
use super::{Checker, Evidence, FunctionTypes, ProbeId, Question};

/// Where a value appears in an operation, for use in messages.
#[derive(Clone, Copy)]
pub(super) struct Operand<'r> {
    /// The value's own expression.
    pub span: Span,
    /// The whole operation, which gets one message at most.
    pub operation: Span,
    /// What a message calls the value.
    pub name: &'r dyn Fn() -> String,
}

impl<'r> Operand<'r> {
    pub fn new(span: Span, operation: Span, name: &'r dyn Fn() -> String) -> Self {
        Self { span, operation, name }
    }
}

impl Call<'_, '_> {
    /// Runs `check` on the argument at `index`, described as an operand of `callee`.
    pub fn with_operand(&self, callee: &str, index: usize, check: impl FnOnce(Operand<'_>)) {
        let name = || match self.values.len() {
            1 => format!("the argument of `{callee}`"),
            count if self.arguments.piped && index + 1 == count => format!("what is piped to `{callee}`"),
            _ => format!("argument {} of `{callee}`", index + 1),
        };
        check(Operand::new(self.arguments.values[index].span, self.span, &name));
    }
}

impl<'p, F: FunctionTypes> Checker<'p, F> {
    /// Splits the cases of `value` into groups. A group is reported if every case in it is wrong. Normally all the
    /// cases form one group, and under `strict` each is its own.
    pub(super) fn case_groups(&self, value: &Value<'p>) -> Vec<Vec<Case<'p>>> {
        if self.is_inspected(value, Inspection::Surface) {
            return Vec::new();
        }
        if self.request.strict { value.cases().map(|case| vec![case]).collect() } else { vec![value.cases().collect()] }
    }

    /// The probe for each of `cases`, or `None` if any case is unknown. Probes that only rustc can resolve come first.
    pub(super) fn probes_of(&mut self, cases: &[Case<'p>]) -> Option<Vec<ProbeId>> {
        let probe = |case: &Case<'p>| match *case {
            Case::Typed(probe) => Some(probe),
            case => Some(self.probes.of(case.class()?)),
        };
        let probes = cases.iter().map(probe).collect::<Option<Vec<_>>>()?;
        let (known, asked): (Vec<_>, Vec<_>) = probes.into_iter().partition(|&it| self.probes.class(it).is_some());
        Some([asked, known].concat())
    }

    pub(super) fn require_argument(
        &mut self,
        callee: &str,
        call: Call<'_, 'p>,
        index: usize,
        need: Need,
        follows: bool,
    ) {
        call.with_operand(callee, index, |operand| self.require(&call.values[index], need, follows, operand));
    }

    /// Checks that `value` meets `need`. If `follows` is true, the operation looks through an `Option`, so the check
    /// applies to what the option holds.
    pub(super) fn require(&mut self, value: &Value<'p>, need: Need, follows: bool, operand: Operand<'_>) {
        if !need.accepts(Class::Nil) && self.use_gap(value, operand.span, true) {
            return;
        }
        if !need.accepts(Class::Nil) {
            self.require_listed(value, operand.span);
        }
        let mut refuses = |this: &mut Self, probe| {
            let probe = if follows { this.probes.followed(probe) } else { probe };
            this.probes.refuses(need, probe)
        };
        self.require_with(value, operand, (Code::WrongType, need.words()), &mut refuses);
        if let Some((narrowed, selection)) = self.within_variant(value)
            && let (Some(Case::Typed(whole)), Some(Case::Typed(held))) = (value.only(), narrowed.only())
        {
            let message =
                format!("{}, which is {} here, must be {}", (operand.name)(), selection.words(), need.words());
            let question = refuses(self, held);
            let mut report = self.mistake_in(operand, value, question, Diagnostic::new(Code::WrongType, message));
            report.diagnostic.severity = Severity::Warning;
            self.report(Report { evidence: Evidence::WrongType(whole), ..report });
        }
        match (need.accepts(Class::Pointer), follows) {
            (true, _) => {}
            (false, true) => self.require_some(value, need, operand),
            (false, false) => self.require_guard(value, operand, &|probe| Question::Vacant(need, probe)),
        }
    }

    /// Whether `none_is_absent` cures the mistake `question` about `probes`. `ask` puts the question again, and is given
    /// what their `Option`s hold.
    pub(super) fn cure(
        &mut self,
        question: &Question,
        probes: &[ProbeId],
        ask: impl FnOnce(&mut Self, &[ProbeId]) -> Question,
    ) -> Question {
        let held = |&probe: &ProbeId| if self.probes.is_field(probe) { self.probes.followed(probe) } else { probe };
        let held = Vec::from_iter(probes.iter().map(held));
        Some(ask(self, &held)).filter(|again| again != question).map_or(Question::No, Question::not)
    }

    /// Reports "... must be `words`" if `is_wrong` holds for the type of `value`.
    pub(super) fn require_with(
        &mut self,
        value: &Value<'p>,
        operand: Operand<'_>,
        (code, words): (Code, &str),
        is_wrong: &mut dyn FnMut(&mut Self, ProbeId) -> Question,
    ) {
        for cases in self.case_groups(value) {
            let Some(probes) = self.probes_of(&cases) else { continue };
            let question = Question::all(probes.iter().map(|&probe| is_wrong(self, probe)));
            if question == Question::No {
                continue;
            }
            let is_cured = match question {
                Question::Refuses(..) => self.cure(&question, &probes[..1], |this, held| is_wrong(this, held[0])),
                _ => Question::No,
            };
            let wanted = format!("{} must be {words}", (operand.name)());
            let (message, evidence) = match self.probes.class(probes[0]) {
                Some(class) => (format!("{wanted}, but {}", self.found(value, class, operand.span)), Evidence::None),
                None => (wanted, Evidence::WrongType(probes[0])),
            };
            self.report(Report {
                evidence,
                is_cured,
                ..self.mistake_in(operand, value, question, Diagnostic::new(code, message))
            });
        }
    }

    /// The end of a message, such as "is a string", for `value`, which is written at `span` and is of `class`.
    pub(super) fn found(&self, value: &Value<'p>, class: Class, span: Span) -> String {
        match value.only() {
            _ if Need::Float.accepts(class) && class != Class::Float => {
                format!("is {}", self.frame.definition.source.slice(span))
            }
            Some(_) => format!("is {}", class.noun()),
            None => format!("can be {}", class.noun()),
        }
    }

    /// Builds a report about `value`, which is used as `operand`.
    pub(super) fn mistake_in(
        &self,
        operand: Operand<'_>,
        value: &Value<'p>,
        question: Question,
        diagnostic: Diagnostic,
    ) -> Report<'p> {
        let mut report = self.mistake(operand.span, operand.operation, question, diagnostic);
        report.causes.extend(value.cases().filter_map(|case| self.gaps.cause(case)).map(Cause::Gap));
        report
    }
}
