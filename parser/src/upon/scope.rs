//! What names mean at one point of one instance of a template.

use std::collections::{BTreeMap, BTreeSet};

use crate::tree::Variable;

/// What a name stands for. In a [`Surroundings`] each `V` is `()`, as the variables are the includer's.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Meaning<V = Variable> {
    Value(V),
    Loop(LoopVariables<V>),
}

/// The variables behind upon's `loop`. A map is made of them only where `loop` is used as a whole.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct LoopVariables<V = Variable> {
    pub index: V,
    pub last_index: V,
    /// Whether it was bound by a `with`, after which it behaves like any other map.
    pub is_copy: bool,
}

impl<V> Meaning<V> {
    /// Replaces each variable with the result of `visit`. They are visited in the order of an instance's parameters.
    pub fn map<W>(self, mut visit: impl FnMut(V) -> W) -> Meaning<W> {
        match self {
            Self::Value(value) => Meaning::Value(visit(value)),
            Self::Loop(LoopVariables { index, last_index, is_copy }) => {
                Meaning::Loop(LoopVariables { index: visit(index), last_index: visit(last_index), is_copy })
            }
        }
    }
}

/// The steps of a path up to its first `?.`, which an `if` has tested.
///
/// In `{% if ?.title %}{{ title }}{% endif %}` it is no mistake for a struct to lack `title`,
/// so a path that starts with a guard is not checked against the data's type.
pub(super) type Guard<'s> = Vec<&'s str>;

/// What an included template sees of its includer. Equal places share one instance.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Surroundings<'s> {
    pub names: Vec<(&'s str, Meaning<()>)>,
    pub guards: BTreeSet<Guard<'s>>,
}

enum Entry<'s> {
    Name(&'s str, Meaning),
    Guard(Guard<'s>),
}

#[derive(Default)]
pub(super) struct Scope<'s> {
    /// The names and guards in force, innermost last.
    entries: Vec<Entry<'s>>,
}

impl<'s> Scope<'s> {
    pub fn bind(&mut self, name: &'s str, meaning: Meaning) {
        self.entries.push(Entry::Name(name, meaning));
    }

    pub fn guard(&mut self, guard: Guard<'s>) {
        self.entries.push(Entry::Guard(guard));
    }

    pub fn mark(&self) -> usize {
        self.entries.len()
    }

    /// Forgets what was added since `mark`.
    pub fn unwind(&mut self, mark: usize) {
        self.entries.truncate(mark);
    }

    /// What the first name of `path` is bound to, or `None` if it is a member of the data. Also gives the number of
    /// steps before the first that a guard covers.
    pub fn resolve(&self, path: &[&str]) -> (Option<Meaning>, usize) {
        let mut unguarded = path.len();
        for entry in self.entries.iter().rev() {
            match entry {
                Entry::Name(name, meaning) if path.first() == Some(name) => return (Some(*meaning), unguarded),
                Entry::Guard(guard) if path.starts_with(guard) => unguarded = unguarded.min(guard.len() - 1),
                _ => {}
            }
        }
        (None, unguarded)
    }

    /// The place of an include whose template may use `wanted`, and the variables to pass to it.
    pub fn share(&self, wanted: &BTreeSet<&str>) -> (Surroundings<'s>, Vec<Variable>) {
        let (mut visible, mut guards) = (BTreeMap::new(), BTreeSet::new());
        for entry in self.entries.iter().rev() {
            match entry {
                Entry::Name(name, meaning) if wanted.contains(name) => _ = visible.entry(*name).or_insert(*meaning),
                Entry::Guard(guard) if wanted.contains(guard[0]) && !visible.contains_key(guard[0]) => {
                    guards.insert(guard.clone());
                }
                _ => {}
            }
        }
        let mut passed = Vec::new();
        let names = visible.into_iter().map(|(name, meaning)| (name, meaning.map(|variable| passed.push(variable))));
        (Surroundings { names: names.collect(), guards }, passed)
    }
}
