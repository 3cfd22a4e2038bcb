//! What lies on the way to a value, and which mistakes are firm. The runtime's `kind/marks.rs` and `check/firm.rs` have
//! the same rules as types.

use std::iter;

use precast_common::Need;

use super::graph::{Accepts, TypeGraph, TypeId, Wrapping};
use super::navigate::Lookup;
use crate::check::{Answers, Callee, Probe, ProbeId, Probes, Question};

impl TypeGraph {
    /// Whether `question` holds without anything that is tentative, so that `strict` makes an error of it.
    pub(super) fn is_firm(&self, probes: &Probes, question: &Question) -> bool {
        let is_firm = |probe: &ProbeId| !self.is_tentative(probes, *probe);
        let is_known = |callee: &Callee| if let Callee::Method(method) = callee { is_firm(method) } else { true };
        let firmly = |test: fn(&Self, &Accepts, TypeId) -> bool, callee, position: &usize, probe| {
            let accepts = self.parameters(probes, callee).and_then(|parameters| parameters.get(*position));
            is_known(callee) && is_firm(probe) && accepts.is_some_and(|it| test(self, it, self.resolve(probes, *probe)))
        };
        match question {
            Question::Refuses(_, probe)
            | Question::Lacks(probe)
            | Question::LacksVariant(probe, _)
            | Question::Misprints(_, _, probe) => is_firm(probe) && self.holds(probes, question),
            Question::Unlike(left, right) => is_firm(left) && is_firm(right) && self.holds(probes, question),
            Question::BadArgument(callee, position, probe) => firmly(Self::is_bad_argument, callee, position, probe),
            Question::NoneArgument(callee, position, probe) => firmly(Self::is_none_argument, callee, position, probe),
            Question::And(both) => both.iter().all(|part| self.is_firm(probes, part)),
            Question::Or(either) => either.iter().any(|part| self.is_firm(probes, part)),
            _ => !question.is_tentative() && self.holds(probes, question),
        }
    }

    /// Whether the type at `probe` is known only by way of a tuple, a variant, a `with` or a cell.
    pub(super) fn is_tentative(&self, probes: &Probes, probe: ProbeId) -> bool {
        way(probes, probe).any(|step| {
            let reached = self.resolve(probes, step);
            let is_gained = match (probes.get(step), probes.get(step).start().map(|from| probes.get(from))) {
                (Probe::Member(_, name, count), Some(Probe::Narrowed(whole, _))) => {
                    matches!(self.lookup(self.resolve(probes, *whole), name, *count), Lookup::Found(it, _) if it != reached)
                }
                (Probe::Member(..), _) => false,
                (_, Some(Probe::Narrowed(whole, selection))) => {
                    let whole = self.resolve(probes, *whole);
                    self.narrowed(whole, selection) != self.followed(whole)
                }
                _ => false,
            };
            is_gained
                || self.tuple_at(probes, step).is_some()
                || [Wrapping::SetOnce, Wrapping::Converted].iter().any(|&it| self.has_wrapping(reached, it))
        })
    }

    /// Whether the value at `probe` is a cell that may be unset, and whether it is a field that may be absent.
    pub(super) fn vacancies(&self, probes: &Probes, probe: ProbeId) -> (bool, bool) {
        let is_absent = matches!(self.lookup_of(probes, probe), Lookup::Found(_, Some(member)) if member.may_be_absent);
        (self.has_wrapping(self.resolve(probes, probe), Wrapping::SetOnce), is_absent)
    }

    /// Whether a parameter refuses the value at `probe` for a reason that is only tentative.
    pub(super) fn also_refuses(&self, accepts: &Accepts, callee: &Callee, probes: &Probes, probe: ProbeId) -> bool {
        // A method of a locked value can take arguments from the same lock.
        let receiver = if let Callee::Method(method) = callee { probes.get(*method).start() } else { None };
        let is_locked = self.is_locked(probes, probe) && !receiver.is_some_and(|it| self.is_locked(probes, it));
        self.refuses_tentatively(accepts, self.resolve(probes, probe), is_locked)
    }

    /// Whether the value at `probe` is a lock, or is reached from one by fields alone. Anything else may be a copy.
    fn is_locked(&self, probes: &Probes, probe: ProbeId) -> bool {
        let is_in_place = |&step: &ProbeId| match self.lookup_of(probes, step) {
            _ if matches!(probes.get(step), Probe::Data | Probe::Followed(_) | Probe::Narrowed(..)) => true,
            Lookup::Found(value, Some(member)) => {
                member.parameters.is_none() && !self.has_wrapping(value, Wrapping::Converted)
            }
            _ => false,
        };
        let mut steps = way(probes, probe).take_while(is_in_place);
        steps.any(|step| self.has_wrapping(self.followed(self.resolve(probes, step)), Wrapping::Locked))
    }

    fn refuses_tentatively(&self, accepts: &Accepts, given: TypeId, is_locked: bool) -> bool {
        match accepts {
            Accepts::Meeting(need) => self.refuses(*need, self.followed(given)),
            Accepts::Optional(inner) => {
                self.refuses(Need::Nil, given) && self.refuses_tentatively(inner, given, is_locked)
            }
            Accepts::Each(need, item) => {
                (*need == Need::Entries && self.refuses(Need::Text, self.followed(self.key(given))))
                    || self.refuses_tentatively(item, self.item(given), false)
            }
            Accepts::Declared(_) => is_locked,
            Accepts::Variant(_) => false,
        }
    }

    fn has_wrapping(&self, of: TypeId, wrapping: Wrapping) -> bool {
        self.forms(of).iter().take_while(|form| form.wrapping.is_some()).any(|form| form.wrapping == Some(wrapping))
    }
}

/// `probe`, and each one before it back to the data.
fn way(probes: &Probes, probe: ProbeId) -> impl Iterator<Item = ProbeId> {
    iter::successors(Some(probe), |&step| probes.get(step).start())
}
