//! Tracks gaps: reads of a key that a dict lacks, or of any member in a template that was called without data.
//!
//! Such a read does not fail, and templates test for optional arguments that way with `if`, `or` and `default`. So a
//! gap is a mistake only once the value is used. Even then it may be intended, if another caller does pass the data.
//! A key that is only tested is reported if the dict has nearly the same one, and nothing reads that.

use std::cell::LazyCell;
use std::collections::{HashMap, HashSet};

use precast_common::{Code, Diagnostic, MissingKey, Span, slip_of};

use super::elsewhere::Elsewhere;
use super::report::{Cause, Report};
use super::value::{Case, Value};
use super::{Checker, FunctionTypes, Question, SiteKey};
use crate::tree::{Arm, Builtin, Expr, ExprKind, Function, Member, Node};
use crate::{Part, Set};

/// A hint lists this many of a dict's keys.
const LISTED_KEYS: usize = 12;
/// A missing key is compared with this many of them.
const COMPARED_KEYS: usize = 64;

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
    cause: SiteKey,
    /// The key or member that is read, which is empty for the dot itself.
    name: &'p str,
    /// The position of the dict that lacks it, unless there is no data at all.
    dict: Option<usize>,
    used: Use,
    is_tested: bool,
}

#[derive(Default)]
pub(super) struct Gaps<'p> {
    gaps: Vec<Gap<'p>>,
    /// Each gap, by the place of the read and the place of its cause.
    ids: HashMap<(SiteKey, SiteKey), GapId>,
    /// The reads that some caller does give data for.
    filled: HashSet<SiteKey>,
}

impl Gaps<'_> {
    /// Notes that the template tests `value`, and so expects that it may be missing.
    pub fn note_test(&mut self, value: &Value<'_>) {
        if let Some(Case::Absent(gap)) = value.only() {
            self.gaps[gap.0].is_tested = true;
        }
    }

    pub fn cause(&self, case: Case<'_>) -> Option<SiteKey> {
        match case {
            Case::NoData(call) => Some(call),
            Case::Absent(gap) => Some(self.gaps[gap.0].cause),
            _ => None,
        }
    }
}

impl<'p, F: FunctionTypes> Checker<'p, F> {
    pub(super) fn fill_gap(&mut self, span: Span) {
        if !self.unreached {
            self.gaps.filled.insert(self.site(span).key());
        }
    }

    /// What the key `name`, at `span`, gives on the dict at `position`, which lacks that key.
    pub(super) fn absent_key(
        &mut self,
        position: usize,
        name: &'p str,
        missing_key: MissingKey,
        span: Span,
    ) -> Case<'p> {
        let dict = &self.values.dicts[position];
        let keys = || dict.entries.iter().map(|entry| entry.0).take(LISTED_KEYS);
        let listing = keys().next().map(|_| format!("its keys are `{}`", Vec::from_iter(keys()).join("`, `")));
        let diagnostic = Diagnostic::new(Code::MissingData, format!("the dict has no key `{name}`"));
        let gap = self.gap(
            (name, span),
            (Some(position), dict.site.key()),
            diagnostic.with_help(listing).with_nearest(name, keys()),
        );
        self.mark(gap, if missing_key == MissingKey::Error { Use::Harmful } else { Use::None });
        Case::Absent(gap)
    }

    /// What `member`, at `span`, gives in a template that was called without data. `call` is the place of that call.
    pub(super) fn absent_data(&mut self, call: SiteKey, member: &'p Member, span: Span) -> Case<'p> {
        let gap = self.no_data(call, &member.name, span);
        self.mark(gap, if member.missing_key == MissingKey::Error { Use::Harmful } else { Use::None });
        Case::Absent(gap)
    }

    fn no_data(&mut self, call: SiteKey, name: &'p str, span: Span) -> GapId {
        let help = "pass the data after the template's name, as in `{{template \"name\" .}}`".to_owned();
        let message = format!("this template reads `.{name}`, but is given no data");
        self.gap((name, span), (None, call), Diagnostic::new(Code::MissingData, message).with_help(help))
    }

    fn gap(
        &mut self,
        (name, span): (&'p str, Span),
        (dict, cause): (Option<usize>, SiteKey),
        diagnostic: Diagnostic,
    ) -> GapId {
        let (read, next) = (self.site(span).key(), GapId(self.gaps.gaps.len()));
        let id = *self.gaps.ids.entry((read, cause)).or_insert(next);
        if id == next {
            let mut report = self.mistake(span, span, Question::Yes, diagnostic);
            report.causes.push(Cause::Gap(cause));
            self.gaps.gaps.push(Gap { report, cause, name, dict, used: Use::None, is_tested: false });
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
            Some(Case::NoData(call)) => self.no_data(call, "", span),
            _ => {
                self.fill_gap(span);
                return false;
            }
        };
        self.mark(gap, if is_harmful { Use::Harmful } else { Use::Harmless });
        true
    }

    /// Notes that the value of `expr` is thrown away. If it is a `printf`, which cannot fail, its gaps then do no harm.
    pub(super) fn discard_formatted(&mut self, expr: &Expr) {
        let ExprKind::Call(Function::Builtin(Builtin::Printf), arguments) = &expr.kind else { return };
        let reads = Vec::from_iter(arguments.values.iter().skip(1).map(|argument| self.site(argument.span).key()));
        self.spend(self.gaps.gaps.len());
        if self.steps_left > 0 {
            let discarded = self.gaps.gaps.iter_mut().filter(|gap| reads.contains(&gap.report.site.key()));
            discarded.for_each(|gap| gap.used = Use::None);
        }
    }

    /// If `condition` is a member of no data, and `arm` prints another member without testing it, then the template
    /// expects real data, and not just an optional argument.
    pub(super) fn note_dependent_reads(&mut self, condition: &Value<'p>, arm: &'p Arm) {
        let (Some(Case::Absent(gap)), Some((dot, own))) = (condition.only(), member_of_variable(&arm.condition)) else {
            return;
        };
        if self.gaps.gaps[gap.0].dict.is_some() || self.steps_left == 0 {
            return;
        }
        let (mut printed, mut tested, mut size) = (Vec::new(), HashSet::from([(dot, own)]), 0);
        Part::walk_block(&arm.body, &mut |part| {
            size += 1;
            match part {
                Part::Node(Node::Print(expr, _)) => printed.extend(member_of_variable(expr).filter(|it| it.0 == dot)),
                Part::Node(Node::If(arms, _)) => {
                    tested.extend(arms.iter().filter_map(|it| member_of_variable(&it.condition)))
                }
                _ => {}
            }
        });
        self.spend(size);
        if printed.iter().any(|member| !tested.contains(member)) {
            self.mark(gap, Use::Harmless);
        }
    }

    pub(super) fn report_gaps(&mut self, set: &'p Set) {
        let program = self.program;
        let elsewhere = LazyCell::new(|| Elsewhere::new(set, program));
        for Gap { mut report, name, dict, used, is_tested, .. } in std::mem::take(&mut self.gaps.gaps) {
            let is_wanted = used == Use::Harmless || (dict.is_none() && !is_tested);
            if used == Use::Harmful
                || (is_wanted && !self.gaps.filled.contains(&report.site.key()) && !elsewhere.supplies(&report, name))
            {
                self.report(report);
                continue;
            }
            let keys = dict.iter().flat_map(|&dict| &self.values.dicts[dict].entries).map(|entry| entry.0);
            if let Some(unread) = slip_of(name, keys.take(COMPARED_KEYS)).filter(|key| !elsewhere.reads(key)) {
                let message = format!("the dict has no key `{name}`, but has `{unread}`, which nothing reads");
                report.diagnostic =
                    Diagnostic::new(Code::MisspeltKey, message).with_help("spell the two alike".to_owned());
                self.report(report);
            }
        }
    }
}

/// The variable and the name, if `expr` is such as `.Name` or `$x.Name`.
fn member_of_variable(expr: &Expr) -> Option<(usize, &str)> {
    let ExprKind::Member(member) = &expr.kind else { return None };
    if let ExprKind::Variable(variable) = member.receiver.kind { Some((variable.0, &member.name)) } else { None }
}
