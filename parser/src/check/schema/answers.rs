//! Decides each [`Question`]. The runtime's `compiled/check/` has the same rules as types, and a test holds the two
//! against each other.

use precast_common::{Class, Code, Need, slip_of};

use super::graph::{Accepts, Others, Shape, TypeGraph, TypeId};
use super::navigate::Lookup;
use crate::Diagnostic;
use crate::check::{Answers, Evidence, Probe, ProbeId, Probes, Question};

impl Answers for TypeGraph {
    fn holds(&self, probes: &Probes, question: &Question) -> bool {
        let of = |probe: &ProbeId| self.resolve(probes, *probe);
        let parameter = |callee, position: &usize| self.parameters(probes, callee)?.get(*position);
        match question {
            Question::Yes => true,
            Question::No => false,
            Question::Refuses(need, probe) => self.refuses(*need, of(probe)),
            Question::Lacks(member) => {
                matches!(self.lookup_of(probes, *member), Lookup::Lacking) || self.slip(probes, *member).is_some()
            }
            Question::Unlike(left, right) => self.are_unlike(of(left), of(right)),
            Question::LacksVariant(probe, name) => {
                self.variants(of(probe)).is_some_and(|names| !names.contains(&name.as_str()))
            }
            Question::Misprints(need, of_items, probe) => self.misprints(*need, *of_items, self.followed(of(probe))),
            Question::BadArgument(callee, position, probe) => parameter(callee, position).is_some_and(|accepts| {
                self.is_bad_argument(accepts, of(probe)) || self.also_refuses(accepts, callee, probes, *probe)
            }),
            Question::NoneArgument(callee, position, probe) => {
                let (may_be_unset, may_be_absent) = self.vacancies(probes, *probe);
                parameter(callee, position).is_some_and(|accepts| {
                    self.is_none_argument(accepts, of(probe))
                        || (may_be_unset
                            && self.is_none_argument(accepts, TypeId::of(Class::Pointer))
                            && !matches!(accepts, Accepts::Optional(_)))
                        || (may_be_absent && self.is_bad_argument(accepts, TypeId::of(Class::Nil)))
                })
            }
            Question::BadVariant(callee, position, name) => parameter(callee, position)
                .and_then(|accepts| self.variants(accepts.enumeration()?))
                .is_some_and(|names| !names.contains(&name.as_str())),
            Question::Vacant(need, probe) => {
                let (may_be_unset, may_be_absent) = self.vacancies(probes, *probe);
                (may_be_unset && !need.accepts(Class::Pointer)) || (may_be_absent && !need.accepts(Class::Nil))
            }
            Question::PastTheEnd(item) => self.tuple_at(probes, *item).is_some_and(|(items, at)| at >= items.len()),
            Question::Exposes(probe) => self.exposes(of(probe)),
            Question::Not(other) => !self.holds(probes, other),
            Question::And(both) => both.iter().all(|part| self.holds(probes, part)),
            Question::Or(either) => either.iter().any(|part| self.holds(probes, part)),
        }
    }

    fn holds_firmly(&self, probes: &Probes, question: &Question) -> bool {
        self.is_firm(probes, question)
    }

    fn noun(&self, probes: &Probes, probe: ProbeId) -> String {
        self.words(self.resolve(probes, probe))
    }

    fn explain(&self, probes: &Probes, question: &Question, evidence: &Evidence, finding: Diagnostic) -> Diagnostic {
        self.reword(probes, question, evidence, finding)
    }

    fn is_closed(&self, probes: &Probes, probe: ProbeId) -> bool {
        let is_plain = self.holders(self.resolve(probes, probe)).iter().all(|holder| {
            let varies = matches!(holder.shape, Shape::Like(_) | Shape::Object(_) | Shape::Enum(_) | Shape::Union(_));
            holder.parts.is_empty() && !varies
        });
        is_plain
            && self.tuple_at(probes, probe).is_none()
            && probes.get(probe).start().is_none_or(|from| self.is_closed(probes, from))
    }

    fn doubt(&self, probes: &Probes, probe: ProbeId) -> Option<Diagnostic> {
        let (Probe::Member(from, name, _), Lookup::Unlisted(Others::Doubted)) =
            (probes.get(probe), self.lookup_of(probes, probe))
        else {
            return None;
        };
        let message = format!("`{name}` is not among the known keys, and nothing guards it");
        let finding = Diagnostic::new(Code::UnlistedKey, message);
        self.slip(probes, probe).is_none().then(|| self.listing(finding, self.resolve(probes, *from), name))
    }
}

impl TypeGraph {
    /// The listed key that the unlisted one at `probe` is a slip away from.
    pub(super) fn slip(&self, probes: &Probes, probe: ProbeId) -> Option<&str> {
        let (Probe::Member(from, name, _), Lookup::Unlisted(_)) = (probes.get(probe), self.lookup_of(probes, probe))
        else {
            return None;
        };
        slip_of(name, self.members(self.resolve(probes, *from)).iter().map(|member| member.name.as_str()))
    }

    fn are_unlike(&self, left: TypeId, right: TypeId) -> bool {
        let (Some(lefts), Some(rights)) = (self.classes(left), self.classes(right)) else { return false };
        let compare = |left: Class, right: Class| left.equal().accepts(right) && right.equal().accepts(left);
        !lefts.iter().any(|&left| rights.iter().any(|&right| compare(left, right)))
    }

    /// Whether a verb with this `need` cannot print the type. The items of a list must meet `of_items`.
    fn misprints(&self, need: Need, of_items: Need, printed: TypeId) -> bool {
        let prints_as_text =
            |need: Need, of: TypeId| need.accepts(Class::Text) && self.forms(of).iter().any(|form| form.prints);
        let is_wrong = |need: Need, of: TypeId| !prints_as_text(need, of) && self.refuses(need, of);
        let sole = self.sole(printed);
        let (parts, of_parts) = match sole.shape {
            Shape::List(item) => (vec![item], of_items),
            Shape::Map(key, value) => (vec![key, value], need),
            Shape::Simple(Class::Struct) => {
                let fields = sole.members.iter().filter(|member| member.parameters.is_none());
                (fields.map(|field| field.value).collect(), need)
            }
            _ => (Vec::new(), need),
        };
        is_wrong(need, printed)
            || (!prints_as_text(need, printed) && parts.into_iter().any(|part| is_wrong(of_parts, part)))
    }

    pub(super) fn is_bad_argument(&self, accepts: &Accepts, given: TypeId) -> bool {
        let followed = self.followed(given);
        let is_other_than = |wanted: &TypeId| {
            let differs = |of| self.name(*wanted).is_some_and(|wanted| self.name(of) != Some(wanted));
            self.classes(followed).is_some() && differs(given) && differs(followed)
        };
        match accepts {
            Accepts::Meeting(Need::Duration) => self.refuses(Need::I64, followed),
            Accepts::Meeting(need) => self.refuses(*need, followed),
            Accepts::Optional(inner) => self.refuses(Need::Nil, given) && self.is_bad_argument(inner, given),
            Accepts::Each(need, item) => self.refuses(*need, followed) || self.is_bad_argument(item, self.item(given)),
            Accepts::Declared(wanted) => is_other_than(wanted),
            Accepts::Variant(wanted) => {
                is_other_than(wanted) && (self.refuses(Need::String, followed) || self.name(followed).is_some())
            }
        }
    }

    pub(super) fn is_none_argument(&self, accepts: &Accepts, given: TypeId) -> bool {
        let is_option = |of| self.refuses(Need::Present, of);
        match accepts {
            Accepts::Meeting(need) => is_option(given) && !need.accepts(Class::Pointer),
            Accepts::Optional(inner) => self.is_none_argument(inner, self.followed(given)),
            Accepts::Each(_, item) => is_option(given) || self.is_none_argument(item, self.item(given)),
            Accepts::Declared(wanted) | Accepts::Variant(wanted) => is_option(given) && !is_option(*wanted),
        }
    }

    fn name(&self, of: TypeId) -> Option<&str> {
        self.forms(of).into_iter().find(|form| form.wrapping.is_none())?.name.as_deref()
    }
}
