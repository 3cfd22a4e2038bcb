//! What the pass knows of a value: which cases it can be, and which other expressions give the same one.

use std::collections::{HashMap, HashSet};

use precast_common::Class;

use super::gaps::GapId;
use super::type_tests::Inspection;
use super::{ProbeId, Site, SiteKey};

/// A value with more cases than this counts as unknown.
const MOST_CASES: usize = 8;

/// Two expressions with one identity give the same value, so a test of one also guards the other.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Identity(usize);

/// One thing that a value can be.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Case<'p> {
    Unknown,
    Bool(bool),
    Int(i64),
    Text(&'p str),
    /// Some value of this class.
    Known(Class),
    /// A value whose type rustc can find.
    Typed(ProbeId),
    /// A dict with constant keys that nothing changes, by its position in [`Values`].
    Dict(usize),
    /// A list that the template made, by its position in [`Values`].
    List(usize),
    /// The dot of a template that was called without data. The place is that of the call.
    NoData(SiteKey),
    /// The result of reading data that a template was not given.
    Absent(GapId),
}

impl Case<'_> {
    pub const NIL: Self = Self::Known(Class::Nil);

    pub fn class(self) -> Option<Class> {
        Some(match self {
            Self::Unknown | Self::Typed(_) => return None,
            Self::Bool(_) => Class::Bool,
            Self::Int(_) => Class::Int,
            Self::Text(_) => Class::Text,
            Self::Known(class) => class,
            Self::Dict(_) => Class::Map,
            Self::List(_) => Class::List,
            Self::NoData(_) | Self::Absent(_) => Class::Nil,
        })
    }

    pub fn is_nil(self) -> bool {
        self.class() == Some(Class::Nil)
    }

    fn truth(self) -> Option<bool> {
        match self {
            Self::Bool(value) => Some(value),
            Self::Int(value) => Some(value != 0),
            Self::Text(text) => Some(!text.is_empty()),
            _ => self.is_nil().then_some(false),
        }
    }
}

/// A case, and whether it is known to be true or false.
pub(super) type Alternative<'p> = (Case<'p>, Option<bool>);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Value<'p> {
    pub identity: Identity,
    /// What the value can be. There is always at least one.
    pub alternatives: Vec<Alternative<'p>>,
    /// Whether it comes from the data by members and items alone, so that compiled code has it with its type.
    pub is_static: bool,
    /// Whether it is made from a value with which mistakes are [tentative](super::tentative).
    pub is_tentative: bool,
}

impl<'p> Value<'p> {
    pub fn cases(&self) -> impl Iterator<Item = Case<'p>> {
        self.alternatives.iter().map(|alternative| alternative.0)
    }

    /// The case, if there is just one.
    pub fn only(&self) -> Option<Case<'p>> {
        if let [(only, _)] = self.alternatives[..] { Some(only) } else { None }
    }

    /// Whether the value is true, if its cases are constants that all agree.
    pub fn truth(&self) -> Option<bool> {
        let first = self.alternatives[0].0.truth();
        first.filter(|_| self.cases().all(|case| case.truth() == first))
    }

    /// The alternatives that are left once the value has proved to be `truth`.
    pub fn when(&self, truth: bool) -> impl Iterator<Item = Alternative<'p>> {
        let left = self.alternatives.iter().filter(move |(_, known)| *known != Some(!truth));
        left.map(move |&(case, _)| (case, Some(truth)))
    }
}

pub(super) struct Dict<'p> {
    pub site: Site<'p>,
    pub entries: Vec<(&'p str, Value<'p>)>,
}

impl<'p> Dict<'p> {
    pub fn get(&self, key: &str) -> Option<&Value<'p>> {
        self.entries.iter().rfind(|entry| entry.0 == key).map(|entry| &entry.1)
    }
}

/// What the truth of one value implies about other values.
pub(super) enum Implication<'p> {
    /// The value with this identity has the opposite truth.
    Not(Identity),
    /// If the value has this truth, so do all of these: a true `and` has true operands, and a false `or` false ones.
    Each(bool, Vec<Identity>),
    /// The value is the `.Variant` of this one.
    VariantOf(Identity),
    /// The value is true if this enum is a variant with one of these names.
    IsVariant(Identity, Vec<&'p str>),
}

/// Makes values, and holds the contents of dicts and lists.
pub(super) struct Values<'p> {
    identities: usize,
    parts: HashMap<(Option<Identity>, &'p str, Vec<Identity>), Identity>,
    constants: HashMap<Case<'p>, Identity>,
    pub implications: HashMap<Identity, Implication<'p>>,
    /// The enums that some [`Implication::IsVariant`] is about.
    pub tested_enums: HashSet<Identity>,
    /// For the result of a call, the values whose type it may tell of.
    pub type_tests: HashMap<Identity, Vec<(Identity, Inspection)>>,
    pub dicts: Vec<Dict<'p>>,
    /// What the items of each list can be.
    pub lists: Vec<Value<'p>>,
    /// The places that make dicts which an earlier run found could be changed. `None` means that every dict can.
    changeable: Option<HashSet<SiteKey>>,
    /// The dicts, lists and typed values that this run has lost track of.
    untracked: HashSet<Case<'p>>,
}

impl<'p> Values<'p> {
    pub fn new(changeable: Option<HashSet<SiteKey>>) -> Self {
        Self {
            identities: 0,
            parts: HashMap::new(),
            constants: HashMap::new(),
            implications: HashMap::new(),
            tested_enums: HashSet::new(),
            type_tests: HashMap::new(),
            dicts: Vec::new(),
            lists: Vec::new(),
            changeable,
            untracked: HashSet::new(),
        }
    }

    pub fn fresh(&mut self) -> Identity {
        self.identities += 1;
        Identity(self.identities)
    }

    /// The identity of the member or element `name` of `whole`. Without `whole`, it is the identity of a call of the
    /// function `name`, which is assumed to give the same result for the same arguments.
    pub fn part(&mut self, whole: Option<&Value<'p>>, name: &'p str, arguments: &[Value<'p>]) -> Identity {
        let (fresh, arguments) = (self.fresh(), arguments.iter().map(|argument| argument.identity).collect());
        *self.parts.entry((whole.map(|whole| whole.identity), name, arguments)).or_insert(fresh)
    }

    pub fn single(&mut self, case: Case<'p>) -> Value<'p> {
        let mut identity = self.fresh();
        if matches!(case, Case::Bool(_) | Case::Int(_) | Case::Text(_)) {
            identity = *self.constants.entry(case).or_insert(identity);
        }
        Value { identity, alternatives: vec![alternative(case)], is_static: false, is_tentative: false }
    }

    pub fn unknown(&mut self) -> Value<'p> {
        self.single(Case::Unknown)
    }

    pub fn known(&mut self, class: Class) -> Value<'p> {
        self.single(Case::Known(class))
    }

    /// A value that is any of `alternatives`.
    pub fn any_of(&mut self, alternatives: impl IntoIterator<Item = Alternative<'p>>) -> Value<'p> {
        let mut distinct: Vec<Alternative<'p>> = Vec::new();
        let mut alternatives = alternatives.into_iter();
        while let Some((case, truth)) = alternatives.next() {
            match distinct.iter().position(|other| other.0 == case) {
                Some(same) if distinct[same].1 != truth => distinct[same].1 = None,
                Some(_) => {}
                None if distinct.len() < MOST_CASES => distinct.push((case, truth)),
                None => {
                    self.lose_track_of(distinct.drain(..).chain(alternatives).map(|other| other.0).chain([case]));
                    break;
                }
            }
        }
        if distinct.is_empty() {
            self.unknown()
        } else {
            Value { identity: self.fresh(), alternatives: distinct, is_static: false, is_tentative: false }
        }
    }

    pub fn dict(&mut self, dict: Dict<'p>) -> Value<'p> {
        if self.changeable.as_ref().is_none_or(|places| places.contains(&dict.site.key())) {
            self.lose_track_of(dict.entries.iter().flat_map(|entry| entry.1.cases()));
            return self.known(Class::Map);
        }
        self.dicts.push(dict);
        self.single(Case::Dict(self.dicts.len() - 1))
    }

    pub fn list(&mut self, items: Value<'p>) -> Value<'p> {
        self.lists.push(items);
        self.single(Case::List(self.lists.len() - 1))
    }

    /// Notes that `cases` are passed where the pass cannot follow them, so that any dict in them may be changed.
    pub fn lose_track_of(&mut self, cases: impl IntoIterator<Item = Case<'p>>) {
        let mut pending = Vec::from_iter(cases);
        while let Some(case) = pending.pop() {
            match case {
                Case::Dict(dict) if self.untracked.insert(case) => {
                    pending.extend(self.dicts[dict].entries.iter().flat_map(|entry| entry.1.cases()));
                }
                Case::List(list) if self.untracked.insert(case) => pending.extend(self.lists[list].cases()),
                Case::Typed(_) => _ = self.untracked.insert(case),
                _ => {}
            }
        }
    }

    pub fn lose_track_of_all(&mut self, values: &[Value<'p>]) {
        for value in values {
            self.lose_track_of(value.cases());
        }
    }

    /// The typed values that this run has lost track of.
    pub fn wholes(&self) -> Vec<ProbeId> {
        self.untracked
            .iter()
            .filter_map(|case| if let Case::Typed(probe) = case { Some(*probe) } else { None })
            .collect()
    }

    /// If this run lost track of a dict that it took for constant, gives the enlarged `changeable` set for the next
    /// run.
    pub fn more_changeable(&self) -> Option<HashSet<SiteKey>> {
        let dicts =
            self.untracked.iter().filter_map(|case| if let Case::Dict(dict) = case { Some(*dict) } else { None });
        let more = HashSet::from_iter(dicts.map(|dict| self.dicts[dict].site.key()));
        self.changeable.as_ref().filter(|_| !more.is_empty()).map(|earlier| earlier | &more)
    }
}

/// Pairs `case` with its truth, if it is a constant or nil.
pub(super) fn alternative(case: Case<'_>) -> Alternative<'_> {
    (case, case.truth())
}
