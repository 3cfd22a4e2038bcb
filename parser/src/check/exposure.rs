//! Warns where a whole value is written that holds a field which serde is told to skip, such as a password's hash.

use precast_common::{Code, Diagnostic, Span};

use super::report::Report;
use super::value::{Case, Value};
use super::{Checker, Evidence, FunctionTypes, Question};

/// How many dicts and lists inside one another are looked into.
const LEVELS: usize = 3;

impl<'p, F: FunctionTypes> Checker<'p, F> {
    /// Checks `value`, which is written whole at `span`.
    pub(super) fn require_public(&mut self, value: &Value<'p>, span: Span) {
        let mut cases = Vec::from_iter(value.cases());
        for _ in 0..=LEVELS {
            self.spend(cases.len());
            let (mut inner, is_affordable) = (Vec::new(), self.steps_left > 0);
            for case in cases {
                match case {
                    Case::Dict(dict) if is_affordable => {
                        inner.extend(self.values.dicts[dict].entries.iter().flat_map(|entry| entry.1.cases()));
                    }
                    Case::List(list) if is_affordable => inner.extend(self.values.lists[list].cases()),
                    Case::Typed(probe) if self.probes.class(probe).is_none() => {
                        let report = self.mistake(span, span, Question::Exposes(probe), finding());
                        self.report(Report { evidence: Evidence::SkippedField(probe), ..report });
                    }
                    _ => {}
                }
            }
            inner.truncate(self.steps_left);
            cases = inner;
        }
    }
}

fn finding() -> Diagnostic {
    Diagnostic::new(Code::SkippedField, "this also writes a field that is marked `#[serde(skip)]`")
        .with_help("mark its type `#[data(serde)]`, or the field `#[data(skip)]`".to_owned())
}
