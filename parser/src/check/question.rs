//! What the pass leaves for rustc to answer: probes, which identify types, and questions about those types.

use std::collections::HashMap;

use precast_common::{Class, Need};

use crate::Diagnostic;

/// The most steps in a probe. rustc's recursion limit is 128, and each step takes a few levels.
const DEEPEST: usize = 20;
/// The checks know the type at each position of a tuple that has at most this many items.
pub const MOST_POSITIONS: usize = 16;

/// A position in [`Probes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ProbeId(pub usize);

/// Identifies a Rust type by the steps that lead to it, such as "the item of the member `Users` of the data". Each step
/// looks through `Option`s first, as a template does.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Probe {
    /// The type of the data.
    Data,
    /// The type of a constant or of a builtin's result.
    Of(Class),
    /// What the custom function of this name returns.
    Result(String),
    /// A member, by its name and number of arguments.
    Member(ProbeId, String, usize),
    /// The type inside any `Option`s.
    Followed(ProbeId),
    /// The first of `range`'s two variables.
    Key(ProbeId),
    /// What `range` gives.
    Item(ProbeId),
    /// What `index` gives.
    Element(ProbeId),
    /// What `index` gives at a constant position, which is at most [`MOST_POSITIONS`].
    At(ProbeId, usize),
    /// What `slice` gives.
    Slice(ProbeId),
    /// What arithmetic on two values gives: a float if either is one, an `int` if both are integers, and otherwise a
    /// number that may be either.
    Computed(ProbeId, ProbeId),
    /// An enum, where it is known to be one of these variants. Any other type stays as it is.
    Narrowed(ProbeId, Selection),
    /// What `index` or `get` gives for this constant key. Like the next, it is made only if the types are known.
    Entry(ProbeId, String),
    /// A value that the pass has lost track of. The members that are read from it may still tell what it is.
    Unknown,
}

/// Some of an enum's variants.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Selection {
    /// Their names. There is at least one.
    pub names: Vec<String>,
    /// Whether it is all the other variants instead.
    pub excludes: bool,
}

impl Selection {
    /// Whether the variant `name` is among them.
    pub fn admits(&self, name: &str) -> bool {
        self.names.iter().any(|own| own == name) != self.excludes
    }
}

impl Probe {
    /// The probe that this is one step on from.
    pub fn start(&self) -> Option<ProbeId> {
        match *self {
            Self::Data | Self::Of(_) | Self::Result(_) | Self::Computed(..) | Self::Unknown => None,
            Self::Member(from, ..)
            | Self::Followed(from)
            | Self::Key(from)
            | Self::Item(from)
            | Self::Element(from)
            | Self::At(from, _)
            | Self::Narrowed(from, _)
            | Self::Entry(from, _)
            | Self::Slice(from) => Some(from),
        }
    }
}

/// All the probes, without duplicates. Each comes after the one that it starts from.
#[derive(Debug, Default)]
pub struct Probes {
    with_depths: Vec<(Probe, usize)>,
    ids: HashMap<Probe, ProbeId>,
}

impl Probes {
    /// The probe at `id`.
    pub fn get(&self, id: ProbeId) -> &Probe {
        &self.with_depths[id.0].0
    }

    /// The id of every probe.
    pub fn ids(&self) -> impl Iterator<Item = ProbeId> + use<> {
        (0..self.with_depths.len()).map(ProbeId)
    }

    /// Adds `probe` if it is new, and gives its id. It is `None` if the probe has too many steps.
    pub(super) fn add(&mut self, probe: Probe) -> Option<ProbeId> {
        let depth = match probe {
            // Each operand is asked about several times, so this counts as several steps.
            Probe::Computed(left, right) => self.with_depths[left.0].1.max(self.with_depths[right.0].1) + 4,
            _ => probe.start().map_or(0, |from| self.with_depths[from.0].1 + 1),
        };
        (depth <= DEEPEST).then(|| self.insert(probe, depth))
    }

    pub(super) fn of(&mut self, class: Class) -> ProbeId {
        self.insert(Probe::Of(class), 0)
    }

    pub(super) fn followed(&mut self, id: ProbeId) -> ProbeId {
        if matches!(self.get(id), Probe::Of(_) | Probe::Followed(_)) {
            id
        } else {
            self.insert(Probe::Followed(id), self.with_depths[id.0].1)
        }
    }

    fn insert(&mut self, probe: Probe, depth: usize) -> ProbeId {
        *self.ids.entry(probe).or_insert_with_key(|probe| {
            self.with_depths.push((probe.clone(), depth));
            ProbeId(self.with_depths.len() - 1)
        })
    }

    /// The class of the type at `id`, if that is known without asking rustc.
    pub(super) fn class(&self, id: ProbeId) -> Option<Class> {
        if let Probe::Of(class) = self.get(id) { Some(*class) } else { None }
    }

    /// Whether the value at `id` may be a field, and so could be marked `none_is_absent`.
    pub(super) fn is_field(&self, id: ProbeId) -> bool {
        matches!(self.get(id), Probe::Member(_, _, 0))
    }

    /// [`Question::Refuses`], answered here if it can be.
    pub(super) fn refuses(&self, need: Need, id: ProbeId) -> Question {
        match self.class(id) {
            Some(class) => Question::from(!need.accepts(class)),
            None if need == Need::Anything => Question::No,
            None => Question::Refuses(need, id),
        }
    }

    /// Whether `later` is sure to be false where `earlier` holds. A missing member has no known type to find fault with.
    pub(super) fn rules_out(&self, earlier: &Question, later: &Question) -> bool {
        let (Question::Lacks(member), Question::Exposes(id) | Question::Refuses(_, id)) = (earlier, later) else {
            return false;
        };
        id == member || *self.get(*id) == Probe::Followed(*member)
    }

    /// [`Question::Unlike`], made simpler if the class of either side is known.
    pub(super) fn unlike(&self, left: ProbeId, right: ProbeId) -> Question {
        match (self.class(left), self.class(right)) {
            (Some(class), _) => self.refuses(class.equal(), right),
            (_, Some(class)) => self.refuses(class.equal(), left),
            _ => Question::Unlike(left, right),
        }
    }
}

/// The function or method whose parameter is in question.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Callee {
    /// The custom function of this name.
    Function(String),
    /// A [`Probe::Member`].
    Method(ProbeId),
}

/// A condition on types that is true if there is a mistake. For a type that is erased or unknown, it is false.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Question {
    /// There is a mistake, whatever the types.
    Yes,
    /// There is no mistake.
    No,
    /// Whether no value of the type meets the need.
    Refuses(Need, ProbeId),
    /// Whether no value has this [`Probe::Member`].
    Lacks(ProbeId),
    /// Whether `eq` cannot compare the two.
    Unlike(ProbeId, ProbeId),
    /// Whether the type is an enum that is never this string.
    LacksVariant(ProbeId, String),
    /// Whether `printf` would misprint the type. The first need applies to the type, and the second to its direct items
    /// or fields.
    Misprints(Need, Need, ProbeId),
    /// Whether the parameter at this position refuses the type.
    BadArgument(Callee, usize, ProbeId),
    /// Whether the type can be or hold a `None` that the parameter at this position refuses.
    NoneArgument(Callee, usize, ProbeId),
    /// Whether the parameter at this position takes an enum, which is never this string.
    BadVariant(Callee, usize, String),
    /// Whether the value is a field that may be absent or a cell that may be unset, and the need refuses it then.
    Vacant(Need, ProbeId),
    /// Whether this [`Probe::At`] looks past the end of a tuple.
    PastTheEnd(ProbeId),
    /// Whether writing a whole value of the type shows a field that serde skips.
    Exposes(ProbeId),
    /// Whether this does not hold.
    Not(Box<Question>),
    /// Whether both hold.
    And(Box<[Question; 2]>),
    /// Whether either holds.
    Or(Box<[Question; 2]>),
}

impl From<bool> for Question {
    fn from(answer: bool) -> Self {
        if answer { Self::Yes } else { Self::No }
    }
}

impl Question {
    /// Whether the mistake is only a warning under `strict`, whatever the types.
    pub(super) fn is_tentative(&self) -> bool {
        match self {
            Self::BadVariant(..) | Self::Vacant(..) | Self::PastTheEnd(_) => true,
            Self::And(both) => both.iter().any(Self::is_tentative),
            _ => false,
        }
    }

    pub(super) fn not(self) -> Self {
        match self {
            Self::Yes => Self::No,
            Self::No => Self::Yes,
            other => Self::Not(Box::new(other)),
        }
    }

    pub(super) fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::No, _) | (_, Self::No) => Self::No,
            (Self::Yes, only) | (only, Self::Yes) => only,
            (one, other) if one == other => one,
            (one, other) => Self::And(Box::new([one, other])),
        }
    }

    pub(super) fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::Yes, _) | (_, Self::Yes) => Self::Yes,
            (Self::No, only) | (only, Self::No) => only,
            (one, other) if one == other => one,
            (one, other) => Self::Or(Box::new([one, other])),
        }
    }

    /// Whether all of `questions` hold, and there is at least one.
    pub(super) fn all(questions: impl IntoIterator<Item = Self>) -> Self {
        questions.into_iter().reduce(Self::and).unwrap_or(Self::No)
    }
}

/// The types that a message shows, since only rustc can name them.
#[derive(Clone, Debug)]
pub enum Evidence {
    /// The message needs no types.
    None,
    /// A type that does not meet a need.
    WrongType(ProbeId),
    /// A type that lacks a member, or an `Option` of it.
    NoSuchMember(ProbeId),
    /// An enum that lacks a variant.
    NoSuchVariant(ProbeId),
    /// Two types that do not compare.
    Incomparable(ProbeId, ProbeId),
    /// A key or index, and the collection that it does not suit.
    WrongKey(ProbeId, ProbeId),
    /// An argument, and the parameter that refuses it.
    WrongArgument(ProbeId, Callee, usize),
    /// An `Option` that nothing guards.
    MayBeNone(ProbeId),
    /// A type that holds a field which serde skips.
    SkippedField(ProbeId),
    /// A parameter that refuses a constant.
    WrongConstant(Callee, usize),
}

/// One possible mistake.
#[derive(Clone, Debug)]
pub struct Check {
    /// Whether it really is a mistake.
    pub question: Question,
    /// Whether an earlier check with the same cause has failed, in which case this one is not reported.
    pub unless: Question,
    /// The types that rustc adds to the message.
    pub evidence: Evidence,
    /// What to report.
    pub diagnostic: Diagnostic,
}

impl Check {
    pub(super) fn certain(diagnostic: Diagnostic) -> Self {
        Self { question: Question::Yes, unless: Question::No, evidence: Evidence::None, diagnostic }
    }
}
