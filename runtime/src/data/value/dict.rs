//! Go's `map[string]any`: shared, mutable, and able to hold borrowed data.

use std::collections::BTreeMap;
use std::sync::{Arc, PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};

use super::key::Key;
use super::{FlatDrop, Repr, Value};
use crate::data::any::dismantle;
use crate::data::{Map, Type, View};
use crate::{Any, Data, Result, budget};

/// `None` marks an entry that is borrowed, and that a [`BorrowingDict`] holds.
type Entries = BTreeMap<Key<'static>, Option<Value>>;

/// A map that its clones share.
#[derive(Clone, Default)]
pub struct Dict(Arc<RwLock<FlatDrop<Entries>>>);

impl Dict {
    fn new(entries: Entries) -> Self {
        budget::note_bytes(|| {
            size_of::<Entries>() + entries.keys().map(|key| entry_bytes(key.as_str())).sum::<usize>()
        });
        Self(Arc::new(RwLock::new(FlatDrop(entries))))
    }

    // No user code runs under the lock, so a poisoned map is still whole.
    fn read(&self) -> RwLockReadGuard<'_, FlatDrop<Entries>> {
        self.0.read().unwrap_or_else(PoisonError::into_inner)
    }

    fn write(&self) -> RwLockWriteGuard<'_, FlatDrop<Entries>> {
        self.0.write().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn insert(&self, key: &str, value: Value) {
        budget::note_bytes(|| entry_bytes(key));
        let _dropped_after_unlocking = self.write().insert(Key::shared(key.into()), Some(value));
    }

    pub(crate) fn remove(&self, key: &str) {
        let _dropped_after_unlocking = self.write().remove(&Key::shared(key.into()));
    }

    #[inline]
    pub(crate) fn value(&self, key: &str) -> Option<Value> {
        self.entry(key)?
    }

    #[inline]
    fn entry(&self, key: &str) -> Option<Option<Value>> {
        BTreeMap::<Key<'_>, _>::get(&self.read(), &Key::borrowed(key)).cloned()
    }

    pub(crate) fn pairs<'a>(&self, borrowed: impl Fn(&str) -> Any<'a>) -> Vec<(Any<'a>, Any<'a>)> {
        let pair = |(key, value): (&Key<'_>, &Option<Value>)| {
            (key.to_shared().into_any(), value.clone().map_or_else(|| borrowed(key.as_str()), Any::from))
        };
        self.read().iter().map(pair).collect()
    }

    /// This same map as a `Value`, after replacing by copies the entries that `map` lends to it.
    pub(super) fn repaid(&self, map: &dyn Map) -> Result<Value> {
        budget::spend_work(self.length().saturating_mul(budget::ITEM_WORK))?;
        let lent: Vec<_> =
            self.read().iter().filter(|entry| entry.1.is_none()).map(|entry| entry.0.to_shared()).collect();
        for key in lent {
            self.insert(&key, map.get(View::Str(&key)).unwrap_or_default().to_value()?);
        }
        Ok(Value(Repr::Dict(self.clone())))
    }
}

fn entry_bytes(key: &str) -> usize {
    size_of::<(Key<'_>, Value)>() + key.len()
}

impl FromIterator<(Arc<str>, Value)> for Dict {
    fn from_iter<I: IntoIterator<Item = (Arc<str>, Value)>>(entries: I) -> Self {
        Self::new(entries.into_iter().map(|(key, value)| (Key::shared(key), Some(value))).collect())
    }
}

impl Map for Dict {
    fn length(&self) -> usize {
        self.read().len()
    }

    fn get(&self, key: View<'_>) -> Option<Any<'_>> {
        self.value(key.as_str()?).map(Any::from)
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

/// A dict with some borrowed entries.
///
/// Those are fixed when it is made, and only owned values are added later. That keeps [`Any`]
/// covariant, which generated code relies on to mix values of different lifetimes.
pub(crate) struct BorrowingDict<'a> {
    dict: Dict,
    /// In the order of their keys.
    borrowed: Vec<(Arc<str>, Any<'a>)>,
}

impl<'a> BorrowingDict<'a> {
    pub(crate) fn new(entries: impl Iterator<Item = (Arc<str>, Any<'a>)>) -> Self {
        let (mut owned, mut borrowed) = (Entries::new(), Vec::new());
        for (key, value) in entries {
            let copy = value.owned_item();
            if copy.is_none() {
                borrowed.push((Arc::clone(&key), value));
            }
            owned.insert(Key::shared(key), copy);
        }
        borrowed.sort_by(|left, right| left.0.cmp(&right.0));
        Self { dict: Dict::new(owned), borrowed }
    }

    /// The plain dict, if nothing in it is borrowed.
    pub(crate) fn into_owned(self) -> Result<Value, Self> {
        if self.borrowed.is_empty() { Ok(Value(Repr::Dict(self.dict.clone()))) } else { Err(self) }
    }

    pub(crate) fn borrowed(&self) -> impl Iterator<Item = &Any<'a>> {
        self.borrowed.iter().map(|entry| &entry.1)
    }

    pub(crate) fn take_borrowed(&mut self) -> impl Iterator<Item = Any<'a>> {
        self.borrowed.drain(..).map(|entry| entry.1)
    }

    pub(crate) fn entry(&self, key: &str) -> Option<Any<'a>> {
        Some(self.dict.entry(key)?.map_or_else(|| self.lent(key), Any::from))
    }

    /// Of two entries under one key, the later counts.
    fn lent(&self, key: &str) -> Any<'a> {
        budget::note_work(key.len());
        let up_to_key = &self.borrowed[..self.borrowed.partition_point(|entry| *entry.0 <= *key)];
        up_to_key.last().map(|entry| entry.1.clone()).unwrap_or_default()
    }
}

impl Drop for BorrowingDict<'_> {
    fn drop(&mut self) {
        dismantle(self.take_borrowed());
    }
}

impl Map for BorrowingDict<'_> {
    fn length(&self) -> usize {
        self.dict.length()
    }

    fn get(&self, key: View<'_>) -> Option<Any<'_>> {
        self.entry(key.as_str()?)
    }

    fn entries(&self) -> Vec<(Any<'_>, Any<'_>)> {
        self.dict.pairs(|key| self.lent(key))
    }

    fn key_type(&self) -> Type {
        Type::Str
    }

    fn value_type(&self) -> Type {
        Type::Any
    }

    fn shared(&self) -> Option<&Dict> {
        Some(&self.dict)
    }
}
