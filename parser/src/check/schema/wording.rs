//! Says what is wrong in plain words, once the types are known.

use precast_common::{Class, Need, Severity, folded_key};

use super::graph::{Accepts, Shape, TypeGraph, TypeId};
use super::navigate::Lookup;
use crate::check::{Evidence, Probe, ProbeId, Probes, Question};
use crate::{Arity, Diagnostic};

/// A hint lists this many members or variants.
const LISTED_NAMES: usize = 40;
/// The words for a type go this many levels into it.
const SHOWN_LEVELS: usize = 3;

impl TypeGraph {
    /// What a message calls a value of the type, such as "a list of `Item`".
    pub fn words(&self, of: TypeId) -> String {
        self.words_within(of, SHOWN_LEVELS)
    }

    fn words_within(&self, of: TypeId, levels: usize) -> String {
        let inner = |inner: &TypeId| self.words_within(*inner, levels - 1);
        let plain = self[of].shape.class().map_or("a value of any type", Class::noun);
        let holding = |noun: &str, item: &TypeId| match &self[*item] {
            _ if *item == TypeId::ANY => noun.to_owned(),
            item if item.name.is_some() => format!("{noun} of `{}`", item.name.as_deref().unwrap_or_default()),
            _ => format!("{noun} in which each item is {}", inner(item)),
        };
        match (&self[of].name, &self[of].shape) {
            (Some(name), _) => format!("`{name}`"),
            _ if levels == 0 => plain.to_owned(),
            (_, Shape::Optional(target)) => format!("an `Option` of {}", inner(target)),
            (_, Shape::Like(target)) => inner(target),
            (_, Shape::List(item) | Shape::Map(_, item) | Shape::Stream(_, item)) => holding(plain, item),
            (_, Shape::Tuple(items)) => format!("a tuple of {}", items.len()),
            (_, Shape::Union(all)) => Vec::from_iter(all.iter().take(LISTED_NAMES).map(inner)).join(" or "),
            _ => plain.to_owned(),
        }
    }

    /// What a message calls the values that a parameter accepts.
    pub fn accepted_words(&self, accepts: &Accepts) -> String {
        match accepts {
            Accepts::Meeting(need) => need.words().to_owned(),
            Accepts::Optional(inner) => format!("{} or nil", self.accepted_words(inner)),
            Accepts::Each(need, item) if **item == Accepts::Meeting(Need::Anything) => need.words().to_owned(),
            Accepts::Each(need, item) => {
                format!("{} in which each item is {}", need.words(), self.accepted_words(item))
            }
            Accepts::Declared(wanted) => self.words(*wanted),
            Accepts::Variant(wanted) => format!("{} or the name of a variant", self.words(*wanted)),
        }
    }

    /// Adds to `finding` what a build leaves for rustc to print.
    pub(super) fn reword(
        &self,
        probes: &Probes,
        question: &Question,
        evidence: &Evidence,
        finding: Diagnostic,
    ) -> Diagnostic {
        let of = |probe: &ProbeId| self.resolve(probes, *probe);
        let words = |probe: &ProbeId| self.words(of(probe));
        let ending = match (first(question), evidence) {
            (Question::Lacks(member), _) => return self.lacking(probes, *member, finding),
            (Question::LacksVariant(probe, name), _) => {
                let variants = self.variants(of(probe)).unwrap_or_default();
                let help = listed("it can be", '"', &variants);
                return finding.with_help(help).with_nearest(name, variants);
            }
            (Question::BadVariant(callee, position, name), _) => {
                let wanted = self.parameters(probes, callee).and_then(|it| it.get(*position)?.enumeration());
                let variants = wanted.and_then(|wanted| self.variants(wanted)).unwrap_or_default();
                return finding.with_help(listed("it can be", '"', &variants)).with_nearest(name, variants);
            }
            (_, Evidence::WrongType(probe)) => format!(", but is {}", words(probe)),
            (_, Evidence::WrongKey(key, collection)) => {
                format!(": it is {}, and must be {}", words(key), self.words(self.key(of(collection))))
            }
            (_, Evidence::WrongArgument(probe, callee, position)) => {
                let wanted = self.parameters(probes, callee).and_then(|parameters| parameters.get(*position));
                let wanted = self.accepted_words(wanted.unwrap_or(&Accepts::ANYTHING));
                match probes.class(*probe) {
                    Some(_) => format!(": it must be {wanted}"),
                    None => format!(": it is {}, and must be {wanted}", words(probe)),
                }
            }
            _ => return finding,
        };
        Diagnostic { message: finding.message + &ending, ..finding }
    }

    fn lacking(&self, probes: &Probes, member: ProbeId, mut finding: Diagnostic) -> Diagnostic {
        let Probe::Member(from, name, count) = probes.get(member) else { return finding };
        let receiver = self.followed(self.resolve(probes, *from));
        let (members, folded) = (self.members(receiver), folded_key(name));
        if let Some(namesake) = members.iter().find(|member| member.is_called(name, folded)) {
            let arity = namesake.parameters.as_ref().map_or(Arity::exactly(0), |parameters| Arity {
                required: parameters.required.len(),
                variadic: parameters.rest.is_some(),
            });
            return arity
                .complaint(name, *count)
                .map_or(finding.clone(), |it| Diagnostic { severity: finding.severity, ..it });
        }
        let sole = self.sole(receiver);
        if matches!(sole.shape, Shape::Object(_)) && *count == 0 {
            finding.message = format!(
                "{} has no key `{name}`",
                sole.name.as_ref().map_or("this map".to_owned(), |_| self.words(receiver))
            );
        }
        if let Some(meant) = self.slip(probes, member) {
            // The key may be meant, so this never stops a build.
            return Diagnostic { severity: Severity::Warning, ..finding }.with_respelling(name, meant);
        }
        let is_outside = matches!(self.lookup(self.data, name, *count), Lookup::Found(_, Some(_)));
        let has_in_items = matches!(self.lookup(self.item(receiver), name, *count), Lookup::Found(_, Some(_)));
        match () {
            () if has_in_items => finding.with_help("its items have one; take them with `range` or `index`".to_owned()),
            () if is_outside => finding.with_help(format!("the template's own data has one, which is `$.{name}`")),
            () => self.listing(finding, receiver, name),
        }
    }

    /// Advises the member of `receiver` that is nearest to `name`, or else lists them.
    pub(super) fn listing(&self, finding: Diagnostic, receiver: TypeId, name: &str) -> Diagnostic {
        let names = Vec::from_iter(self.members(receiver).iter().map(|member| member.name.as_str()));
        finding.with_help(listed("it has", '`', &names)).with_nearest(name, names)
    }
}

/// The first of the questions that `question` joins. They differ only in which alternative they ask about.
fn first(question: &Question) -> &Question {
    if let Question::And(parts) | Question::Or(parts) = question { first(&parts[0]) } else { question }
}

fn listed(lead: &str, quote: char, names: &[&str]) -> Option<String> {
    let shown = Vec::from_iter(names.iter().take(LISTED_NAMES).map(|name| format!("{quote}{name}{quote}")));
    let more = if names.len() > LISTED_NAMES { ", ..." } else { "" };
    (!names.is_empty()).then(|| format!("{lead} {}{more}", shown.join(", ")))
}
