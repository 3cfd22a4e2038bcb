//! Follows probes through a graph. A graph may come from a file and hold any cycle, so nothing here recurses over it.

use std::collections::HashSet;

use precast_common::{Class, Need, folded_key};

use super::graph::{Member, Others, Parameters, Shape, Type, TypeGraph, TypeId};
use crate::check::{Callee, Probe, ProbeId, Probes};

/// How many `Option`s around a type are looked through. A newtype can point to itself.
const FOLLOWED_OPTIONS: usize = 2;

/// The outcome of looking for a member.
#[derive(Clone, Copy, Debug)]
pub enum Lookup<'g> {
    /// No value of the type has it.
    Lacking,
    /// It is a key that an object does not list, but may have.
    Unlisted(Others),
    /// It gives this type. The member is unknown if it is a map's entry, or if several could be meant.
    Found(TypeId, Option<&'g Member>),
}

impl TypeGraph {
    /// The type that `probe` leads to.
    pub fn resolve(&self, probes: &Probes, probe: ProbeId) -> TypeId {
        let inner = |from: &ProbeId| self.resolve(probes, *from);
        match probes.get(probe) {
            Probe::Data => self.data,
            Probe::Of(class) => TypeId::of(*class),
            Probe::Result(name) => self.function_types(name).map_or(TypeId::ANY, |types| types.1),
            Probe::Member(..) => match self.lookup_of(probes, probe) {
                Lookup::Found(value, _) | Lookup::Unlisted(Others::Allowed(value)) => value,
                Lookup::Lacking | Lookup::Unlisted(_) => TypeId::ANY,
            },
            Probe::Followed(from) => self.followed(inner(from)),
            Probe::Computed(left, right) => self.computed([left, right].map(|from| self.followed(inner(from)))),
            Probe::Key(from) => self.key(inner(from)),
            Probe::Item(from) => self.item(inner(from)),
            Probe::Unknown => TypeId::ANY,
            Probe::Entry(from, key) => match self.lookup(inner(from), key, 0) {
                Lookup::Found(value, member) if member.is_none_or(|member| member.parameters.is_none()) => value,
                _ => TypeId::ANY,
            },
            Probe::Element(from) => self.element(inner(from), None),
            Probe::At(from, position) => self.element(inner(from), Some(*position)),
            Probe::Narrowed(from, selection) => self.narrowed(inner(from), selection),
            Probe::Slice(from) => match self.sole(self.followed(inner(from))).shape {
                Shape::List(_) => self.followed(inner(from)),
                Shape::Simple(class) if Need::String.accepts(class) => TypeId::of(class),
                _ => TypeId::ANY,
            },
        }
    }

    /// What the member at `probe` finds. Any other probe finds a value of unknown type.
    pub fn lookup_of(&self, probes: &Probes, probe: ProbeId) -> Lookup<'_> {
        match probes.get(probe) {
            Probe::Member(from, name, count) => match probes.get(*from) {
                Probe::Narrowed(whole, selection) => {
                    self.lookup_among(self.resolve(probes, *whole), selection, name, *count)
                }
                _ => self.lookup(self.resolve(probes, *from), name, *count),
            },
            _ => Lookup::Found(TypeId::ANY, None),
        }
    }

    /// What `.name` with `count` arguments finds on a `receiver`.
    pub fn lookup(&self, receiver: TypeId, name: &str, count: usize) -> Lookup<'_> {
        let (folded, mut found, mut unlisted) = (folded_key(name), None, None);
        for (index, holder) in self.holders(receiver).into_iter().enumerate() {
            let member = holder.members.iter().find(|member| member.is_called(name, folded));
            let value = match (member, &holder.shape) {
                (Some(member), _) if !member.takes(count) => continue,
                (Some(member), _) if index == 0 => return Lookup::Found(member.value, Some(member)),
                (Some(member), _) => member.value,
                (None, Shape::Any) => TypeId::ANY,
                (None, _) if count > 0 => continue,
                (None, Shape::Simple(Class::Map)) => TypeId::ANY,
                (None, Shape::Map(key, value)) if !self.refuses(Need::EqualToString, *key) => *value,
                (None, Shape::Object(others)) if *others != Others::Refused => {
                    unlisted = Some(if unlisted.is_none_or(|it| it == *others) { *others } else { ANY_OTHER });
                    continue;
                }
                (None, _) => continue,
            };
            found = Some(match found {
                Some((earlier, _)) if earlier != value => (TypeId::ANY, None),
                Some(earlier) => earlier,
                None => (value, member),
            });
        }
        found.map_or(unlisted.map_or(Lookup::Lacking, Lookup::Unlisted), |(value, member)| Lookup::Found(value, member))
    }

    /// Every member that some value of the type has, its own first.
    pub fn members(&self, receiver: TypeId) -> Vec<&Member> {
        let (mut holders, mut names) = (self.holders(receiver), HashSet::new());
        holders.retain(|holder| !holder.members.is_empty());
        let all = holders.iter().flat_map(|holder| &holder.members);
        all.filter(|member| holders.len() == 1 || names.insert(&member.name)).collect()
    }

    /// The types whose members a value of `receiver` may have, itself first.
    pub(super) fn holders(&self, receiver: TypeId) -> Vec<&Type> {
        self.reached(receiver, |holder| {
            let target = if let Shape::Optional(target) = holder.shape { Some(target) } else { None };
            holder.shape.alternatives().into_iter().chain(target).chain(holder.parts.iter().copied()).collect()
        })
    }

    /// The type itself, and what it stands for through newtypes, enums and unions.
    pub(super) fn forms(&self, of: TypeId) -> Vec<&Type> {
        self.reached(of, |form| form.shape.alternatives())
    }

    /// Whether writing a whole value of the type shows a field that serde skips.
    pub(super) fn exposes(&self, of: TypeId) -> bool {
        let held = |holder: &Type| {
            let fields = holder.members.iter().filter(|member| member.parameters.is_none()).map(|field| field.value);
            let items = match &holder.shape {
                _ if holder.prints => return Vec::new(),
                Shape::Optional(item) | Shape::List(item) | Shape::Map(_, item) => vec![*item],
                Shape::Tuple(items) => items.clone(),
                shape => shape.alternatives(),
            };
            fields.chain(items).chain(holder.parts.iter().copied()).collect()
        };
        self.reached(of, held).iter().any(|held| held.has_skipped_field && !held.prints)
    }

    fn reached(&self, start: TypeId, next: impl Fn(&Type) -> Vec<TypeId>) -> Vec<&Type> {
        let (mut reached, mut pending, mut seen) = (vec![&self[start]], next(&self[start]), HashSet::new());
        pending.reverse();
        while let Some(id) = pending.pop() {
            if id != start && seen.insert(id) {
                reached.push(&self[id]);
                pending.extend(next(&self[id]).into_iter().rev());
            }
        }
        reached
    }

    /// The types that a value can really be of.
    pub(super) fn leaves(&self, of: TypeId) -> impl Iterator<Item = &Type> {
        self.forms(of).into_iter().filter(|form| form.shape.alternatives().is_empty())
    }

    /// The one type that a value is of if it is not nil, or else the unknown type.
    pub(super) fn sole(&self, of: TypeId) -> &Type {
        let mut leaves = self.leaves(of).filter(|leaf| leaf.shape != Shape::Simple(Class::Nil));
        leaves.next().filter(|_| leaves.next().is_none()).unwrap_or(&self[TypeId::ANY])
    }

    /// The classes that a value can be of, if they are known. Nil is left out beside others, since an action is not
    /// right merely because it works on nil.
    pub fn classes(&self, of: TypeId) -> Option<Vec<Class>> {
        let mut classes = self.leaves(of).map(|leaf| leaf.shape.class()).collect::<Option<Vec<_>>>()?;
        if classes.iter().any(|&class| class != Class::Nil) {
            classes.retain(|&class| class != Class::Nil);
        }
        Some(classes).filter(|classes| !classes.is_empty())
    }

    /// Whether no value of the type meets `need`.
    pub fn refuses(&self, need: Need, of: TypeId) -> bool {
        self.classes(of).is_some_and(|classes| !classes.into_iter().any(|class| need.accepts(class)))
    }

    /// What arithmetic on the two `operands` gives.
    fn computed(&self, operands: [TypeId; 2]) -> TypeId {
        let is = |wanted, other| move |&of: &TypeId| self.refuses(other, of) && !self.refuses(wanted, of);
        if operands.iter().any(is(Need::Float, Need::Integer)) {
            TypeId::of(Class::Float)
        } else if operands.iter().all(is(Need::Integer, Need::Float)) {
            TypeId::of(Class::Int)
        } else {
            TypeId::ANY
        }
    }

    /// The type inside any `Option`s.
    pub fn followed(&self, of: TypeId) -> TypeId {
        (0..FOLLOWED_OPTIONS)
            .fold(of, |of, _| if let Shape::Optional(inner) = self.sole(of).shape { inner } else { of })
    }

    /// What `range` gives its first variable of two.
    pub fn key(&self, of: TypeId) -> TypeId {
        match self.sole(self.followed(of)).shape {
            Shape::List(_) | Shape::Tuple(_) => TypeId::of(Class::Int),
            Shape::Map(key, _) | Shape::Stream(Some(key), _) => key,
            Shape::Object(_) => TypeId::of(Class::Text),
            _ => TypeId::ANY,
        }
    }

    /// What `range` gives.
    pub fn item(&self, of: TypeId) -> TypeId {
        match self.sole(self.followed(of)).shape {
            Shape::List(item) | Shape::Map(_, item) | Shape::Stream(_, item) => item,
            Shape::Simple(class) if Need::Integer.accepts(class) => TypeId::of(class),
            _ => TypeId::ANY,
        }
    }

    /// What `index` gives, for a constant `position` or for any key.
    fn element(&self, of: TypeId, position: Option<usize>) -> TypeId {
        match &self.sole(self.followed(of)).shape {
            _ if self.is_text(of) => TypeId::of(Class::Byte),
            Shape::Tuple(items) => position.and_then(|position| items.get(position).copied()).unwrap_or(TypeId::ANY),
            Shape::Simple(_) | Shape::Stream(..) => TypeId::ANY,
            _ => self.item(of),
        }
    }

    /// The items of the tuple that `probe` looks into, if it is a [`Probe::At`] on one.
    pub(super) fn tuple_at(&self, probes: &Probes, probe: ProbeId) -> Option<(&[TypeId], usize)> {
        let Probe::At(from, position) = probes.get(probe) else { return None };
        let Shape::Tuple(items) = &self.sole(self.followed(self.resolve(probes, *from))).shape else { return None };
        Some((items, *position))
    }

    /// The strings that a value can be, if it is an enum and can be no other string.
    pub fn variants(&self, of: TypeId) -> Option<Vec<&str>> {
        let is_enum = self.forms(of).iter().any(|form| matches!(form.shape, Shape::Enum(_) | Shape::OneOf(_)));
        let names = self.leaves(of).map(|leaf| match &leaf.shape {
            Shape::OneOf(names) => Some(names.as_slice()),
            shape => shape.class().filter(|&class| !Need::String.accepts(class)).map(|_| &[][..]),
        });
        let names = names.collect::<Option<Vec<_>>>().filter(|_| is_enum)?;
        Some(names.into_iter().flatten().map(String::as_str).collect())
    }

    /// What a function or a method takes.
    pub(super) fn parameters(&self, probes: &Probes, callee: &Callee) -> Option<&Parameters> {
        match callee {
            Callee::Function(name) => self.function_types(name).map(|types| &types.0),
            Callee::Method(probe) => match self.lookup_of(probes, *probe) {
                Lookup::Found(_, member) => member?.parameters.as_ref(),
                Lookup::Lacking | Lookup::Unlisted(_) => None,
            },
        }
    }

    fn function_types(&self, name: &str) -> Option<&(Parameters, TypeId)> {
        self.functions.get(name)?.types.as_ref()
    }

    fn is_text(&self, of: TypeId) -> bool {
        self.sole(self.followed(of)).shape.class().is_some_and(|class| Need::String.accepts(class))
    }
}

/// What holds for an unlisted key where the alternatives disagree.
const ANY_OTHER: Others = Others::Allowed(TypeId::ANY);

impl Member {
    pub(super) fn is_called(&self, name: &str, folded: u64) -> bool {
        self.folded.map_or_else(|| self.name == name, |own| own == folded)
    }

    fn takes(&self, count: usize) -> bool {
        self.parameters.as_ref().map_or(count == 0, |Parameters { required, rest }| {
            count == required.len() || (rest.is_some() && count > required.len())
        })
    }
}

impl Shape {
    fn alternatives(&self) -> Vec<TypeId> {
        match self {
            Self::Like(inner) => vec![*inner],
            Self::Enum(variants) => variants.iter().map(|variant| variant.1).collect(),
            Self::Union(alternatives) => alternatives.clone(),
            _ => Vec::new(),
        }
    }

    /// Its class, unless that is unknown or depends on another type.
    pub fn class(&self) -> Option<Class> {
        Some(match self {
            Self::Any | Self::Like(_) | Self::Enum(_) | Self::Union(_) => return None,
            Self::Simple(class) => *class,
            Self::OneOf(_) => Class::Text,
            Self::Optional(_) => Class::Pointer,
            Self::List(_) | Self::Tuple(_) => Class::List,
            Self::Map(..) | Self::Object(_) => Class::Map,
            Self::Stream(None, _) => Class::Seq,
            Self::Stream(Some(_), _) => Class::Pairs,
        })
    }
}
