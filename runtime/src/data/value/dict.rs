//! Go's `map[string]any`, which its clones share and can change.
//!
//! Most maps are never changed, and the others change in only a few entries. So the entries that a map was made with
//! stay in a sorted list, where they can be read and borrowed without a lock. Only later changes go behind a lock. An
//! original entry that is replaced is marked as outdated, and is freed with the map.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};

use super::key::Key;
use super::{FlatDrop, Repr, Value};
use crate::data::{Map, Type, View};
use crate::{Any, Data, Result, budget};

/// A map that its clones share.
#[derive(Clone, Default)]
pub struct Dict(Arc<FlatDrop<Entries>>);

#[derive(Default)]
struct Entries {
    /// In the order of their keys.
    original: Box<[Original]>,
    /// Whether there has been any change. Until then nothing takes the lock.
    is_changed: AtomicBool,
    changes: RwLock<Changes>,
}

struct Original {
    key: Key<'static>,
    held: Held,
    /// Whether it has been replaced or removed. It is set under the lock.
    is_outdated: AtomicBool,
}

/// The value of an original entry.
pub(super) enum Held {
    Owned(Value),
    /// The index of a borrowed value in the [`BorrowingDict`](super::BorrowingDict) that made the map.
    Borrowed(usize),
}

#[derive(Default)]
struct Changes {
    inserted: BTreeMap<Key<'static>, Value>,
    /// How many of the original entries are outdated.
    outdated: usize,
}

impl Original {
    #[inline]
    fn is_current(&self) -> bool {
        !self.is_outdated.load(Ordering::Acquire)
    }
}

impl Dict {
    /// A dict of `entries`. If a key is repeated, the later entry wins.
    pub(super) fn new(entries: impl Iterator<Item = (Arc<str>, Held)>) -> Self {
        let original = |(key, held)| Original { key: Key::shared(key), held, is_outdated: AtomicBool::new(false) };
        let mut original = Vec::from_iter(entries.map(original));
        if !original.is_sorted_by(|left, right| left.key < right.key) {
            original.reverse();
            original.sort_by(|left, right| left.key.cmp(&right.key));
            original.dedup_by(|left, right| left.key == right.key);
        }
        budget::note_bytes(|| {
            size_of::<Entries>() + original.iter().map(|entry| entry_bytes(entry.key.as_str())).sum::<usize>()
        });
        Self(Arc::new(FlatDrop(Entries { original: original.into(), ..Entries::default() })))
    }

    // No user code runs under the lock, so the map is valid even if the lock is poisoned.
    #[inline]
    fn changes(&self) -> Option<RwLockReadGuard<'_, Changes>> {
        let is_changed = self.0.is_changed.load(Ordering::Acquire);
        is_changed.then(|| self.0.changes.read().unwrap_or_else(PoisonError::into_inner))
    }

    /// Takes the lock in order to change the entry under `key`, and marks any original one as outdated.
    fn change(&self, key: &str) -> RwLockWriteGuard<'_, Changes> {
        let mut changes = self.0.changes.write().unwrap_or_else(PoisonError::into_inner);
        self.0.is_changed.store(true, Ordering::Release);
        if let Some(original) = self.original(key).filter(|original| original.is_current()) {
            original.is_outdated.store(true, Ordering::Release);
            changes.outdated += 1;
        }
        changes
    }

    pub(crate) fn insert(&self, key: &str, value: Value) {
        budget::note_bytes(|| entry_bytes(key));
        let _dropped_after_unlocking = self.change(key).inserted.insert(Key::shared(key.into()), value);
    }

    pub(crate) fn remove(&self, key: &str) {
        let _dropped_after_unlocking = self.change(key).inserted.remove(&Key::shared(key.into()));
    }

    #[inline]
    fn original(&self, key: &str) -> Option<&Original> {
        let (entries, key) = (&self.0.original, Key::borrowed(key));
        entries.binary_search_by(|entry| Key::cmp(&entry.key, &key)).ok().map(|index| &entries[index])
    }

    /// The original entry under `key`, unless it has been replaced or removed.
    #[inline]
    pub(super) fn held(&self, key: &str) -> Option<&Held> {
        self.original(key).filter(|original| original.is_current()).map(|original| &original.held)
    }

    /// The value under `key`, if the map was made with it and owns it.
    #[inline]
    pub(super) fn lend(&self, key: &str) -> Option<&dyn Data> {
        if let Held::Owned(value) = self.held(key)? { Some(value) } else { None }
    }

    #[inline]
    pub(crate) fn value(&self, key: &str) -> Option<Any<'static>> {
        self.entry(key, |_| Any::NIL)
    }

    /// The value under `key`. `borrowed` supplies it if it is [`Held::Borrowed`].
    #[inline]
    pub(super) fn entry<'a>(&self, key: &str, borrowed: impl Fn(usize) -> Any<'a>) -> Option<Any<'a>> {
        match self.held(key) {
            Some(held) => Some(held.to_any(borrowed)),
            None => BTreeMap::<Key<'_>, _>::get(&self.changes()?.inserted, &Key::borrowed(key)).cloned().map(Any::from),
        }
    }

    #[inline]
    fn length_with(&self, changes: Option<&Changes>) -> usize {
        let original = self.0.original.len();
        changes.map_or(original, |changes| original - changes.outdated + changes.inserted.len())
    }

    /// The entries in the order of their keys. `borrowed` supplies each value that is [`Held::Borrowed`].
    pub(super) fn pairs<'a>(&self, borrowed: impl Fn(usize) -> Any<'a>) -> Vec<(Any<'a>, Any<'a>)> {
        // Outdated entries do not count in the map's length, but skipping them takes time, so charge for them here.
        budget::note_work(self.0.original.len());
        let changes = self.changes();
        // Merging inserted entries with the original ones compares their keys, which may be long.
        if let Some(changes) = &changes {
            let compared = changes.inserted.keys().chain(self.0.original.iter().map(|original| &original.key));
            budget::note_work(compared.map(|key| key.as_str().len() / 8).sum());
        }
        let mut inserted = changes.iter().flat_map(|changes| &changes.inserted).peekable();
        let pair = |key: &Key<'_>, value| (key.to_shared().into_any(), value);
        let mut pairs = Vec::with_capacity(self.length_with(changes.as_deref()));
        // If the lock was not taken, another thread may be marking entries now. Ignore the marks, to show the map as it
        // was before any change.
        for original in self.0.original.iter().filter(|original| changes.is_none() || original.is_current()) {
            while let Some((key, value)) = inserted.next_if(|(key, _)| **key < original.key) {
                pairs.push(pair(key, value.clone().into()));
            }
            pairs.push(pair(&original.key, original.held.to_any(&borrowed)));
        }
        pairs.extend(inserted.map(|(key, value)| pair(key, value.clone().into())));
        pairs
    }

    /// This same map as a `Value`. Each entry that `map` only borrows is first replaced by a copy.
    pub(super) fn with_borrowed_copied(&self, map: &dyn Map) -> Result<Value> {
        budget::spend_work(self.0.original.len().saturating_mul(budget::ITEM_WORK))?;
        for original in &self.0.original {
            if matches!(original.held, Held::Borrowed(_)) && original.is_current() {
                let key = original.key.as_str();
                self.insert(key, map.get(View::Str(key)).unwrap_or_default().to_value()?);
            }
        }
        Ok(Value(Repr::Dict(self.clone())))
    }
}

impl Held {
    #[inline]
    fn to_any<'a>(&self, borrowed: impl Fn(usize) -> Any<'a>) -> Any<'a> {
        match self {
            Self::Owned(value) => value.clone().into(),
            Self::Borrowed(index) => borrowed(*index),
        }
    }
}

fn entry_bytes(key: &str) -> usize {
    size_of::<(Key<'_>, Value)>() + key.len()
}

impl FromIterator<(Arc<str>, Value)> for Dict {
    fn from_iter<I: IntoIterator<Item = (Arc<str>, Value)>>(entries: I) -> Self {
        Self::new(entries.into_iter().map(|(key, value)| (key, Held::Owned(value))))
    }
}

impl Map for Dict {
    fn length(&self) -> usize {
        self.length_with(self.changes().as_deref())
    }

    fn get(&self, key: View<'_>) -> Option<Any<'_>> {
        self.value(key.as_str()?)
    }

    fn entries(&self) -> Vec<(Any<'_>, Any<'_>)> {
        self.pairs(|_| Any::NIL)
    }

    fn key_type(&self) -> Type {
        Type::Str
    }

    fn value_type(&self) -> Type {
        Type::Any
    }

    fn shared(&self) -> Option<&Dict> {
        Some(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn changes_and_original_entries_read_as_one_map() {
        let original = [("d", 1), ("b", 2), ("f", 3), ("b", 4)];
        let dict = Dict::from_iter(original.map(|(key, value)| (key.into(), value.into())));
        let mut model = BTreeMap::from(original);
        let changes = [("x", None), ("d", Some(5)), ("a", Some(6)), ("f", None), ("f", None), ("g", Some(7))];
        for (key, value) in changes.into_iter().chain([("d", None), ("f", Some(8)), ("c", Some(9)), ("a", None)]) {
            match value {
                Some(value) => (dict.insert(key, value.into()), model.insert(key, value)),
                None => (dict.remove(key), model.remove(key)),
            };
            let entries = dict.entries().into_iter().map(|(key, value)| format!("{key}={value}"));
            assert_eq!(
                Vec::from_iter(entries),
                Vec::from_iter(model.iter().map(|(key, value)| format!("{key}={value}")))
            );
            assert_eq!(dict.length(), model.len());
            assert_eq!(dict.value(key).and_then(|found| found.as_integer()), value.map(i128::from));
            assert!(dict.lend(key).is_none());
        }
        assert_eq!(dict.lend("b").and_then(|found| found.view().as_integer()), Some(4));
    }
}
