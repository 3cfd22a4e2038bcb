//! Tracks gaps: reads of a key that a dict lacks, or of any member in a template that was called without data.
//!
//! Such a read does not fail, and templates test for optional arguments that way with `if`, `or` and `default`. So a
//! gap is a mistake only once the value is used. Even then it may be intended, if another caller does pass the data.

use std::collections::{HashMap, HashSet};

use precast_common::{Code, Diagnostic, MissingKey, Span};

use super::report::{Cause, Report};
use super::value::{Case, Value};
use super::{Checker, Place, Question};
use crate::tree::Member;

/// A hint lists this many of a dict's keys.
const LISTED_KEYS: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct GapId(usize);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Use {
    None,
    /// The use prints nothing or runs no iterations, which may be what the caller wants.
    Harmless,
    /// The use fails, or prints a mark such as `<no value>`.
    Harmful,
}

struct Gap<'p> {
    report: Report<'p>,
    /// Where the dict is made, or the template is called.
    cause: Place,
    used: Use,
}

#[derive(Default)]
pub(super) struct Gaps<'p> {
    gaps: Vec<Gap<'p>>,
    /// Each gap, by the place of the read and the place of its cause.
    ids: HashMap<(Place, Place), GapId>,
    /// The reads that some caller does give data for.
    filled: HashSet<Place>,
}

impl Gaps<'_> {
    pub fn cause(&self, case: Case<'_>) -> Option<Place> {
        match case {
            Case::NoData(call) => Some(call),
            Case::Absent(gap) => Some(self.gaps[gap.0].cause),
            _ => None,
        }
    }
}

impl<'p> Checker<'p> {
    pub(super) fn fill_gap(&mut self, span: Span) {
        if !self.unreached {
            self.gaps.filled.insert(self.site(span).place());
        }
    }

    /// What `member`, at `span`, gives on the dict at `position`, which lacks that key.
    pub(super) fn absent_key(&mut self, position: usize, member: &Member, span: Span) -> Case<'p> {
        let dict = &self.values.dicts[position];
        let keys = || dict.entries.iter().map(|entry| entry.0).take(LISTED_KEYS);
        let listing = keys().next().map(|_| format!("its keys are `{}`", Vec::from_iter(keys()).join("`, `")));
        let diagnostic = Diagnostic::new(Code::MissingData, format!("the dict has no key `{}`", member.name));
        let gap = self.gap(span, dict.site.place(), diagnostic.with_help(listing).with_nearest(&member.name, keys()));
        self.mark(gap, if member.missing_key == MissingKey::Error { Use::Harmful } else { Use::None });
        Case::Absent(gap)
    }

    /// What `member`, at `span`, gives in a template that was called without data. `call` is the place of that call.
    pub(super) fn absent_data(&mut self, call: Place, member: &Member, span: Span) -> Case<'p> {
        let gap = self.no_data(call, &format!(".{}", member.name), span);
        self.mark(gap, if member.missing_key == MissingKey::Error { Use::Harmful } else { Use::Harmless });
        Case::Absent(gap)
    }

    fn no_data(&mut self, call: Place, read: &str, span: Span) -> GapId {
        let help = "pass the data after the template's name, as in `{{template \"name\" .}}`".to_owned();
        let message = format!("this template reads `{read}`, but is given no data");
        self.gap(span, call, Diagnostic::new(Code::MissingData, message).with_help(help))
    }

    fn gap(&mut self, span: Span, cause: Place, diagnostic: Diagnostic) -> GapId {
        let (read, next) = (self.site(span).place(), GapId(self.gaps.gaps.len()));
        let id = *self.gaps.ids.entry((read, cause)).or_insert(next);
        if id == next {
            let mut report = self.mistake(span, span, Question::Yes, diagnostic);
            report.causes.push(Cause::Gap(cause));
            self.gaps.gaps.push(Gap { report, cause, used: Use::None });
        }
        id
    }

    fn mark(&mut self, gap: GapId, used: Use) {
        if !self.in_trial {
            self.gaps.gaps[gap.0].used = self.gaps.gaps[gap.0].used.max(used);
        }
    }

    /// Notes a use of `value` at `span`, and returns whether the value is certainly a gap.
    pub(super) fn use_gap(&mut self, value: &Value<'p>, span: Span, is_harmful: bool) -> bool {
        let gap = match value.only() {
            Some(Case::Absent(gap)) => gap,
            Some(Case::NoData(call)) => self.no_data(call, ".", span),
            _ => {
                self.fill_gap(span);
                return false;
            }
        };
        self.mark(gap, if is_harmful { Use::Harmful } else { Use::Harmless });
        true
    }

    pub(super) fn report_gaps(&mut self) {
        for Gap { report, used, .. } in std::mem::take(&mut self.gaps.gaps) {
            if used == Use::Harmful || (used == Use::Harmless && !self.gaps.filled.contains(&report.site.place())) {
                self.report(report);
            }
        }
    }
}
